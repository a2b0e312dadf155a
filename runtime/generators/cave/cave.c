#include "generators/cave/cave.h"

#include "core/random.h"
#include "corridor/corridor.h"
#include "field/smooth.h"
#include "generators/cave/random_grammar.h"
#include "geometry/simplify.h"
#include "grammar/turtle.h"
#include "material/stone.h"
#include "result/stage_cache.h"
#include "voxel/carve.h"
#include "voxel/connected_components.h"

#define MIN_RADIUS 2
#define BORDER 4 /* voxels of rock between the drawing and each side of the grid */

/* Voxels that a vertex may move for level 1: enough to cross a face, not two. */
#define FIRST_REACH 1.6F

const ug_cave_def *ug_cave_of(ug_build *build, const ug_object *cave)
{
    return !cave->type || cave->type == &ug_cave_class
             ? cave->def
             : ((const ug_cave_source *)cave->type)->as_cave(build, cave->def);
}

/* Centres the drawing, and scales it evenly so that its widest stroke still keeps the border. */
static bool fit_strokes(ug_build *build, const ug_cave_def *def, const ug_drawing *drawing,
                        ug_capsule *capsules)
{
    float radius = def->radius;
    for (size_t i = 0; i < drawing->strokes.count; i++) {
        radius = ug_max(radius, drawing->strokes.items[i].width);
    }
    float room = (float)def->size - 2 * (BORDER + radius);
    if (radius > UG_MAX_CAPSULE_RADIUS) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->grammar.rules,
                          "a ! sets a radius of %g voxels; keep it to %d at most", radius,
                          UG_MAX_CAPSULE_RADIUS);
    }
    if (room < 0) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->size,
                          "a radius of %g voxels does not fit a size of %d; lower the radius, or "
                          "raise the size above %g",
                          radius, def->size, 2 * (BORDER + radius));
    }
    ug_vec3 extent = ug_sub(drawing->bounds.max, drawing->bounds.min);
    ug_vec3 center = ug_move(drawing->bounds.min, extent, 0.5F);
    float longest = ug_max(extent.x, ug_max(extent.y, extent.z));
    if (!(longest <= FLT_MAX)) {
        return ug_fail_at(build, UG_ERROR_GRAMMAR, &def->grammar.rules,
                          "the drawing is too large to measure; use shorter steps");
    }
    float scale = longest > 1e-20F ? room / longest : 0;
    int32_t middle = def->size / 2;
    for (size_t i = 0; i < drawing->strokes.count; i++) {
        const ug_stroke *stroke = &drawing->strokes.items[i];
        const ug_vec3 from = ug_sub(stroke->from, center), to = ug_sub(stroke->to, center);
        const float ends[3][2] = {{from.x, to.x}, {from.y, to.y}, {from.z, to.z}};
        float width = ug_max(stroke->width, MIN_RADIUS);
        capsules[i].shape.radius_squared = (int32_t)(width * width);
        for (int axis = 0; axis < 3; axis++) {
            int32_t start = ug_floor_to_int(ends[axis][0] * scale + 0.5F);
            capsules[i].start[axis] = middle + start;
            capsules[i].shape.end[axis] = ug_floor_to_int(ends[axis][1] * scale + 0.5F) - start;
        }
    }
    return true;
}

bool ug_cave_strokes(ug_build *build, const ug_cave_def *def, ug_capsule **capsules, size_t *count,
                     ug_result *result)
{
    ug_turtle_def turtle = {
        .dialect = UG_TURTLE_CAVE,
        .yaw = def->yaw,
        .pitch = def->pitch,
        .roll = def->roll,
        .angle_jitter = def->angle_jitter,
        .step = 1,
        .width = def->radius,
        .width_factor = def->radius_factor,
        .width_decrement = def->radius_decrement,
        .min_width = MIN_RADIUS,
    };
    ug_word word;
    ug_drawing drawing;
    if (!(def->random_grammar ? ug_random_cave_word(build, def->size, &turtle, &word)
                              : ug_grammar_derive(build, &def->grammar, &word))
        || !ug_add_stat(build, result, "symbols", (double)word.length)
        || !ug_turtle_draw(build, &turtle, &word, &drawing) || !ug_stage(build, "carve")) {
        return false;
    }
    ug_word_free(build, &word);
    if (drawing.strokes.count == 0
        && !(ug_warn(build, &def->grammar.axiom,
                     "the word has no F, so the cave is one round chamber; add an F or iterations")
             && UG_PUSH(build, &drawing.strokes, (ug_stroke){.width = def->radius}))) {
        return false;
    }
    *count = drawing.strokes.count;
    *capsules = UG_SCRATCH(build, ug_capsule, *count);
    bool fitted = *capsules && fit_strokes(build, def, &drawing, *capsules);
    ug_scratch_free(build, drawing.strokes.items);
    return fitted;
}

static bool draw(ug_build *build, const ug_cave_def *def, ug_voxels *voxels, ug_result *result)
{
    ug_capsule *capsules = NULL;
    size_t count;
    bool carved = ug_cave_strokes(build, def, &capsules, &count, result)
               && ug_voxels_create(build, def->size, def->size, def->size, voxels)
               && ug_voxels_carve(build, voxels, capsules, count);
    ug_scratch_free(build, capsules);
    return carved;
}

ug_erosion ug_cave_erosion(const ug_cave_def *def, uint32_t pass)
{
    const float chance = def->erosion.items[pass];
    return (ug_erosion){chance * def->floor_erosion, chance * def->wall_erosion,
                        chance * def->ceiling_erosion};
}

static bool erode(ug_build *build, const ug_cave_def *def, ug_voxels *voxels)
{
    uint64_t key = ug_key(build->seed, "erosion");
    for (uint32_t pass = 0; pass < def->erosion.count; pass++) {
        if (!ug_stage(build, "erode")
            || !ug_voxels_erode(build, voxels, ug_cave_erosion(def, pass), ug_hash(key, pass))) {
            return false;
        }
    }
    return def->surface != UG_CAVE_SMOOTH
        || (ug_stage(build, "erode") && ug_voxels_median_filter(build, voxels));
}

static bool drop_floating(ug_build *build, const ug_cave_def *def, ug_voxels *voxels)
{
    return !def->remove_floating
        || (ug_stage(build, "floating") && ug_voxels_drop_floating(build, voxels));
}

typedef struct kept_cave {
    double symbols;
    char voxels[];
} kept_cave;

bool ug_cave_carve(ug_build *build, const ug_cave_def *def, ug_voxels *voxels, ug_result *result)
{
    if (def->open) {
        return def->open(build, def, voxels) && erode(build, def, voxels)
            && drop_floating(build, def, voxels);
    }
    const ug_stage_key stage_key = ug_stage_key_of(build, &ug_cave_class, def, 0);
    const kept_cave *found = ug_stage_cache_find(build, stage_key);
    if (found) {
        return ug_add_stat(build, result, "symbols", found->symbols)
            && ug_voxels_create(build, def->size, def->size, def->size, voxels)
            && ug_voxels_unpack(build, found->voxels, voxels);
    }
    ug_result counts = {0};
    if (!draw(build, def, voxels, &counts) || !erode(build, def, voxels)
        || !drop_floating(build, def, voxels)) {
        return false;
    }
    const double symbols = counts.stat_count > 0 ? counts.stats->value : 0;
    kept_cave *kept =
        ug_stage_cache_store(build, stage_key, sizeof *kept + ug_voxels_pack(voxels, NULL));
    if (kept) {
        kept->symbols = symbols;
        ug_voxels_pack(voxels, kept->voxels);
    }
    return ug_add_stat(build, result, "symbols", symbols);
}

ug_facets ug_cave_facets(const ug_build *build, const ug_cave_def *def, const ug_voxels *voxels)
{
    int32_t middle_voxel = def->size / 2;
    float middle = (float)middle_voxel + 0.5F;
    return (ug_facets){
        .method = def->surface == UG_CAVE_SMOOTH ? &ug_smooth_surface : NULL,
        .voxels = voxels,
        .origin = {middle, middle, middle},
        .voxel_size = def->voxel_size,
        .jitter = def->jitter,
        .smoothing = def->smoothing,
        .weighting = (ug_weighting)def->normals,
        .key = ug_key(build->seed, "jitter"),
    };
}

bool ug_cave_mesh(ug_build *build, const ug_cave_def *def, const ug_facets *facets,
                  uint32_t lod_count, ug_result *result)
{
    const ug_simplify_options levels = {UG_MIN(lod_count, UG_MAX_LODS),
                                        (ug_simplify_method)def->reduction,
                                        FIRST_REACH * def->voxel_size};
    if (levels.method == UG_SIMPLIFY_QUADRIC && !ug_can_simplify_by_quadrics()) {
        return ug_fail_at(build, UG_ERROR_UNSUPPORTED, &def->reduction,
                          "this build has no meshoptimizer; install it and build again, or set "
                          "reduction to \"collapse\"");
    }
    const uint32_t first = result->component_count;
    const ug_stone stone = def->crystal ? UG_STONE_CRYSTAL : UG_STONE_ROCK;
    uint32_t material;
    return ug_stage(build, "surface")
        && ug_add_stat(build, result, "open_voxels", (double)ug_voxels_count_open(facets->voxels))
        && ug_add_stone_material(build, result, "cave", stone, def->color, &material)
        && ug_facets_mesh(build, facets, "cave", material, result)
        && ug_simplify_components(build, &levels, first, result);
}

/* Docks cut the rock, so floating rock is dropped again before the surface is taken. */
static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_cave_def *def = definition;
    ug_voxels voxels = {0};
    ug_facets facets = ug_cave_facets(build, def, &voxels);
    ug_occupancy space = {
        .build = build, .cave = &facets, .voxels = &voxels, .steepest = UG_STEEPEST_CORRIDOR};
    return ug_cave_carve(build, def, &voxels, result) && ug_corridors_route(&space, &def->corridors)
        && (def->corridors.count == 0 || drop_floating(build, def, &voxels))
        && ug_corridors_open(&space, &facets)
        && ug_cave_mesh(build, def, &facets, (uint32_t)def->lods, result)
        && ug_corridors_mesh(&space, NULL, (uint32_t)def->lods, result);
}

static const char *const surfaces[] = {"faceted", "smooth", NULL};
static const char *const reductions[] = {"collapse", "quadric", NULL};
static const char *const weightings[] = {"area", "angle", "uniform", NULL};
static const float one_half[] = {0.5F};
static const ug_numbers one_pass = {one_half, 1};

#define FIELD(field, kind) UG_FIELD(ug_cave_def, field, kind)

static const ug_property properties[] = {
    {FIELD(grammar, UG_INLINE), .of = &ug_grammar_class},
    {FIELD(random_grammar, UG_BOOLEAN), .category = "Turtle",
     .help = "Let the seed invent the axiom, rules, iterations, yaw and pitch"},
    {FIELD(yaw, UG_NUMBER), .value = {68}, .min = -360, .max = 360, .unit = "degrees",
     .category = "Turtle", .help = "How far + and - turn"},
    {FIELD(pitch, UG_NUMBER), .min = -360, .max = 360, .unit = "degrees", .category = "Turtle",
     .help = "How far o and u, or ^ and &, tilt up and down"},
    {FIELD(roll, UG_NUMBER), .min = -360, .max = 360, .unit = "degrees", .category = "Turtle",
     .help = "How far g and z, or \\ and /, roll"},
    {FIELD(angle_jitter, UG_NUMBER), .max = 180, .unit = "degrees", .category = "Turtle",
     .help = "How far each turn strays at random, either way"},
    {FIELD(radius, UG_NUMBER), .value = {16}, .min = MIN_RADIUS, .max = UG_MAX_CAPSULE_RADIUS,
     .unit = "voxels", .category = "Turtle", .help = "Radius of the passages at the start"},
    {FIELD(radius_factor, UG_NUMBER), .value = {1}, .max = 1, .category = "Turtle",
     .help = "Each ! multiplies the radius by this"},
    {FIELD(radius_decrement, UG_NUMBER), .max = UG_MAX_CAPSULE_RADIUS, .unit = "voxels",
     .category = "Turtle", .help = "Each ! then takes this off the radius, down to 2"},
    {FIELD(size, UG_INTEGER), .value = {512}, .min = 16, .max = UG_MAX_GRID_SIZE, .unit = "voxels",
     .category = "Rock", .help = "Side of the grid that the drawing is scaled to fill"},
    {FIELD(voxel_size, UG_NUMBER), .skips_cache_key = true, .value = {0.5}, .min = 0.01, .max = 100,
     .unit = "m", .category = "Rock", .help = "Side of one voxel"},
    {FIELD(erosion, UG_NUMBERS), .initial = &one_pass, .max = 1, .category = "Rock",
     .help = "For each pass, the chance that exposed rock crumbles; {} for none"},
    {FIELD(floor_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Share of that chance that holds on floors"},
    {FIELD(wall_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Share of that chance that holds on walls"},
    {FIELD(ceiling_erosion, UG_NUMBER), .value = {1}, .max = 1, .category = "Rock",
     .help = "Share of that chance that holds on ceilings"},
    {FIELD(remove_floating, UG_BOOLEAN), .value = {1}, .category = "Rock",
     .help = "Remove rock that hangs in mid-air"},
    {FIELD(surface, UG_CHOICE), .choices = surfaces, .category = "Surface",
     .help = "How voxels become triangles"},
    {FIELD(jitter, UG_NUMBER), .skips_cache_key = true, .value = {0.35}, .max = 0.49,
     .unit = "voxels", .category = "Surface",
     .help = "How far vertices stray from the grid; 0 leaves cubes"},
    {FIELD(smoothing, UG_BOOLEAN), .skips_cache_key = true, .value = {1}, .category = "Surface",
     .help = "Jitter only in directions that round edges off"},
    {FIELD(normals, UG_CHOICE), .skips_cache_key = true, .choices = weightings,
     .category = "Surface", .help = "What a triangle's share in a vertex normal goes by"},
    {FIELD(lods, UG_INTEGER), .skips_cache_key = true, .value = {1}, .min = 1, .max = UG_MAX_LODS,
     .category = "Surface", .help = "Levels of detail"},
    {FIELD(reduction, UG_CHOICE), .skips_cache_key = true, .choices = reductions,
     .category = "Surface",
     .help = "How coarser levels are made; quadric is slower and keeps the shape better"},
    {FIELD(color, UG_COLOR), .skips_cache_key = true, .value = {0.56, 0.5, 0.44},
     .category = "Surface", .help = "Colour of the rock"},
    {FIELD(crystal, UG_BOOLEAN), .skips_cache_key = true, .category = "Surface",
     .help = "Shade the rock as ice or amber, which shines where it is seen edge on"},
    {FIELD(corridors, UG_OBJECTS), .skips_cache_key = true, .of = &ug_corridor_class,
     .category = "Corridors", .help = "Corridors between places in the cave"},
};

const ug_class ug_cave_class = {
    .name = "cave",
    .help = "A cave that a grammar carves into rock",
    .family = UG_CAVE_FAMILY,
    UG_PROPERTIES(ug_cave_def, properties),
    .generate = generate,
};
