/* The reference implementation of dual marching cubes: one grid edge at a time, in doubles, with no
 * table of cases and no rows of bits. */
#pragma once

#include "field/dual.h"

/* Returns false unless the surface crosses the grid edge that runs along `axis` and ends at
 * `sample`. Otherwise it fills in the quad's corners, counter-clockwise from the lowest grid cell.
 */
bool reference_dual_quad(const ug_dual_chunk *chunk, const int sample[3], int axis,
                         ug_dual_vertex corners[4]);
