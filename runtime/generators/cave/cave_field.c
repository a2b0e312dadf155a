/* Turns a cave's voxels into a signed distance field, which is positive in the open space. The
 * distances are kept on a coarser grid and measured along the axes, which is close enough near the
 * walls, where the field matters. */
#include "generators/cave/cave_field.h"

#include "generators/cave/cave.h"
#include "result/input.h"

/* The grid of distances has about this many points along its longest side, or fewer. */
#define LONGEST_SIDE 192

/* A cave may be moved this many metres from the origin, which is as far as a terrain goes. */
#define MAX_OFFSET 1e9

/* A point's first distance is this many times too large unless the wall passes through it. */
#define UNKNOWN_DISTANCE_FACTOR 1e4F

typedef struct cave_node_def {
    ug_input cave;
    ug_vec3 position;
    int64_t seed;
    bool centered;
} cave_node_def;

typedef struct depth_grid {
    float *values;
    int32_t size[3];
    int32_t shift; /* a point stands for 2^shift voxels a side; the outermost lie in rock */
    float spacing;
} depth_grid;

/* Adds up, for each point of the grid, how many of its voxels are open. */
static void count_open(const ug_voxels *voxels, const depth_grid *grid)
{
    const int32_t shift = grid->shift;
    const uint64_t span = ug_bit_span(0, 1 << shift);
    for (int32_t z = 0; z < voxels->size[2]; z++) {
        for (int32_t y = 0; y < voxels->size[1]; y++) {
            float *row =
                grid->values
                + ((ptrdiff_t)((z >> shift) + 1) * grid->size[1] + (y >> shift) + 1) * grid->size[0]
                + 1;
            for (int32_t x = 0; x < voxels->size[0]; x += 64) {
                uint64_t word = ug_voxels_word(voxels, x, y, z);
                for (int32_t at = x >> shift; word; word >>= 1 << shift, at++) {
                    row[at] += (float)ug_count_bits(word & span);
                }
            }
        }
    }
}

/* Lowers a point's distance to that by way of its neighbour, and keeps its sign. */
static void take_nearer(float *own, float beside, float spacing)
{
    const float through = (*own > 0) != (beside > 0) ? spacing / 2 : fabsf(beside) + spacing;
    *own = *own > 0 ? ug_min(*own, through) : ug_max(*own, -through);
}

/* Turns the counts into signed distances. Points that are partly open lie on the wall. The
 * others get their distance from those by a distance transform, which sweeps forth and back
 * along each axis. */
static bool spread_depths(ug_build *build, const depth_grid *grid, size_t count)
{
    const float voxels_in_point = (float)(1 << 3 * grid->shift);
    for (size_t i = 0; i < count; i++) {
        const float share = grid->values[i] / voxels_in_point;
        grid->values[i] = (share - 0.5F) * grid->spacing
                        * (share == 0 || share == 1 ? UNKNOWN_DISTANCE_FACTOR : 1);
    }
    for (size_t axis = 0, stride = 1; axis < 3; stride *= (size_t)grid->size[axis++]) {
        const size_t run = stride * (size_t)grid->size[axis];
        for (float *line = grid->values; line < grid->values + count; line += run) {
            for (size_t i = stride; i < run; i++) {
                take_nearer(&line[i], line[i - stride], grid->spacing);
            }
            for (size_t i = run - stride; i-- > 0;) {
                take_nearer(&line[i], line[i + stride], grid->spacing);
            }
        }
        if (!ug_progress(build, (float)axis / 3)) {
            return false;
        }
    }
    return true;
}

static uint16_t emit_depths(ug_compiler *compiler, const ug_facets *facets, ug_vec3 position)
{
    const int32_t *size = facets->voxels->size;
    depth_grid grid = {.shift = 1};
    while (UG_MAX(UG_MAX(size[0], size[1]), size[2]) >> grid.shift > LONGEST_SIDE) {
        grid.shift++;
    }
    for (int axis = 0; axis < 3; axis++) {
        grid.size[axis] = ((size[axis] - 1) >> grid.shift) + 3;
    }
    const size_t count = (size_t)grid.size[0] * (size_t)grid.size[1] * (size_t)grid.size[2];
    const float width = (float)(1 << grid.shift);
    grid.spacing = width * facets->voxel_size;
    grid.values = UG_SCRATCH_ZEROED(compiler->build, float, count);
    if (!grid.values) {
        return UG_NO_STEP;
    }
    count_open(facets->voxels, &grid);
    if (!spread_depths(compiler->build, &grid, count)) {
        return UG_NO_STEP;
    }
    const ug_vec3 first = ug_facets_to_metres(facets, ug_v3(-width / 2, -width / 2, -width / 2));
    const double corner[3] = {(double)position.x + first.x, (double)position.y + first.y,
                              (double)position.z + first.z};
    const ug_value_grid values = {.values = grid.values,
                                  .size = {grid.size[0], grid.size[1], grid.size[2]},
                                  .falloff = grid.spacing};
    return ug_emit_grid(compiler, values, corner,
                        (double[]){grid.spacing, grid.spacing, grid.spacing});
}

static uint16_t compile_cave(ug_compiler *compiler, const void *definition)
{
    const cave_node_def *def = definition;
    ug_build *build = compiler->build;
    if (!ug_input_is_given(&def->cave)) {
        ug_report(build, UG_ERROR_PROPERTY, ug_locate(build, def),
                  "ug.field.cave has no cave; add cave = ug.cave { }");
        return UG_NO_STEP;
    }
    const ug_input_request request = {UG_PRODUCT_CAVITY,
                                      .seed = def->seed < 0 ? build->seed : (uint64_t)def->seed};
    const ug_result *cave = ug_input_build(build, &def->cave, request);
    if (!cave || !ug_stage(build, "field")) {
        return UG_NO_STEP;
    }
    ug_cavity *cavity = ug_result_product(cave, UG_PRODUCT_CAVITY);
    if (def->centered) {
        ug_cavity_center(cavity);
    }
    const uint16_t step = emit_depths(compiler, &cavity->facets, def->position);
    ug_voxels_free(build, &cavity->voxels);
    return step;
}

static const ug_property properties[] = {
    {UG_FIELD(cave_node_def, cave, UG_INPUT), .product = UG_PRODUCT_CAVITY, .of = &ug_cave_class,
     .category = "Shape",
     .help =
         "The ug.cave or ug.automaton whose open space the field describes, without its corridors"},
    {UG_FIELD(cave_node_def, position, UG_VECTOR), .min = -MAX_OFFSET, .max = MAX_OFFSET,
     .unit = "m", .category = "Shape", .help = "Where the cave's origin lies in the field"},
    {UG_FIELD(cave_node_def, seed, UG_SEED), .category = "Shape",
     .help = "Seed of the cave; without one it takes the seed of the script"},
    {UG_FIELD(cave_node_def, centered, UG_BOOLEAN), .category = "Shape",
     .help = "Centres an automaton on its origin, as a dungeon does, rather than standing it there "
             "as an actor does"},
};

const ug_node_class ug_cave_node = UG_NODE_CLASS(
    "field.cave", cave_node_def, properties, compile_cave,
    "Signed distance to a cave's walls, positive inside, so that a subtraction carves the cave");
