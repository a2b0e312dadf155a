/* Parses expressions by precedence climbing, folds constants, and runs the bytecode. Angles are in
 * degrees. */
#include "grammar/expression.h"

#include "core/scalar.h"
#include "core/text.h"

#include <string.h>

/* The operations are grouped by how many operands they take, which operand_count relies on. */
typedef enum operation {
    OP_NUMBER,
    OP_VARIABLE,
    OP_RANDOM,
    OP_OUTPUT,
    OP_NEGATE,
    OP_NOT,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_SQRT,
    OP_EXP,
    OP_LOG,
    OP_ABS,
    OP_FLOOR,
    OP_CEIL,
    OP_ROUND,
    OP_SIGN,
    OP_RANDOM_BELOW,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_FLOOR_DIVIDE,
    OP_MODULO,
    OP_POWER,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND,
    OP_OR,
    OP_MIN,
    OP_MAX,
    OP_ATAN2,
    OP_RANDOM_BETWEEN,
    OP_CLAMP,
    OP_MIX,
    OP_SELECT,
} operation;

static uint32_t operand_count(operation op)
{
    return op >= OP_CLAMP ? 3 : op >= OP_ADD ? 2 : op >= OP_OUTPUT ? 1 : 0;
}

static const struct {
    const char *name;
    operation op;
} functions[] = {
    {"sin", OP_SIN},
    {"cos", OP_COS},
    {"tan", OP_TAN},
    {"asin", OP_ASIN},
    {"acos", OP_ACOS},
    {"atan", OP_ATAN},
    {"atan", OP_ATAN2},
    {"atan2", OP_ATAN2},
    {"sqrt", OP_SQRT},
    {"exp", OP_EXP},
    {"log", OP_LOG},
    {"pow", OP_POWER},
    {"abs", OP_ABS},
    {"floor", OP_FLOOR},
    {"ceil", OP_CEIL},
    {"round", OP_ROUND},
    {"sign", OP_SIGN},
    {"min", OP_MIN},
    {"max", OP_MAX},
    {"clamp", OP_CLAMP},
    {"mix", OP_MIX},
    {"select", OP_SELECT},
    {"rand", OP_RANDOM},
    {"rand", OP_RANDOM_BELOW},
    {"rand", OP_RANDOM_BETWEEN},
};

enum { UNARY_PRECEDENCE = 6 };

/* The precedence is Lua's. A token comes before any that is its prefix. */
static const struct {
    const char *token;
    operation op;
    int precedence;
} operators[] = {
    {"||", OP_OR, 1},         {"|", OP_OR, 1},
    {"or", OP_OR, 1},         {"&&", OP_AND, 2},
    {"&", OP_AND, 2},         {"and", OP_AND, 2},
    {"<=", OP_LESS_EQUAL, 3}, {">=", OP_GREATER_EQUAL, 3},
    {"<", OP_LESS, 3},        {">", OP_GREATER, 3},
    {"==", OP_EQUAL, 3},      {"=", OP_EQUAL, 3},
    {"!=", OP_UNEQUAL, 3},    {"~=", OP_UNEQUAL, 3},
    {"+", OP_ADD, 4},         {"-", OP_SUBTRACT, 4},
    {"*", OP_MULTIPLY, 5},    {"//", OP_FLOOR_DIVIDE, 5},
    {"/", OP_DIVIDE, 5},      {"%", OP_MODULO, 5},
    {"^", OP_POWER, 7},
};

static double modulo(double a, double b)
{
    double rest = fmod(a, b);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

/* Returns the result of an operation on the operands at `x`. */
UG_FORCE_INLINE double apply(operation op, const double *x, ug_random *random)
{
    switch (op) {
    case OP_RANDOM: return ug_unit_double(ug_random_bits(random));
    case OP_RANDOM_BELOW: return x[0] * ug_unit_double(ug_random_bits(random));
    case OP_RANDOM_BETWEEN: return x[0] + (x[1] - x[0]) * ug_unit_double(ug_random_bits(random));
    case OP_NEGATE: return -x[0];
    case OP_NOT: return x[0] == 0;
    case OP_SIN: return ug_turn_degrees(x[0]).sin;
    case OP_COS: return ug_turn_degrees(x[0]).cos;
    case OP_TAN: return ug_turn_degrees(x[0]).sin / ug_turn_degrees(x[0]).cos;
    case OP_ASIN: return ug_asin(x[0]) * UG_TO_DEGREES;
    case OP_ACOS: return ug_acos(x[0]) * UG_TO_DEGREES;
    case OP_ATAN: return ug_atan2(x[0], 1) * UG_TO_DEGREES;
    case OP_ATAN2: return ug_atan2(x[0], x[1]) * UG_TO_DEGREES;
    case OP_SQRT: return sqrt(x[0]);
    case OP_EXP: return ug_exp(x[0]);
    case OP_LOG: return ug_log(x[0]);
    case OP_ABS: return fabs(x[0]);
    case OP_FLOOR: return floor(x[0]);
    case OP_CEIL: return ceil(x[0]);
    case OP_ROUND: return round(x[0]);
    case OP_SIGN: return (x[0] > 0) - (x[0] < 0);
    case OP_ADD: return x[0] + x[1];
    case OP_SUBTRACT: return x[0] - x[1];
    case OP_MULTIPLY: return x[0] * x[1];
    case OP_DIVIDE: return x[0] / x[1];
    case OP_FLOOR_DIVIDE: return floor(x[0] / x[1]);
    case OP_MODULO: return modulo(x[0], x[1]);
    case OP_POWER: return ug_pow(x[0], x[1]);
    case OP_LESS: return x[0] < x[1];
    case OP_LESS_EQUAL: return x[0] <= x[1];
    case OP_GREATER: return x[0] > x[1];
    case OP_GREATER_EQUAL: return x[0] >= x[1];
    case OP_EQUAL: return x[0] == x[1];
    case OP_UNEQUAL: return x[0] != x[1];
    case OP_AND: return x[0] != 0 && x[1] != 0;
    case OP_OR: return x[0] != 0 || x[1] != 0;
    case OP_MIN: return UG_MIN(x[0], x[1]);
    case OP_MAX: return UG_MAX(x[0], x[1]);
    case OP_CLAMP: return UG_CLAMP(x[0], x[1], x[2]);
    case OP_MIX: return x[0] + (x[1] - x[0]) * x[2];
    default: return x[0] != 0 ? x[1] : x[2];
    }
}

bool ug_expression_run(ug_machine *machine, const ug_instruction *code, size_t count,
                       double *outputs)
{
    double *top = machine->stack;
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        operation op = code[i].operation;
        if (op == OP_NUMBER) {
            *top++ = code[i].number;
        } else if (op == OP_VARIABLE) {
            *top++ = machine->variables[code[i].variable];
        } else if (op == OP_OUTPUT) {
            *outputs = *--top;
            finite = isfinite(*outputs++) && finite;
        } else {
            top -= operand_count(op);
            *top = apply(op, top, &machine->random);
            top++;
        }
    }
    UG_ASSERT(top == machine->stack);
    return finite;
}

typedef struct compiler {
    ug_scanner *scanner;
    ug_scope *scope;
    ug_code *code;
    int nesting;
} compiler;

static bool compile_above(compiler *self, int precedence);

static bool emit_number(compiler *self, double number)
{
    return UG_PUSH(self->scanner->build, self->code, (ug_instruction){OP_NUMBER, 0, number});
}

/* Appends an operation. One whose operands are all constants is folded into a number. */
static bool emit(compiler *self, operation op)
{
    bool draws = op == OP_RANDOM || op == OP_RANDOM_BELOW || op == OP_RANDOM_BETWEEN;
    self->scope->uses_random = self->scope->uses_random || draws;

    uint32_t count = operand_count(op);
    double operands[3] = {0};
    bool constant = !draws && op != OP_OUTPUT;
    for (uint32_t i = 0; constant && i < count; i++) {
        const ug_instruction *operand = &self->code->items[self->code->count - count + i];
        constant = operand->operation == OP_NUMBER;
        operands[i] = operand->number;
    }
    if (constant) {
        self->code->count -= count;
        return emit_number(self, apply(op, operands, &(ug_random){0}));
    }
    return UG_PUSH(self->scanner->build, self->code, (ug_instruction){.operation = (uint8_t)op});
}

static bool compile_call(compiler *self, const char *name)
{
    uint32_t count = 0;
    while (!ug_scan_take(self->scanner, ")")) {
        if (count == 3 || (count > 0 && !ug_scan_take(self->scanner, ","))) {
            return ug_scan_fail(self->scanner, "expected ')' to close %s(", name);
        }
        if (!compile_above(self, 0)) {
            return false;
        }
        count++;
    }
    ug_suggestion nearest = {.wanted = name};
    for (size_t i = 0; i < UG_COUNT(functions); i++) {
        if (functions[i].name[0] == name[0] && operand_count(functions[i].op) == count
            && strcmp(functions[i].name, name) == 0) {
            return emit(self, functions[i].op);
        }
    }
    for (size_t i = 0; i < UG_COUNT(functions); i++) {
        ug_suggest(&nearest, functions[i].name);
    }
    if (nearest.best && strcmp(nearest.best, name) == 0) {
        return ug_scan_fail(self->scanner, "%s does not take %u arguments", name, count);
    }
    return ug_scan_fail(self->scanner, "there is no function '%s'; did you mean '%s'?", name,
                        nearest.best ? nearest.best : "rand");
}

static bool compile_name(compiler *self, const char *name)
{
    ug_suggestion nearest = {.wanted = name};
    for (uint32_t i = 0; i < self->scope->variable_count; i++) {
        if (strcmp(self->scope->variables[i].text, name) == 0) {
            return UG_PUSH(self->scanner->build, self->code,
                           (ug_instruction){OP_VARIABLE, (uint8_t)i, 0});
        }
    }
    const ug_constants *constants = self->scope->constants;
    for (uint32_t i = 0; i < constants->count; i++) {
        if (strcmp(constants->items[i].name, name) == 0) {
            return emit_number(self, constants->items[i].value);
        }
    }
    if (strcmp(name, "pi") == 0 || strcmp(name, "true") == 0 || strcmp(name, "false") == 0) {
        return emit_number(self, name[0] == 'p' ? UG_PI : name[0] == 't');
    }
    for (uint32_t i = 0; i < constants->count; i++) {
        ug_suggest(&nearest, constants->items[i].name);
    }
    self->scanner->at -= strlen(name);
    if (nearest.best) {
        return ug_scan_fail(self->scanner,
                            "'%s' is neither a parameter nor a constant; did you mean '%s'?", name,
                            nearest.best);
    }
    return ug_scan_fail(self->scanner,
                        "'%s' is neither a parameter nor a constant; add it to `constants`", name);
}

static bool compile_operand(compiler *self)
{
    ug_scanner *scanner = self->scanner;
    if (ug_scan_take(scanner, "-")) {
        return compile_above(self, UNARY_PRECEDENCE) && emit(self, OP_NEGATE);
    }
    if (ug_scan_take(scanner, "+")) {
        return compile_above(self, UNARY_PRECEDENCE);
    }
    if (ug_scan_take(scanner, "!") || ug_scan_take_word(scanner, "not")) {
        return compile_above(self, UNARY_PRECEDENCE) && emit(self, OP_NOT);
    }
    if (ug_scan_take(scanner, "(")) {
        return compile_above(self, 0)
            && (ug_scan_take(scanner, ")")
                || ug_scan_fail(scanner, "a '(' is not closed; add ')'"));
    }
    ug_name name;
    if (ug_scan_name(scanner, &name)) {
        const char *after_name = scanner->at;
        if (ug_scan_take(scanner, "(")) {
            return compile_call(self, name.text);
        }
        scanner->at = after_name;
        return compile_name(self, name.text);
    }
    double number;
    size_t length = scanner->at < scanner->end ? ug_read_number(scanner->at, &number) : 0;
    if (length == 0) {
        return ug_scan_fail(scanner, "a value is missing; write a number, a name or '(' here");
    }
    scanner->at += length;
    return emit_number(self, number);
}

/* Takes the next operator if it binds tighter than `precedence`, and returns its index. Otherwise
 * it returns the size of the table. */
static size_t take_operator(ug_scanner *scanner, int precedence)
{
    const char *start = scanner->at;
    const char first = ug_scan_peek(scanner);
    for (size_t i = 0; first != ')' && first != ',' && i < UG_COUNT(operators); i++) {
        const char *token = operators[i].token;
        if (token[0] != first) {
            continue;
        }
        bool is_word = token[0] == 'a' || token[0] == 'o';
        if (is_word ? ug_scan_take_word(scanner, token) : ug_scan_take(scanner, token)) {
            if (operators[i].precedence > precedence) {
                return i;
            }
            break;
        }
    }
    scanner->at = start;
    return UG_COUNT(operators);
}

/* Compiles an operand, and every following operator that binds tighter than `precedence`. */
static bool compile_above(compiler *self, int precedence)
{
    if (++self->nesting > UG_MAX_NESTING) {
        return ug_scan_fail(self->scanner,
                            "the expression nests deeper than the limit of %d; simplify it",
                            UG_MAX_NESTING);
    }
    if (!compile_operand(self)) {
        return false;
    }
    for (size_t i; (i = take_operator(self->scanner, precedence)) < UG_COUNT(operators);) {
        bool groups_right = operators[i].op == OP_POWER;
        if (!compile_above(self, operators[i].precedence - groups_right)
            || !emit(self, operators[i].op)) {
            return false;
        }
    }
    self->nesting--;
    return true;
}

bool ug_expression_compile(ug_scanner *scanner, ug_scope *scope, ug_code *code)
{
    compiler self = {scanner, scope, code, 0};
    return compile_above(&self, 0) && emit(&self, OP_OUTPUT);
}
