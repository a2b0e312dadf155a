/* Furnishes a cave by wave function collapse in its air, with the patterns that a sample shows
 * around things such as stalagmites (Stolze, 2022, sections 3.3 and 4.5.3). */
#pragma once

#include "generators/wfc/wfc.h"
#include "geometry/model_mesh.h"

/* These are the kinds of cell. The definition's things follow from UG_FIRST_THING, in their
 * order. */
enum { UG_KIND_AIR, UG_KIND_ROCK, UG_FIRST_THING, UG_MAX_KINDS = 32 };

typedef enum ug_furnishing_shape {
    UG_FURNISH_STALAGMITE,
    UG_FURNISH_STALACTITE,
    UG_FURNISH_PILLAR,
    UG_FURNISH_CHEST,
    UG_FURNISH_WATER
} ug_furnishing_shape;

typedef struct ug_furnishing_def {
    const char *symbol, *name;
    int32_t shape;
    const ug_model *model;
    ug_vec3 color;
    float weight, scale;
    int32_t collision; /* ug_collider_choice */
} ug_furnishing_def;

typedef struct ug_furnished_cave_def {
    ug_input cave;
    ug_objects things;
    ug_wfc_sample_def first; /* the only sample */
    int32_t pattern_size, symmetry;
    float density, clearance, pool_width;
} ug_furnished_cave_def;

extern const ug_class ug_furnishing_class, ug_furnished_cave_class;

/* Returns the thing that a kind of cell stands for. */
static inline const ug_furnishing_def *ug_thing_of(const ug_furnished_cave_def *def, uint32_t kind)
{
    UG_ASSERT(kind >= UG_FIRST_THING && kind - UG_FIRST_THING < def->things.count);
    return def->things.items[kind - UG_FIRST_THING].def;
}

/* Fills `wanted`, which has a byte for each of the cave's cells, with the kind of a thing or
 * with 0. `cell_size` is in metres. There is always a solution, because the pattern without
 * things fits everywhere. */
bool ug_furnish_solve(ug_build *build, const ug_furnished_cave_def *def, const ug_cells *sample,
                      const ug_cells *cave, float cell_size, uint8_t *wanted);

/* Moves things from `wanted` into the cave, one connected group at a time. It leaves out the
 * groups that would block a passage. */
bool ug_furnish_keep_paths(ug_build *build, const ug_furnished_cave_def *def, float cell_size,
                           uint8_t *wanted, ug_cells *cave);

/* Adds a thing to the result, with one instance for each vertical run of cells of `kind`. */
bool ug_furnishing_place(ug_build *build, const ug_furnishing_def *def, const ug_cells *cells,
                         uint8_t kind, ug_cells_place place, ug_result *result);

/* Adds a thing's built-in mesh to `lod`, and its material to the result. The mesh is about 1 m
 * each way, and stands on its origin. */
bool ug_furnishing_mesh(ug_build *build, const ug_furnishing_def *def, const char *name,
                        ug_result *result, ug_lod *lod);
