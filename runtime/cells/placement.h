/* Where a grid of cells lies in an actor's space, and the two ways to mesh it there. */
#pragma once

#include "core/property.h"
#include "result/cell_grid.h"
#include "result/result.h"

/* Says where a grid lies in the actor's space. A flat grid lies on the ground, with row 0
 * farthest toward -Z. */
typedef struct ug_cells_place {
    ug_vec3 corner;  /* the lowest corner of the first cell, in metres */
    float cell_size; /* metres */
} ug_cells_place;

/* Returns the place at which a grid is centred on the origin and stands on the ground. */
ug_cells_place ug_cells_centered(const ug_cells *cells, float cell_size);

/* Adds the component "cells": a cube for each filled cell, in its colour, without hidden faces. */
bool ug_cells_mesh_blocks(ug_build *build, const ug_cells *cells, ug_cells_place place,
                          ug_result *result);

/* Adds the component "cells" as a smoother surface, by marching cubes, in one material. */
bool ug_cells_mesh_marching(ug_build *build, const ug_cells *cells, ug_cells_place place,
                            uint32_t material, ug_result *result);

/* The product UG_PRODUCT_CELLS: a cave as cells in scratch memory, where 1 is rock and 0 is open.
 */
typedef struct ug_placed_cells {
    ug_cells cells;
    ug_cells_place place;
    bool is_walled; /* If true, the cave's mesh also has walls where its air meets the grid's sides.
                     */
} ug_placed_cells;

/* Gives the coordinates of item `index` in a box of `size`, in which x runs fastest. */
static inline void ug_position_in(const uint32_t size[3], uint32_t index, uint32_t at[3])
{
    at[0] = index % size[0];
    at[1] = index / size[0] % size[1];
    at[2] = index / size[0] / size[1];
}

/* Moves coordinates on to the next item of such a box. */
static inline void ug_advance_in(const uint32_t size[3], uint32_t at[3])
{
    for (int axis = 0; axis < 3 && ++at[axis] == size[axis]; axis++) {
        at[axis] = 0;
    }
}
