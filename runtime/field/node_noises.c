/* The noise nodes of a field: Perlin, simplex and Worley noise, each summed over octaves. */
#include "core/random.h"
#include "field/nodes.h"

typedef struct noise_def {
    ug_vec3 size;
    bool flat, ridged;
    int32_t octaves, variant;
    float roughness, lacunarity;
} noise_def;

typedef struct worley_def {
    noise_def noise;
    bool edges;
} worley_def;

/* Emits fractal Brownian motion: a weighted sum of octaves, scaled back to run from -1 to 1. */
static uint16_t compile_octaves(ug_compiler *compiler, const noise_def *def, ug_operation kind)
{
    const uint64_t key = ug_hash(ug_key(compiler->build->seed, "noise"), (uint64_t)def->variant);
    const double sizes[3] = {def->size.x, def->size.y, def->size.z};
    /* Noises of different sizes are unrelated even where the script names no variant. */
    ug_random random = {ug_hash(ug_hash_bytes(key, &def->size.x, sizeof def->size.x), kind)};
    double frequency = 1;
    float weight = 1, total = 0;
    uint16_t sum = UG_NO_STEP;
    for (int32_t octave = 0; octave < def->octaves; octave++) {
        ug_step step = {.operation = kind, .seed = (uint32_t)ug_random_bits(&random)};
        for (int axis = 0; axis < 3; axis++) {
            step.vector[axis] = axis == 1 && def->flat ? 0 : frequency / sizes[axis];
            /* Otherwise every octave would be 0 at the origin, and share its grid's lines. */
            step.offset[axis] = ug_random_range(&random, 0, 4096);
        }
        uint16_t value = ug_emit(compiler, step);
        if (def->ridged) {
            value = ug_emit(compiler, (ug_step){.operation = UG_OP_ABS, .inputs = {value}});
        }
        sum = octave == 0 ? value
                          : ug_emit(compiler, (ug_step){.operation = UG_OP_ADD,
                                                        .inputs = {sum, value},
                                                        .numbers = {weight}});
        total += weight;
        weight *= def->roughness;
        frequency *= def->lacunarity;
    }
    return def->ridged ? ug_emit_linear(compiler, sum, -2 / total, 1)
         : total != 1  ? ug_emit_linear(compiler, sum, 1 / total, 0)
                       : sum;
}

static uint16_t compile_perlin(ug_compiler *compiler, const void *def)
{
    return compile_octaves(compiler, def, UG_OP_PERLIN);
}

static uint16_t compile_simplex(ug_compiler *compiler, const void *def)
{
    return compile_octaves(compiler, def, UG_OP_SIMPLEX);
}

static uint16_t compile_worley(ug_compiler *compiler, const void *definition)
{
    const worley_def *def = definition;
    return compile_octaves(compiler, &def->noise, def->edges ? UG_OP_WORLEY_EDGES : UG_OP_WORLEY);
}

static const ug_property noise_properties[] = {
    {UG_FIELD(noise_def, size, UG_VECTOR), .value = {100, 100, 100}, .min = 0.01, .max = 1e7,
     .unit = "m", .category = "Noise",
     .help = "Size of the noise's largest features; give one number, or three for X, Y and Z"},
    {UG_FIELD(noise_def, octaves, UG_INTEGER), .value = {1}, .min = 1, .max = 12,
     .category = "Noise", .help = "Number of layers of noise; each further one adds finer detail"},
    {UG_FIELD(noise_def, roughness, UG_NUMBER), .value = {0.5}, .max = 1, .category = "Noise",
     .help = "Strength of each octave relative to the one before; more gives a rougher noise"},
    {UG_FIELD(noise_def, lacunarity, UG_NUMBER), .value = {2}, .min = 1, .max = 4,
     .category = "Noise",
     .help = "How many times finer each octave of the noise is than the one before"},
    {UG_FIELD(noise_def, flat, UG_BOOLEAN), .category = "Noise",
     .help = "Makes the noise equal at every height, like a height map, which is far quicker"},
    {UG_FIELD(noise_def, ridged, UG_BOOLEAN), .category = "Noise",
     .help = "Folds each octave of the noise into sharp crests, which reach 1"},
    {UG_FIELD(noise_def, variant, UG_INTEGER), .category = "Noise",
     .help = "Picks the noise's pattern; each number gives an unrelated noise of the same size"},
};

const ug_node_class ug_perlin_node =
    UG_NODE_CLASS("field.perlin", noise_def, noise_properties, compile_perlin,
                  "A field of smooth Perlin noise, from -1 to 1");

const ug_node_class ug_simplex_node = UG_NODE_CLASS(
    "field.simplex", noise_def, noise_properties, compile_simplex,
    "A field of smooth simplex noise from -1 to 1, rounder and livelier than Perlin noise");

static const ug_property worley_properties[] = {
    {UG_FIELD(worley_def, noise, UG_INLINE), .of = &ug_perlin_node.type},
    {UG_FIELD(worley_def, edges, UG_BOOLEAN), .category = "Noise",
     .help =
         "Makes the noise -1 along the walls between Voronoi cells, instead of at their points"},
};

const ug_node_class ug_worley_node = UG_NODE_CLASS(
    "field.worley", worley_def, worley_properties, compile_worley,
    "A field of Worley (Voronoi) noise, which is -1 at scattered points and up to 1 between them");

/* The default field is a ground plane, raised and lowered by 80 m times a noise. */
static uint16_t compile_hills(ug_compiler *compiler, const void *def)
{
    const uint16_t hills = compile_perlin(compiler, def);
    const uint16_t depth =
        ug_emit(compiler, (ug_step){.operation = UG_OP_PLANE, .vector = {0, -1, 0}});
    return ug_emit(compiler,
                   (ug_step){.operation = UG_OP_ADD, .inputs = {depth, hills}, .numbers = {80}});
}

static const ug_node_class hills_node =
    UG_NODE_CLASS("field.perlin", noise_def, noise_properties, compile_hills, "Rolling hills");
static const noise_def hills = {
    .size = {400, 400, 400}, .flat = true, .octaves = 5, .roughness = 0.45F, .lacunarity = 2};
const ug_field_node ug_default_field = {.object = {&hills_node.type, &hills}};
