/* Docks on a cave, after Hönig, 7.3: a level passage is bored from the floor into the wall until
 * rock surrounds it, and its far end is left open for an adapter. */
#pragma once

#include "corridor/sweep.h"
#include "voxel/facets.h"

/* The size of a bore, in voxels. */
typedef struct ug_doorway {
    int32_t width, height;
    int32_t depth; /* from its end to the corridor's first ring */
} ug_doorway;

typedef struct ug_dock {
    int axis, sign; /* it leaves the cave along X or Z, toward +1 or -1 */
    ug_voxel_box bore;
    ug_vec3 outward;
    ug_vec3 wall,
        mouth; /* in metres, the middle of the floor where rock closes in, and at the ring */
} ug_dock;

/* The smallest that is wider and higher than the profile, whatever the jitter. */
ug_doorway ug_doorway_for(const ug_profile *profile, float voxel_size);

/* The voxel on the floor under the roomy spot that is nearest to a place in metres. False if the
 * grid has no open voxel. */
bool ug_dock_find_floor(const ug_facets *cave, ug_vec3 place, ug_doorway doorway, int32_t floor[3]);

/* Plans a dock on the first wall from there that is thick enough, or returns false. */
bool ug_dock_find(const ug_facets *cave, const int32_t floor[3], int axis, int sign,
                  ug_doorway doorway, ug_dock *dock);

/* Whether rock still surrounds and closes the end of the bore, so that its rim is one loop. */
bool ug_dock_is_valid(const ug_voxels *voxels, const ug_dock *dock);

ug_opening ug_dock_opening(const ug_dock *dock);

/* In scratch memory. The grid must be final. */
bool ug_dock_rim(ug_build *build, const ug_facets *cave, const ug_dock *dock, ug_rim *rim);
