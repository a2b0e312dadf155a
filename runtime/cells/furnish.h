/* Furnishing a cave: each gap from floor to ceiling collapses to a column like those of a sample.
 */
#pragma once

#include "cells.h"
#include "model.h"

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
} ug_furnishing_def;

typedef struct ug_furnished_cave_def {
    ug_object cave;
    ug_objects things;
    ug_texts columns;
    float density;
} ug_furnished_cave_def;

extern const ug_class ug_furnishing_class, ug_furnished_cave_class;

/* Adds one instance for each upright run of cells of `kind`. */
bool ug_furnishing_place(ug_build *build, const ug_furnishing_def *def, const ug_cells *cells,
                         uint8_t kind, ug_cells_place place, ug_result *result);
