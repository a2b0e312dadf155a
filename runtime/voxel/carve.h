/* Opening rock, after Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012, chapter 4. */
#pragma once

#include "capsule.h"
#include "voxels.h"

/* Opens capsules in a grid that is all rock. Each must lie wholly inside it. The array is used as
 * working space. */
bool ug_voxels_carve(ug_build *build, ug_voxels *voxels, ug_capsule *capsules, size_t count);

/* Opens each rock voxel that shares a face with an open one, with a probability that is rounded to
 * 16 binary digits. The draws depend on `key` and the position alone. */
bool ug_voxels_erode(ug_build *build, ug_voxels *voxels, float probability, uint64_t key);
