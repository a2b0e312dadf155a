/* Furnishing a cave: a collapse in its air, of the patterns that a sample shows around things
 * (Stolze, 2022, sections 3.3 and 4.5.3). */
#pragma once

#include "generators/wfc/wfc.h"
#include "geometry/model_mesh.h"

/* Kinds of cell; the things follow in their order. */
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
} ug_furnishing_def;

typedef struct ug_furnished_cave_def {
    ug_input cave;
    ug_objects things;
    ug_wfc_sample_def first;
    int32_t pattern_size, symmetry;
    float density, clearance, pool_width;
} ug_furnished_cave_def;

extern const ug_class ug_furnishing_class, ug_furnished_cave_class;

static inline const ug_furnishing_def *ug_thing_of(const ug_furnished_cave_def *def, uint32_t kind)
{
    return def->things.items[kind - UG_FIRST_THING].def;
}

/* Fills `wanted`, a byte a cell, with the kind of a thing or with 0. It cannot run out of
 * solutions, for the pattern without things fits everywhere. */
bool ug_furnish_solve(ug_build *build, const ug_furnished_cave_def *def, const ug_cells *sample,
                      const ug_cells *cave, float cell_size, uint8_t *wanted);

/* Moves things from `wanted` into the cave, a group at a time, except groups that block a way. */
bool ug_furnish_keep_paths(ug_build *build, const ug_furnished_cave_def *def, float cell_size,
                           uint8_t *wanted, ug_cells *cave);

/* Adds one instance for each upright run of cells of `kind`. */
bool ug_furnishing_place(ug_build *build, const ug_furnishing_def *def, const ug_cells *cells,
                         uint8_t kind, ug_cells_place place, ug_result *result);

/* The thing's stock mesh: about 1 m each way, standing on its origin. */
bool ug_furnishing_mesh(ug_build *build, const ug_furnishing_def *def, const char *name,
                        ug_result *result, ug_lod *lod);
