/* Docks on a cave, after Hönig, 7.3: a level passage is bored from the floor into the wall until
 * rock surrounds it, and its far end is left open for an adapter. */
#pragma once

#include "corridor/sweep.h"
#include "voxel/facets.h"

/* The size of a bore, in voxels. */
typedef struct ug_doorway {
    int32_t width, height;
    int32_t depth; /* the distance from the bore's end to the corridor's first ring */
} ug_doorway;

/* A place where a corridor meets the cave. */
typedef struct ug_dock {
    int axis, sign;    /* it leaves the cave along X or Z, toward +1 or -1 */
    ug_voxel_box bore; /* the voxels that are cut away */
    ug_vec3 outward;   /* the unit vector along which it leaves the cave */
    ug_vec3 wall;      /* metres: the middle of the floor at the bore's end */
    ug_vec3 mouth;     /* metres: the middle of the floor at the corridor's first ring */
} ug_dock;

/* Returns the smallest bore that is wider and higher than the profile, however the cave's vertices
 * are jittered. `voxel_size` is in metres. */
ug_doorway ug_doorway_for(const ug_profile *profile, float voxel_size);

/* Finds the roomy spot that is nearest to a place in metres, and gives the lowest open voxel
 * straight below it. Returns false if the grid has no open voxel. */
bool ug_dock_find_floor(const ug_facets *cave, ug_vec3 place, ug_doorway doorway, int32_t floor[3]);

/* Plans a dock from the voxel `floor` to the first wall that is thick enough, along `axis` (0 or 2)
 * toward `sign` (1 or -1). It changes no voxel. Returns false if the bore would leave the grid. */
bool ug_dock_find(const ug_facets *cave, const int32_t floor[3], int axis, int sign,
                  ug_doorway doorway, ug_dock *dock);

/* Tells whether rock still surrounds and closes the end of the bore, so that its rim is one
 * loop. */
bool ug_dock_is_valid(const ug_voxels *voxels, const ug_dock *dock);

/* Returns the part of the cave's surface that is left out at the end of the bore. */
ug_opening ug_dock_opening(const ug_dock *dock);

/* Lists the cave's own vertices round a dock's opening, in scratch memory. The voxels must not
 * change afterwards. */
bool ug_dock_rim(ug_build *build, const ug_facets *cave, const ug_dock *dock, ug_rim *rim);
