/* The smooth surface of a grid of voxels: dual marching cubes on a blurred copy. Every sample keeps
 * the sign of its voxel, so steps turn into ramps, but no wall opens and no passage closes. */
#pragma once

#include "voxel/facets.h"

/* Set this as the `method` of a ug_facets. */
extern const ug_surface_method ug_smooth_surface;
