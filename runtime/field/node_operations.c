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

/* Small whole powers are products, and so take negative bases too. */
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
    INPUT(pair_def, a, "A field or a number"),
    INPUT(pair_def, b, "Another"),
    {UG_FIELD(pair_def, smooth, UG_NUMBER), .max = 1e6, .category = "Field",
     .help = "Rounds the crease where they differ by less than this"},
};

#define PAIR(name, compiler, text) UG_NODE_CLASS(name, pair_def, pair_properties, compiler, text)

const ug_node_class ug_sum_node = PAIR("field +", compile_sum, "");
const ug_node_class ug_difference_node = PAIR("field -", compile_difference, "");
const ug_node_class ug_product_node = PAIR("field *", compile_product, "");
const ug_node_class ug_quotient_node = PAIR("field /", compile_quotient, "");
const ug_node_class ug_power_node = PAIR("field ^", compile_power, "");
const ug_node_class ug_min_node = PAIR("field.min", compile_min, "The lesser of two");
const ug_node_class ug_max_node = PAIR("field.max", compile_max, "The greater of two");
const ug_node_class ug_union_node = PAIR("field.union", compile_max, "The rock of both");
const ug_node_class ug_intersection_node =
    PAIR("field.intersection", compile_min, "The rock that both have");
const ug_node_class ug_subtraction_node =
    PAIR("field.subtraction", compile_subtraction, "The rock of a, with b carved out of it");

static uint16_t compile_abs(ug_compiler *compiler, const void *def)
{
    return emit_pair(compiler, UG_OP_ABS, ug_compile_node(compiler, def), UG_NO_STEP, 0);
}

static const ug_property abs_properties[] = {
    {.name = "field", .type = UG_NODE, .category = "Field", .help = "A field"}};

const ug_node_class ug_abs_node =
    UG_NODE_CLASS("field.abs", ug_field_node, abs_properties, compile_abs, "Without its sign");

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
    INPUT(span_def, field, "A field"),
    INPUT(span_def, from, "Where the span starts"),
    {UG_FIELD(span_def, to, UG_NODE), .value = {1}, .category = "Field", .help = "Where it ends"},
};

const ug_node_class ug_clamp_node = UG_NODE_CLASS("field.clamp", span_def, span_properties,
                                                  compile_clamp, "Kept between two values");
const ug_node_class ug_ramp_node =
    UG_NODE_CLASS("field.ramp", span_def, span_properties, compile_ramp,
                  "Eases from 0 to 1 as a field goes from one value to another");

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
    INPUT(blend_def, a, "Where the share is 0 or less"),
    INPUT(blend_def, b, "Where it is 1 or more"),
    {UG_FIELD(blend_def, share, UG_NODE), .value = {0.5}, .category = "Field", .help = "Of b"},
};

const ug_node_class ug_blend_node =
    UG_NODE_CLASS("field.blend", blend_def, blend_properties, compile_blend, "Between two fields");

typedef struct terrace_def {
    ug_field_node field;
    float step, sharpness;
} terrace_def;

static uint16_t compile_terrace(ug_compiler *compiler, const void *definition)
{
    const terrace_def *def = definition;
    const uint16_t level =
        ug_emit_linear(compiler, ug_compile_node(compiler, &def->field), 1 / def->step, 0);
    const uint16_t stepped =
        emit_pair(compiler, UG_OP_TERRACE, level, UG_NO_STEP, 1 - 0.95F * def->sharpness);
    return ug_emit_linear(compiler, stepped, def->step, 0);
}

static const ug_property terrace_properties[] = {
    INPUT(terrace_def, field, "Such as a height"),
    {UG_FIELD(terrace_def, step, UG_NUMBER), .value = {10}, .min = 1e-4, .max = 1e6,
     .category = "Field", .help = "From one tread to the next"},
    {UG_FIELD(terrace_def, sharpness, UG_NUMBER), .value = {0.6}, .max = 1, .category = "Field",
     .help = "0 leaves the field as it is; 1 makes cliffs between flats"},
};

const ug_node_class ug_terrace_node = UG_NODE_CLASS(
    "field.terrace", terrace_def, terrace_properties, compile_terrace, "Rises in steps");

typedef struct warp_def {
    ug_field_node field, x, y, z;
} warp_def;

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
    INPUT(warp_def, field, "What is moved"),
    INPUT(warp_def, x, "Metres along X"),
    INPUT(warp_def, y, "Metres along Y"),
    INPUT(warp_def, z, "Metres along Z"),
};

const ug_node_class ug_warp_node =
    UG_NODE_CLASS("field.warp", warp_def, warp_properties, compile_warp,
                  "Moves a field: by numbers as a whole, by noises into swirls and overhangs");
