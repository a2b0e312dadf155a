/* Joins a chunk to chunks of other octree levels, without cracks.
 *
 * Every smallest edge of the grid that the surface crosses has one owner, which makes one face from
 * the three or four cells around it. A cell that touches another level has a single vertex, which
 * follows from the cell and the field alone. So both sides of a seam agree on it, and the seam is
 * watertight. */
#pragma once

#include "generators/terrain/chunk_mesh.h"

/* Adapts the quads that marching has left to the neighbours in the chunk's plan. Returns false if
 * the build has failed. */
bool ug_chunk_sew(ug_mesher *mesher);

/* Floats from here to twice as far lie a 1024th apart. A vertex that is worked out there is rounded
 * alike in every chunk that has it, and moves by whole cells without any further rounding. */
enum { UG_ROUNDING_OFFSET = 8192 + UG_CHUNK_SAMPLES };

static inline ug_vec3 ug_without_rounding_offset(ug_vec3 position)
{
    return ug_sub(position, ug_v3(UG_ROUNDING_OFFSET, UG_ROUNDING_OFFSET, UG_ROUNDING_OFFSET));
}

/* Returns the coordinate of a point that is `half_cells` from a chunk's corner, in the finest grid
 * cells from the world's origin, so that all levels agree on where a sample is. */
static inline int64_t ug_chunk_lattice(const ug_chunk_plan *plan, int axis, int32_t half_cells)
{
    return ((int64_t)plan->at[axis] * 2 * UG_CHUNK_CELLS + half_cells) * (1 << plan->level) / 2;
}
