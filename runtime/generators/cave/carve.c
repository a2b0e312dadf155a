/* Carves a cave's voxels: it derives the grammar's word, draws it with the turtle, fits the
 * strokes into the grid as capsules, and erodes the result. */
#include "generators/cave/cave.h"
#include "generators/cave/random_grammar.h"
#include "grammar/turtle.h"
#include "result/stage_cache.h"

/* This many voxels of rock stay between the drawing and each side of the grid. */
#define ROCK_MARGIN 4

/* Turns each stroke into a capsule. The drawing is centred, and scaled evenly so that its widest
 * stroke still leaves the margin of rock. */
static bool fit_strokes(ug_build *build, const ug_cave_def *def, const ug_drawing *drawing,
                        ug_capsule *capsules)
{
    float radius = def->radius;
    for (size_t i = 0; i < drawing->strokes.count; i++) {
        radius = ug_max(radius, drawing->strokes.items[i].width);
    }
    float span = (float)def->rock.size - 2 * (ROCK_MARGIN + radius);
    if (radius > UG_MAX_CAPSULE_RADIUS) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->grammar.rules,
                          "a ! sets a radius of %g voxels; keep it to %d at most", radius,
                          UG_MAX_CAPSULE_RADIUS);
    }
    if (span < 0) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->rock.size,
                          "a radius of %g voxels does not fit a size of %d; lower the radius, or "
                          "raise the size above %g",
                          radius, def->rock.size, 2 * (ROCK_MARGIN + radius));
    }
    ug_vec3 extent = ug_sub(drawing->bounds.max, drawing->bounds.min);
    ug_vec3 center = ug_move(drawing->bounds.min, extent, 0.5F);
    float longest = ug_max(extent.x, ug_max(extent.y, extent.z));
    if (!(longest <= FLT_MAX)) {
        return ug_fail_at(build, UG_ERROR_GRAMMAR, &def->grammar.rules,
                          "the drawing is too large to measure; use shorter steps");
    }
    float scale = longest > 1e-20F ? span / longest : 0;
    int32_t middle = def->rock.size / 2;
    for (size_t i = 0; i < drawing->strokes.count; i++) {
        const ug_stroke *stroke = &drawing->strokes.items[i];
        const ug_vec3 from = ug_sub(stroke->from, center), to = ug_sub(stroke->to, center);
        const float ends[3][2] = {{from.x, to.x}, {from.y, to.y}, {from.z, to.z}};
        float width = ug_max(stroke->width, UG_MIN_CAVE_RADIUS);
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
                     size_t *symbol_count)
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
        .min_width = UG_MIN_CAVE_RADIUS,
    };
    ug_word word;
    ug_drawing drawing;
    if (!(def->random_grammar ? ug_random_cave_word(build, def->rock.size, &turtle, &word)
                              : ug_grammar_derive(build, &def->grammar, &word))
        || !ug_turtle_draw(build, &turtle, &word, &drawing) || !ug_stage(build, "carve")) {
        return false;
    }
    *symbol_count = word.length;
    ug_word_free(build, &word);
    if (drawing.strokes.count == 0) {
        if (!ug_warn(build, &def->grammar.axiom,
                     "the word has no F, so the cave is one round chamber; add an F or iterations")
            || !UG_PUSH(build, &drawing.strokes, (ug_stroke){.width = def->radius})) {
            return false;
        }
    }
    *count = drawing.strokes.count;
    *capsules = UG_SCRATCH(build, ug_capsule, *count);
    bool fitted = *capsules && fit_strokes(build, def, &drawing, *capsules);
    ug_scratch_free(build, drawing.strokes.items);
    return fitted;
}

static bool carve_strokes(ug_build *build, const ug_cave_def *def, ug_voxels *voxels,
                          size_t *symbol_count)
{
    const int32_t size = def->rock.size;
    ug_capsule *capsules = NULL;
    size_t count;
    const bool carved = ug_cave_strokes(build, def, &capsules, &count, symbol_count)
                     && ug_voxels_create(build, size, size, size, voxels)
                     && ug_voxels_carve(build, voxels, capsules, count);
    ug_scratch_free(build, capsules);
    return carved;
}

/* The stage cache keeps this of a carved and eroded cave. */
typedef struct cached_cave {
    uint64_t symbol_count;
    char packed_voxels[];
} cached_cave;

static bool carve_or_reuse(ug_build *build, const ug_cave_def *def, ug_cavity *cavity,
                           size_t *symbol_count)
{
    const int32_t size = def->rock.size;
    ug_voxels *voxels = &cavity->voxels;
    const ug_stage_key key = ug_stage_key_of(build, &ug_cave_class, def, 0);
    const cached_cave *found = ug_stage_cache_find(build, key);
    if (found) {
        *symbol_count = (size_t)found->symbol_count;
        return ug_voxels_create(build, size, size, size, voxels)
            && ug_voxels_unpack(build, found->packed_voxels, voxels);
    }
    if (!carve_strokes(build, def, voxels, symbol_count) || !ug_cavity_erode(build, cavity)) {
        return false;
    }
    cached_cave *kept =
        ug_stage_cache_store(build, key, sizeof *kept + ug_voxels_pack(voxels, NULL));
    if (kept) {
        kept->symbol_count = *symbol_count;
        ug_voxels_pack(voxels, kept->packed_voxels);
    }
    return !ug_failed(build);
}

ug_cavity *ug_cave_carve(ug_build *build, const ug_cave_def *def, ug_result *result)
{
    ug_cavity *cavity = ug_cavity_create(build, &def->rock);
    size_t symbol_count = 0;
    const bool carved = cavity && carve_or_reuse(build, def, cavity, &symbol_count)
                     && ug_add_stat(build, result, "symbols", (double)symbol_count);
    return carved ? cavity : NULL;
}
