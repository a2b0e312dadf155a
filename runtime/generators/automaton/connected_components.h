/* The connected components of a grid's empty cells, which are joined by their faces. In all these
 * functions `held` is NULL or has a byte for each cell, and a cell never changes where that is not
 * zero. */
#pragma once

#include "cells/placement.h"

/* Gives a kind to the cells within `radius` cells of `center`, which may lie outside the grid. */
void ug_cells_paint_ball(ug_cells *cells, const uint8_t *held, const int32_t center[3],
                         float radius, uint8_t kind);

/* Digs tunnels of `radius` cells from the largest component to all others that can be reached.
 * Returns false if the build has failed. */
bool ug_cells_connect_components(ug_build *build, ug_cells *cells, const uint8_t *held,
                                 float radius);

/* Fills every component but the largest with kind 1. Returns false if the build has failed. */
bool ug_cells_keep_largest_component(ug_build *build, ug_cells *cells, const uint8_t *held);
