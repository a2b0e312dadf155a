#include "context.h"
#include "derive.h"

#include <string.h>

/* A word that is being written. A module's key comes from its ancestors' places in their rules,
 * not from its place in the word, so a change to one branch leaves the others' draws alone. */
typedef struct draft {
    UG_ARRAY(uint8_t) symbols;
    UG_ARRAY(uint8_t) arities;
    UG_ARRAY(uint64_t) keys; /* only in random grammars */
    UG_ARRAY(double) arguments;
    size_t length; /* of the first three, whose own counts are set only to grow them */
} draft;

typedef struct rewriter {
    ug_rules *rules;
    ug_build *build;
    double deadline;
    int32_t iteration;
    bool changed;
    draft old, new;
    ug_word_index index;

    size_t position; /* in `old`, of the module in hand */
    const double *arguments;
    uint64_t key;
    ug_random random;
    double variables[UG_MAX_VARIABLES];
} rewriter;

static ug_word as_word(const rewriter *self, const draft *from)
{
    return (ug_word){from->symbols.items, from->arities.items,   from->arguments.items,
                     from->length,        from->arguments.count, self->rules->names};
}

static bool make_room(rewriter *self, size_t modules, size_t arguments)
{
    draft *to = &self->new;
    if (to->length + modules > self->build->limits.symbols) {
        return ug_fail_too_long(self->rules, self->iteration);
    }
    /* The spare item keeps every array from being NULL. */
    to->symbols.count = to->arities.count = to->keys.count = to->length;
    return UG_RESERVE(self->build, &to->symbols, modules + 1)
        && UG_RESERVE(self->build, &to->arities, modules + 1)
        && UG_RESERVE(self->build, &to->arguments, arguments + 1)
        && (!self->rules->is_random || UG_RESERVE(self->build, &to->keys, modules + 1));
}

static bool run(rewriter *self, const ug_rule *rule, ug_range code, double *outputs)
{
    if (ug_expression_run(self->rules->code.items + code.first, code.count, self->variables,
                          &self->random, outputs)) {
        return true;
    }
    const ug_grammar_def *def = self->rules->def;
    return ug_fail_at(
        self->build, UG_ERROR_GRAMMAR, rule ? (const void *)rule->source : &def->axiom,
        "\"%.200s\" gives an infinite or NaN value in iteration %d; look for a division by "
        "zero, a root of a negative number or runaway growth",
        rule ? rule->source->text : def->axiom, self->iteration);
}

static bool write_successor(rewriter *self, const ug_rule *rule, const ug_successor *successor)
{
    draft *to = &self->new;
    ug_range modules = successor->modules;
    if (!make_room(self, modules.count, successor->argument_count)
        || !run(self, rule, successor->code, to->arguments.items + to->arguments.count)) {
        return false;
    }
    memcpy(to->symbols.items + to->length, self->rules->symbols.items + modules.first,
           modules.count);
    memcpy(to->arities.items + to->length, self->rules->arities.items + modules.first,
           modules.count);
    for (uint32_t i = 0; self->rules->is_random && i < modules.count; i++) {
        to->keys.items[to->length + i] = ug_hash(self->key, i);
    }
    to->length += modules.count;
    to->arguments.count += successor->argument_count;
    self->changed = true;
    return true;
}

/* Copies the module in hand, and those after it that have no rule. */
static bool keep_modules(rewriter *self)
{
    const draft *from = &self->old;
    draft *to = &self->new;
    size_t first = self->position;
    size_t argument_count = 0;
    do {
        argument_count += from->arities.items[self->position++];
    } while (self->position < from->length
             && !self->rules->by_symbol[from->symbols.items[self->position]]);
    size_t count = self->position - first;
    if (!make_room(self, count, argument_count)) {
        return false;
    }
    memcpy(to->symbols.items + to->length, from->symbols.items + first, count);
    memcpy(to->arities.items + to->length, from->arities.items + first, count);
    memcpy(to->arguments.items + to->arguments.count, self->arguments,
           argument_count * sizeof(double));
    if (self->rules->is_random) {
        memcpy(to->keys.items + to->length, from->keys.items + first, count * sizeof(uint64_t));
    }
    to->length += count;
    to->arguments.count += argument_count;
    self->arguments += argument_count;
    return true;
}

static bool bind_variables(rewriter *self, const ug_rule *rule)
{
    uint8_t arity = self->old.arities.items[self->position];
    if (arity != rule->arity && !rule->any_arity) {
        return false;
    }
    for (uint8_t i = 0; i < arity; i++) {
        self->variables[rule->left_variables + i] = self->arguments[i];
    }
    return rule->left.count + rule->right.count == 0
        || ug_contexts_match(self->rules, rule, &self->index, self->position, self->variables);
}

static bool matches(rewriter *self, const ug_rule *rule)
{
    double truth = 1;
    return bind_variables(self, rule)
        && (rule->condition.count == 0 || run(self, rule, rule->condition, &truth)) && truth != 0;
}

/* Draws among `first`, which matches, and the matching weighted rules after it, in one pass: each
 * takes the lead with its share of the weight so far. NULL if all weights are zero. */
static const ug_rule *draw_by_weight(rewriter *self, const ug_rule *first)
{
    const ug_rule *chosen = NULL;
    double total = 0;
    for (const ug_rule *rule = first; rule; rule = rule->next) {
        double weight = 0;
        if (rule->weight.count == 0 || (rule != first && !matches(self, rule))
            || !run(self, rule, rule->weight, &weight)) {
            continue;
        }
        if (weight < 0) {
            ug_report(self->build, UG_ERROR_GRAMMAR, ug_locate(self->build, rule->source),
                      "\"%.200s\" has a negative weight; use zero or more", rule->source->text);
            return NULL;
        }
        total += weight;
        chosen = ug_unit_double(ug_random_bits(&self->random)) * total < weight ? rule : chosen;
    }
    return chosen && bind_variables(self, chosen) ? chosen : NULL;
}

/* The three below return whether the module in hand was replaced; failures show in the build. */

static bool call_function(rewriter *self, const ug_rule *rule)
{
    ug_rules *rules = self->rules;
    uint32_t count =
        rule->any_arity ? self->old.arities.items[self->position] : rule->variable_count;
    const char *text = NULL;
    ug_successor successor;
    if (!rule->source->call(rule->source, self->variables, count, &text) || !text
        || !ug_rules_compile_word(rules, text, rule->source, &successor)) {
        return false;
    }
    bool written = write_successor(self, rule, &successor);
    rules->symbols.count = rules->arities.count = successor.modules.first;
    rules->code.count = successor.code.first;
    return written;
}

static bool apply_rule(rewriter *self, const ug_rule *rule)
{
    if (rule->source->call) {
        return call_function(self, rule);
    }
    rule = rule->weight.count > 0 ? draw_by_weight(self, rule) : rule;
    return rule && write_successor(self, rule, &rule->successor);
}

static bool replace_module(rewriter *self)
{
    const ug_rule *rule = self->rules->by_symbol[self->old.symbols.items[self->position]];
    if (rule && self->rules->is_random) {
        self->key = self->old.keys.items[self->position];
        self->random.state = ug_hash(~self->key, (uint64_t)self->iteration);
    }
    while (rule && !(matches(self, rule) && apply_rule(self, rule))) {
        rule = rule->next;
    }
    return rule != NULL;
}

static bool in_time(const rewriter *self)
{
    const ug_grammar_def *def = self->rules->def;
    if (ug_seconds() > self->deadline) {
        return ug_fail_at(
            self->build, UG_ERROR_LIMIT, &def->iterations,
            "the grammar is still in iteration %d of %d after the limit of %g seconds; use "
            "fewer iterations, or raise the limit script_seconds",
            self->iteration, def->iterations, self->build->limits.script_seconds);
    }
    return ug_progress(self->build, (float)(self->iteration - 1) / (float)def->iterations);
}

static bool rewrite_once(rewriter *self)
{
    draft spare = self->old;
    self->old = self->new;
    self->new = spare;
    self->new.length = self->new.arguments.count = 0;
    self->changed = false;

    ug_word old = as_word(self, &self->old);
    if (!make_room(self, 0, 0)
        || (self->rules->has_contexts && !ug_word_index_make(self->build, &old, &self->index))) {
        return false;
    }
    self->position = 0;
    self->arguments = old.arguments;
    for (uint32_t steps = 0; self->position < old.length && !ug_failed(self->build); steps++) {
        if (steps % 4096 == 0 && !in_time(self)) {
            return false;
        }
        if (replace_module(self)) {
            self->arguments += old.arities[self->position++];
        } else {
            keep_modules(self);
        }
    }
    ug_word_index_free(self->build, &self->index);

    return !ug_failed(self->build);
}

bool ug_derive_by_rewriting(ug_rules *rules, ug_word *word)
{
    ug_build *build = rules->build;
    rewriter self = {
        .rules = rules,
        .build = build,
        .deadline = ug_seconds() + build->limits.script_seconds,
        .key = ug_key(build->seed, "grammar"),
        .random = {ug_key(build->seed, "axiom")},
    };
    if (!write_successor(&self, NULL, &rules->axiom)) {
        return false;
    }
    while (self.iteration < rules->def->iterations && (self.changed || rules->is_random)) {
        self.iteration++;
        if (!rewrite_once(&self)) {
            return false;
        }
    }
    ug_word spare = as_word(&self, &self.old);
    ug_word_free(build, &spare);
    ug_scratch_free(build, self.old.keys.items);
    ug_scratch_free(build, self.new.keys.items);
    *word = as_word(&self, &self.new);
    return true;
}
