/* Connected-component labelling of a voxel grid. A region is a connected component: voxels of one
 * kind that are joined by their faces (6-connectivity). */
#pragma once

#include "voxel/voxels.h"

/* This labels the rock that is connected to the outside of the grid. */
#define UG_BEDROCK 0

/* A run is a line of like voxels along X, from `first` up to, but not including, `end`. */
typedef struct ug_run {
    uint16_t first, end, y, z;
    uint32_t region; /* the index of its region's first run */
} ug_run;

/* The runs are in scratch memory. Run 0 is empty and stands for the outside. Brick rows that are
 * rock throughout have no runs. */
typedef struct ug_voxel_components {
    ug_run *runs;
    uint32_t run_count;
} ug_voxel_components;

/* Labels the open voxels if `open` is true, and otherwise the rock. The labels do not depend on the
 * number of threads. */
bool ug_voxel_components_find(ug_build *build, const ug_voxels *voxels, bool open,
                              ug_voxel_components *regions);

/* Removes floating rock, by opening every connected component that is not bedrock. */
bool ug_voxels_drop_floating(ug_build *build, ug_voxels *voxels);
