/* Carving, eroding and filtering a voxel grid, after Hönig, Prozedurale Spielweltgenerierung:
 * Dungeons, 2012, chapter 4. */
#pragma once

#include "voxel/capsule.h"
#include "voxel/voxels.h"

/* Opens capsules in a grid that is all rock. Each must lie wholly inside the grid. The array is
 * used as working space, so its contents are lost. */
bool ug_voxels_carve(ug_build *build, ug_voxels *voxels, ug_capsule *capsules, size_t count);

/* These are the probabilities, from 0 to 1, that rock erodes when it has open space above it,
 * beside it and below it. */
typedef struct ug_erosion {
    float floor, wall, ceiling;
} ug_erosion;

/* Opens each rock voxel that shares a face with an open one, by the highest of its probabilities,
 * rounded to 16 binary digits. The draws depend on `key` and the position alone. */
bool ug_voxels_erode(ug_build *build, ug_voxels *voxels, ug_erosion chances, uint64_t key);

/* Removes spikes and pits one voxel wide. Twice over, and along each axis in turn, a voxel takes
 * the majority of itself and its two neighbours. */
bool ug_voxels_median_filter(ug_build *build, ug_voxels *voxels);
