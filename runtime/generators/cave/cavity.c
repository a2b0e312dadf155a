#include "generators/cave/cavity.h"

#include "core/random.h"
#include "field/smooth.h"
#include "geometry/simplify.h"
#include "material/stone.h"
#include "voxel/connected_components.h"

/* How far a vertex may move for level of detail 1, in voxels: across one face, but not two. */
#define FIRST_LOD_ERROR 1.6F

ug_cavity *ug_cavity_create(ug_build *build, const ug_rock_def *rock)
{
    static const ug_objects no_corridors = {0};
    ug_cavity *cavity = UG_SCRATCH(build, ug_cavity, 1);
    if (!cavity) {
        return NULL;
    }
    *cavity = (ug_cavity){.rock = rock, .corridors = &no_corridors};
    cavity->facets = (ug_facets){
        .method = rock->surface == UG_CAVE_SMOOTH ? &ug_smooth_surface : NULL,
        .voxels = &cavity->voxels,
        .voxel_size = rock->voxel_size,
        .jitter = rock->jitter,
        .smoothing = rock->smoothing,
        .weighting = (ug_weighting)rock->normals,
        .key = ug_key(build->seed, "jitter"),
    };
    ug_cavity_center(cavity);
    return cavity;
}

void ug_cavity_center(ug_cavity *cavity)
{
    const int32_t middle_voxel = cavity->rock->size / 2;
    const float middle = (float)middle_voxel + 0.5F;
    cavity->facets.origin = ug_v3(middle, middle, middle);
}

ug_erosion ug_rock_erosion(const ug_rock_def *rock, uint32_t pass)
{
    UG_ASSERT(pass < rock->erosion.count);
    const float chance = rock->erosion.items[pass];
    return (ug_erosion){chance * rock->floor_erosion, chance * rock->wall_erosion,
                        chance * rock->ceiling_erosion};
}

bool ug_cavity_erode(ug_build *build, ug_cavity *cavity)
{
    const ug_rock_def *rock = cavity->rock;
    ug_voxels *voxels = &cavity->voxels;
    const uint64_t key = ug_key(build->seed, "erosion");
    for (uint32_t pass = 0; pass < rock->erosion.count; pass++) {
        if (!ug_stage(build, "erode")
            || !ug_voxels_erode(build, voxels, ug_rock_erosion(rock, pass), ug_hash(key, pass))) {
            return false;
        }
    }
    /* Erosion leaves spikes and pits of one voxel, which would spoil a smooth surface. */
    return (rock->surface != UG_CAVE_SMOOTH
            || (ug_stage(build, "erode") && ug_voxels_median_filter(build, voxels)))
        && ug_cavity_drop_floating(build, cavity);
}

bool ug_cavity_drop_floating(ug_build *build, ug_cavity *cavity)
{
    return !cavity->rock->remove_floating
        || (ug_stage(build, "floating") && ug_voxels_drop_floating(build, &cavity->voxels));
}

bool ug_cavity_mesh(ug_build *build, const ug_cavity *cavity, uint32_t lod_count, ug_result *result)
{
    const ug_rock_def *rock = cavity->rock;
    const ug_simplify_options lods = {UG_MIN(lod_count, UG_MAX_LODS),
                                      (ug_simplify_method)rock->reduction,
                                      FIRST_LOD_ERROR * rock->voxel_size};
    if (lods.method == UG_SIMPLIFY_QUADRIC && !ug_can_simplify_by_quadrics()) {
        return ug_fail_at(build, UG_ERROR_UNSUPPORTED, &rock->reduction,
                          "this build has no meshoptimizer; install it and build again, or set "
                          "reduction to \"collapse\"");
    }
    const uint32_t first = result->component_count;
    const ug_stone stone = rock->crystal ? UG_STONE_CRYSTAL : UG_STONE_ROCK;
    uint32_t material;
    return ug_stage(build, "surface")
        && ug_add_stat(build, result, "open_voxels", (double)ug_voxels_count_open(&cavity->voxels))
        && ug_add_stone_material(build, result, "cave", UG_ROLE_CAVE, stone, rock->color, &material)
        && ug_facets_mesh(build, &cavity->facets, "cave", material, result)
        && ug_simplify_components(build, &lods, first, result);
}

static const char *const surfaces[] = {"faceted", "smooth", NULL};
static const char *const reductions[] = {"collapse", "quadric", NULL};
static const char *const weightings[] = {"area", "angle", "uniform", NULL};
static const float one_half[] = {0.5F};
static const ug_numbers one_pass = {one_half, 1};

#define FIELD(field, kind) UG_FIELD(ug_rock_def, field, kind)

static const ug_property properties[] = {
    {FIELD(size, UG_INTEGER), .value = {512}, .min = 16, .max = UG_MAX_GRID_SIZE, .unit = "voxels",
     .category = "Rock",
     .help = "Size of the cubic grid that the cave is scaled to fill; larger grids give longer "
             "passages and take more time"},
    {FIELD(voxel_size, UG_NUMBER), .skips_cache_key = true, .value = {0.5}, .min = 0.01, .max = 100,
     .unit = "m", .category = "Rock", .help = "Size of one voxel, which scales the whole cave"},
    {FIELD(erosion, UG_NUMBERS), .initial = &one_pass, .max = 1, .category = "Rock",
     .help = "Chance that exposed rock crumbles, with one number for each pass of erosion; {} "
             "leaves the walls as carved"},
    {FIELD(floor_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Factor on the chance of erosion for floors; 0 keeps them even"},
    {FIELD(wall_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Factor on the chance of erosion for walls"},
    {FIELD(ceiling_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Factor on the chance of erosion for ceilings"},
    {FIELD(remove_floating, UG_BOOLEAN), .value = {1}, .category = "Rock",
     .help = "Removes rock that erosion or digging has left hanging in mid-air"},
    {FIELD(surface, UG_CHOICE), .choices = surfaces, .category = "Surface",
     .help = "How voxels become triangles: as rough facets, or as a smooth surface"},
    {FIELD(jitter, UG_NUMBER), .skips_cache_key = true, .value = {0.35}, .max = 0.49,
     .unit = "voxels", .category = "Surface",
     .help = "How far the vertices of a faceted surface stray from the grid; 0 leaves cubes"},
    {FIELD(smoothing, UG_BOOLEAN), .skips_cache_key = true, .value = {1}, .category = "Surface",
     .help = "Rounds off the edges of a faceted surface, by letting its vertices stray only in the "
             "directions that do so"},
    {FIELD(normals, UG_CHOICE), .skips_cache_key = true, .choices = weightings,
     .category = "Surface",
     .help =
         "How much each triangle counts in its vertices' normals: by area, by angle, or all alike"},
    {FIELD(lods, UG_INTEGER), .skips_cache_key = true, .value = {1}, .min = 1, .max = UG_MAX_LODS,
     .category = "Surface", .help = "Number of levels of detail of the cave and its corridors"},
    {FIELD(reduction, UG_CHOICE), .skips_cache_key = true, .choices = reductions,
     .category = "Surface",
     .help = "How coarser levels of detail are made; quadric is slower than edge collapse and "
             "keeps the shape better"},
    {FIELD(color, UG_COLOR), .skips_cache_key = true, .value = {0.56, 0.5, 0.44},
     .category = "Surface", .help = "Colour of the rock"},
    {FIELD(crystal, UG_BOOLEAN), .skips_cache_key = true, .category = "Surface",
     .help = "Shades the rock as ice or amber, which shines where it is seen edge on"},
};

const ug_class ug_rock_class = {.name = "rock", UG_PROPERTIES(ug_rock_def, properties)};
