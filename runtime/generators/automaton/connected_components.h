/* Hollows: empty cells that hang together by their faces. Cells never change where `held`, a byte a
 * cell or NULL, is not zero. */
#pragma once

#include "cells/placement.h"

/* Gives a kind to the cells within `radius` of a cell, which may lie outside the grid. */
void ug_cells_paint_ball(ug_cells *cells, const uint8_t *held, const int32_t center[3],
                         float radius, uint8_t kind);

/* Digs from the largest hollow to all others that can be reached. */
bool ug_cells_connect_components(ug_build *build, ug_cells *cells, const uint8_t *held,
                                 float radius);

/* Fills all others with kind 1. */
bool ug_cells_keep_largest_component(ug_build *build, ug_cells *cells, const uint8_t *held);
