/* The nodes that work on other nodes. Inputs are compiled one to a statement, so that every
 * compiler lists the steps in the same order. */
#include "field/nodes.h"

#include <string.h>

#define INPUT(owner, field, text) \
    { \
        UG_FIELD(owner, field, UG_NODE), .category = "Field", .help = (text) \
    }

static uint16_t emit_pair(ug_compiler *compiler, ug_operation operation, uint16_t a, uint16_t b,
                          float number)
{
    return ug_emit(compiler,
                   (ug_step){.operation = operation, .inputs = {a, b}, .numbers = {number}});
}

typedef struct pair_def {
    ug_field_node a, b;
    float smooth;
} pair_def;

static uint16_t compile_pair(ug_compiler *compiler, const pair_def *def, ug_operation operation,
                             float number)
{
    const uint16_t a = ug_compile_node(compiler, &def->a);
    return emit_pair(compiler, operation, a, ug_compile_node(compiler, &def->b), number);
}

static uint16_t compile_sum(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_ADD, 1);
}

static uint16_t compile_difference(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_ADD, -1);
}

static uint16_t compile_product(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_MULTIPLY, 0);
}

static uint16_t compile_quotient(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_DIVIDE, 0);
}

/* Emits a whole power by repeated squaring, which, unlike UG_OP_POWER, takes negative bases too. */
static uint16_t raise_to(ug_compiler *compiler, uint16_t base, uint32_t exponent)
{
    if (exponent == 1) {
        return base;
    }
    const uint16_t root = raise_to(compiler, base, exponent / 2);
    const uint16_t square = emit_pair(compiler, UG_OP_MULTIPLY, root, root, 0);
    return exponent % 2 ? emit_pair(compiler, UG_OP_MULTIPLY, square, base, 0) : square;
}

static uint16_t compile_power(ug_compiler *compiler, const void *definition)
{
    const pair_def *def = definition;
    const float exponent = def->b.number;
    if (def->b.object.type || !(fabsf(exponent) <= 64)) {
        ug_report(compiler->build, UG_ERROR_PROPERTY, ug_locate(compiler->build, def),
                  "the exponent of a field must be a number from -64 to 64; use blend to vary it");
        return UG_NO_STEP;
    }
    const uint16_t base = ug_compile_node(compiler, &def->a);
    const bool is_whole = exponent == floorf(exponent);
    if (is_whole && exponent > 0) {
        return raise_to(compiler, base, (uint32_t)exponent);
    }
    const uint16_t one = ug_emit_linear(compiler, UG_NO_STEP, 0, 1);
    return exponent == 0 ? one
         : is_whole      ? emit_pair(compiler, UG_OP_DIVIDE, one,
                                     raise_to(compiler, base, (uint32_t)-exponent), 0)
                         : emit_pair(compiler, UG_OP_POWER, base, UG_NO_STEP, exponent);
}

static uint16_t compile_min(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_MIN, ((const pair_def *)def)->smooth);
}

static uint16_t compile_max(ug_compiler *compiler, const void *def)
{
    return compile_pair(compiler, def, UG_OP_MAX, ((const pair_def *)def)->smooth);
}

static uint16_t compile_subtraction(ug_compiler *compiler, const void *definition)
{
    const pair_def *def = definition;
    const uint16_t rock = ug_compile_node(compiler, &def->a);
    const uint16_t hole = ug_emit_linear(compiler, ug_compile_node(compiler, &def->b), -1, 0);
    return emit_pair(compiler, UG_OP_MIN, rock, hole, def->smooth);
}

static const ug_property pair_properties[] = {
    INPUT(pair_def, a,
          "First field or number to combine; in a subtraction, the rock that is carved"),
    INPUT(pair_def, b,
          "Second field or number to combine; in a subtraction, the shape that is removed"),
    {UG_FIELD(pair_def, smooth, UG_NUMBER), .max = 1e6, .category = "Field",
     .help =
         "Rounds off the crease where the two fields differ by less than this; 0 keeps it sharp"},
};

#define PAIR(name, compiler, text) UG_NODE_CLASS(name, pair_def, pair_properties, compiler, text)

const ug_node_class ug_sum_node = PAIR("field +", compile_sum, "");
const ug_node_class ug_difference_node = PAIR("field -", compile_difference, "");
const ug_node_class ug_product_node = PAIR("field *", compile_product, "");
const ug_node_class ug_quotient_node = PAIR("field /", compile_quotient, "");
const ug_node_class ug_power_node = PAIR("field ^", compile_power, "");
const ug_node_class ug_min_node =
    PAIR("field.min", compile_min, "A field that is the lesser of two fields at each point");
const ug_node_class ug_max_node =
    PAIR("field.max", compile_max, "A field that is the greater of two fields at each point");
const ug_node_class ug_union_node =
    PAIR("field.union", compile_max, "A field that has rock wherever either of two fields has it");
const ug_node_class ug_intersection_node =
    PAIR("field.intersection", compile_min,
         "A field that has rock only where both of two fields have it");
const ug_node_class ug_subtraction_node =
    PAIR("field.subtraction", compile_subtraction,
         "A field that has the rock of field a, with field b carved out of it");

static uint16_t compile_abs(ug_compiler *compiler, const void *def)
{
    return emit_pair(compiler, UG_OP_ABS, ug_compile_node(compiler, def), UG_NO_STEP, 0);
}

static const ug_property abs_properties[] = {{.name = "field",
                                              .type = UG_NODE,
                                              .category = "Field",
                                              .help = "Field whose absolute value is taken"}};

const ug_node_class ug_abs_node =
    UG_NODE_CLASS("field.abs", ug_field_node, abs_properties, compile_abs,
                  "A field that is the absolute value of another");

typedef struct span_def {
    ug_field_node field, from, to;
} span_def;

static uint16_t compile_clamp(ug_compiler *compiler, const void *definition)
{
    const span_def *def = definition;
    const uint16_t raised = compile_max(compiler, &(pair_def){.a = def->field, .b = def->from});
    return emit_pair(compiler, UG_OP_MIN, raised, ug_compile_node(compiler, &def->to), 0);
}

static uint16_t compile_ramp(ug_compiler *compiler, const void *definition)
{
    const span_def *def = definition;
    const uint16_t past =
        compile_difference(compiler, &(pair_def){.a = def->field, .b = def->from});
    const uint16_t width = compile_difference(compiler, &(pair_def){.a = def->to, .b = def->from});
    const uint16_t share = emit_pair(compiler, UG_OP_DIVIDE, past, width, 0);
    return emit_pair(compiler, UG_OP_SMOOTHSTEP, share, UG_NO_STEP, 0);
}

static const ug_property span_properties[] = {
    INPUT(span_def, field, "Field whose values are clamped or ramped"),
    INPUT(span_def, from,
          "Start of the range: a clamp's lowest value, or the value at which a ramp gives 0"),
    {UG_FIELD(span_def, to, UG_NODE), .value = {1}, .category = "Field",
     .help = "End of the range: a clamp's highest value, or the value at which a ramp gives 1"},
};

const ug_node_class ug_clamp_node =
    UG_NODE_CLASS("field.clamp", span_def, span_properties, compile_clamp,
                  "A field that keeps the values of another within a range");
const ug_node_class ug_ramp_node =
    UG_NODE_CLASS("field.ramp", span_def, span_properties, compile_ramp,
                  "A field that eases from 0 to 1 as another field goes from one value to another");

typedef struct blend_def {
    ug_field_node a, b, share;
} blend_def;

static uint16_t compile_blend(ug_compiler *compiler, const void *definition)
{
    const blend_def *def = definition;
    ug_step step = {.operation = UG_OP_BLEND};
    step.inputs[0] = ug_compile_node(compiler, &def->a);
    step.inputs[1] = ug_compile_node(compiler, &def->b);
    step.inputs[2] = ug_compile_node(compiler, &def->share);
    return ug_emit(compiler, step);
}

static const ug_property blend_properties[] = {
    INPUT(blend_def, a, "Field that the blend gives where its share is 0 or less"),
    INPUT(blend_def, b, "Field that the blend gives where its share is 1 or more"),
    {UG_FIELD(blend_def, share, UG_NODE), .value = {0.5}, .category = "Field",
     .help = "Share of field b in the blend, from 0 to 1; a field here varies the mix from place "
             "to place"},
};

const ug_node_class ug_blend_node =
    UG_NODE_CLASS("field.blend", blend_def, blend_properties, compile_blend,
                  "A field that mixes two others by a share");

typedef struct terrace_def {
    ug_field_node field;
    float step, sharpness;
} terrace_def;

static uint16_t compile_terrace(ug_compiler *compiler, const void *definition)
{
    const terrace_def *def = definition;
    const uint16_t steps =
        ug_emit_linear(compiler, ug_compile_node(compiler, &def->field), 1 / def->step, 0);
    const uint16_t stepped =
        emit_pair(compiler, UG_OP_TERRACE, steps, UG_NO_STEP, 1 - 0.95F * def->sharpness);
    return ug_emit_linear(compiler, stepped, def->step, 0);
}

static const ug_property terrace_properties[] = {
    INPUT(terrace_def, field, "Field to cut into terraces, such as a height"),
    {UG_FIELD(terrace_def, step, UG_NUMBER), .value = {10}, .min = 1e-4, .max = 1e6,
     .category = "Field", .help = "Rise from one terrace to the next, in the units of the field"},
    {UG_FIELD(terrace_def, sharpness, UG_NUMBER), .value = {0.6}, .max = 1, .category = "Field",
     .help = "Sharpness of the terraces: 0 leaves the field as it is, and 1 makes cliffs between "
             "flats"},
};

const ug_node_class ug_terrace_node =
    UG_NODE_CLASS("field.terrace", terrace_def, terrace_properties, compile_terrace,
                  "A field that turns the slopes of another into terraces");

typedef struct warp_def {
    ug_field_node field, x, y, z;
} warp_def;

/* Domain warping emits no step for the field itself. It adds to the shifts by which the steps
 * inside it move their position. */
static uint16_t compile_warp(ug_compiler *compiler, const void *definition)
{
    const warp_def *def = definition;
    const ug_field_node *moves[3] = {&def->x, &def->y, &def->z};
    uint16_t outer[3], inner[3];
    memcpy(outer, compiler->shifts, sizeof outer);
    for (int axis = 0; axis < 3; axis++) {
        const uint16_t move = ug_compile_node(compiler, moves[axis]);
        inner[axis] = move == UG_NO_STEP ? outer[axis]
                                         : emit_pair(compiler, UG_OP_ADD, outer[axis], move, -1);
    }
    memcpy(compiler->shifts, inner, sizeof inner);
    const uint16_t warped = ug_compile_node(compiler, &def->field);
    memcpy(compiler->shifts, outer, sizeof outer);
    return warped;
}

static const ug_property warp_properties[] = {
    INPUT(warp_def, field, "Field that the warp moves"),
    INPUT(warp_def, x,
          "Distance in metres that the warp moves the field along X; a number or a field"),
    INPUT(warp_def, y,
          "Distance in metres that the warp moves the field along Y; a number or a field"),
    INPUT(warp_def, z,
          "Distance in metres that the warp moves the field along Z; a number or a field"),
};

const ug_node_class ug_warp_node =
    UG_NODE_CLASS("field.warp", warp_def, warp_properties, compile_warp,
                  "Moves a field: by numbers as a whole, by noises into swirls and overhangs");
