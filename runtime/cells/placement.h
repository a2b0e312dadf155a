/* Grids of cells: reading them, meshing them, and taking them from a cave. */
#pragma once

#include "core/property.h"
#include "result/cell_grid.h"
#include "result/result.h"

/* A .vox file, or an image as a flat grid whose black and clear pixels are empty and whose other
 * colours are numbered as they first appear. In scratch memory. `field` is blamed for a failure. */
bool ug_cells_read(ug_build *build, const char *path, const void *field, ug_cells *cells);

/* The same where only filled and empty matter, so that an image may have any number of colours. */
bool ug_cells_read_shape(ug_build *build, const char *path, const void *field, ug_cells *cells);

/* Where cells lie in the actor's space. A flat grid lies on the ground, with row 0 farthest. */
typedef struct ug_cells_place {
    ug_vec3 corner;  /* the lowest corner of the first cell, in metres */
    float cell_size; /* metres */
} ug_cells_place;

/* Centred on the origin, and standing on the ground. */
ug_cells_place ug_cells_centered(const ug_cells *cells, float cell_size);

/* Adds the component "cells": a cube for each filled cell, in its colour, without hidden faces. */
bool ug_cells_mesh_blocks(ug_build *build, const ug_cells *cells, ug_cells_place place,
                          ug_result *result);

/* The same component by marching cubes, in one material. */
bool ug_cells_mesh_marching(ug_build *build, const ug_cells *cells, ug_cells_place place,
                            uint32_t material, ug_result *result);

/* Grows `cave`, which is a ug.cave or a ug.automaton, and gives its cells in
 * scratch memory: 1 is rock and 0 is open. With a `result`, also adds the cave's own meshes. */
bool ug_cells_of_cave(ug_build *build, const ug_object *cave, ug_cells *cells,
                      ug_cells_place *place, ug_result *result);

/* Where the item `index` lies in a box of `size`, x fastest. */
static inline void ug_position_in(const uint32_t size[3], uint32_t index, uint32_t at[3])
{
    at[0] = index % size[0];
    at[1] = index / size[0] % size[1];
    at[2] = index / size[0] / size[1];
}

/* Moves on to the next item. */
static inline void ug_advance_in(const uint32_t size[3], uint32_t at[3])
{
    for (int axis = 0; axis < 3 && ++at[axis] == size[axis]; axis++) {
        at[axis] = 0;
    }
}
