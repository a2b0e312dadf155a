/* A cave's part of the portal graph is a grid of visibility cells over its open space. */
#pragma once

#include "voxel/facets.h"

/* Returns the number of patches along an axis, including the one for the grid's far faces. */
static inline int32_t ug_patches_along(const ug_voxels *voxels, int axis)
{
    return voxels->size[axis] / UG_PATCH_SIZE + 1;
}

/* Returns the index, in a table [z][y][x], of the patch whose lowest voxel is `first`. */
static inline size_t ug_patch_index(const ug_voxels *voxels, const int32_t first[3])
{
    size_t index = 0;
    for (int axis = 2; axis >= 0; axis--) {
        index = index * ug_patches_along(voxels, axis) + first[axis] / UG_PATCH_SIZE;
    }
    return index;
}

/* Adds the visibility cells and the portals between them. `components` holds each patch's component
 * by ug_patch_index, or UG_NO_INDEX where a patch has no mesh. */
bool ug_facets_add_visibility_cells(ug_build *build, const ug_facets *facets,
                                    const uint32_t *components, ug_result *result);
