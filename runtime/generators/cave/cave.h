/* ug.cave: a cave that an L-system draws, after Hönig, Prozedurale Spielweltgenerierung: Dungeons,
 * 2012. A turtle draws strokes, which are scaled to fill the grid and carved out of it as capsules.
 * cavity.h erodes and meshes the voxels, and cave.c adds the script's corridors. */
#pragma once

#include "generators/cave/cavity.h"
#include "grammar/grammar.h"

/* Classes of this family offer UG_PRODUCT_CAVITY and UG_PRODUCT_CELLS. */
#define UG_CAVE_FAMILY "a cave"

/* No passage is carved with a smaller radius than this, in voxels. */
#define UG_MIN_CAVE_RADIUS 2

typedef struct ug_cave_def {
    ug_grammar_def grammar;
    bool random_grammar;
    float yaw, pitch, roll, angle_jitter;
    float radius, radius_factor, radius_decrement;
    ug_rock_def rock;
    ug_objects corridors;
} ug_cave_def;

extern const ug_class ug_cave_class;

/* Derives the grammar and returns its strokes as capsules that are fitted to the grid, in scratch
 * memory. `symbol_count` receives the length of the derived word. */
bool ug_cave_strokes(ug_build *build, const ug_cave_def *def, ug_capsule **capsules, size_t *count,
                     size_t *symbol_count);

/* Carves and erodes the cave, or takes its voxels from the stage cache, and adds the stat
 * `symbols`. Returns NULL on failure. */
ug_cavity *ug_cave_carve(ug_build *build, const ug_cave_def *def, ug_result *result);
