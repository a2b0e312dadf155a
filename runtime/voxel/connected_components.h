/* Regions: voxels of one kind that hang together by their faces. */
#pragma once

#include "voxel/voxels.h"

/* The region of the rock that reaches the outside of the grid. */
#define UG_BEDROCK 0

/* Voxels in a row along X, from `first` up to, but not including, `end`. */
typedef struct ug_run {
    uint16_t first, end, y, z;
    uint32_t region; /* the index of its region's first run */
} ug_run;

/* In scratch memory. Run 0 is empty and stands for the outside. Beams that are rock throughout
 * have no runs. */
typedef struct ug_voxel_components {
    ug_run *runs;
    uint32_t run_count;
} ug_voxel_components;

/* Labels the open voxels, or else the rock. */
bool ug_voxel_components_find(ug_build *build, const ug_voxels *voxels, bool open,
                              ug_voxel_components *regions);

/* Opens all rock that is not bedrock. */
bool ug_voxels_drop_floating(ug_build *build, ug_voxels *voxels);
