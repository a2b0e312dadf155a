/* The space that a dungeon has taken so far, and whether a corridor or a room still fits in it. */
#pragma once

#include "corridor/corridor_mesh.h"
#include "corridor/dock.h"
#include "corridor/ground.h"

#define UG_NO_ROOM UINT32_MAX

/* The sine of 70 degrees, beyond which a level floor means little. */
#define UG_STEEPEST_CORRIDOR 0.94F

/* One end of a corridor: a dock on the cave, or a room's door. */
typedef struct ug_corridor_end {
    ug_vec3 wall, mouth; /* the middle of the floor at the rim, and at the first ring */
    ug_vec3 outward;
    float rim_radius;
    uint32_t room, door; /* UG_NO_ROOM on the cave */
    ug_dock dock;
} ug_corridor_end;

typedef struct ug_corridor {
    const ug_corridor_style *style;
    const ug_profile *profile;
    const void *source; /* the definition that asked for it, to blame; may be NULL */
    ug_corridor_end ends[2];
    ug_path path;
} ug_corridor;

typedef struct ug_bounding_sphere {
    ug_vec3 center;
    float radius;
    float along; /* metres from its corridor's start */
} ug_bounding_sphere;

/* A box that is turned about Y. */
typedef struct ug_oriented_box {
    ug_bounds box;
    ug_transform transform;
    ug_bounds bounds;
    uint32_t room; /* UG_NO_ROOM for a bore */
} ug_oriented_box;

typedef struct ug_sphere_chain {
    ug_bounds bounds;
    size_t first_ball, end_ball;
} ug_sphere_chain;

/* Starts zeroed but for its first six fields. */
typedef struct ug_occupancy {
    ug_build *build;
    const ug_facets *cave; /* NULL without one */
    ug_voxels *voxels;     /* the cave's grid, which docks are bored into */
    ug_sampler *ground;    /* NULL without one */
    float steepest;        /* the sine of the steepest slope for a corridor */
    int32_t apron;         /* voxels kept free in front of each dock, for a trail to start in */

    UG_ARRAY(ug_corridor) corridors;
    UG_ARRAY(ug_sphere_chain) covers;   /* one for each corridor */
    UG_ARRAY(ug_bounding_sphere) balls; /* around the corridors, then around the one on trial */
    UG_ARRAY(ug_oriented_box) blocks;
} ug_occupancy;

/* In the order in which they are looked for. */
typedef enum ug_route_status {
    UG_ROUTE_NO_DOCK,
    UG_ROUTE_TOO_LONG,
    UG_ROUTE_TOO_STEEP,
    UG_ROUTE_TOO_TIGHT,
    UG_ROUTE_ABOVE_GROUND,
    UG_ROUTE_HITS_ROOM,
    UG_ROUTE_HITS_CAVE,
    UG_ROUTE_HITS_CORRIDOR,
    UG_ROUTE_CLEAR,
} ug_route_status;

typedef struct ug_route_outcome {
    ug_route_status status;
    ug_vec3 place;
} ug_route_outcome;

ug_corridor_end ug_corridor_end_on_cave(const ug_occupancy *space, const ug_profile *profile,
                                        const ug_dock *dock);

/* Traces the path of a corridor whose ends are set, with a few swings of the spline until one
 * is clear and shorter than `longest`. If none is, it tells of the one that got farthest. */
ug_route_outcome ug_route_find(ug_occupancy *space, ug_corridor *corridor, ug_points via,
                               float longest);

/* Takes the space of a clear corridor, bores its docks, and keeps it. */
bool ug_occupancy_add_corridor(ug_occupancy *space, const ug_corridor *corridor);

ug_oriented_box ug_oriented_box_make(ug_bounds box, ug_transform transform, uint32_t room);
float ug_oriented_box_distance(const ug_oriented_box *block, ug_vec3 point);

/* Whether it keeps clear of corridors and of the other blocks; and of the cave and the air as well.
 */
bool ug_occupancy_is_unclaimed(const ug_occupancy *space, const ug_oriented_box *block);
bool ug_occupancy_has_room_for(const ug_occupancy *space, const ug_oriented_box *block);

/* Whether the apron in front of a dock lies well inside the grid. */
bool ug_occupancy_has_apron(const ug_occupancy *space, const ug_dock *dock);

/* The voxels that bounds in metres touch, and `margin` more all round. */
ug_voxel_box ug_voxels_under(const ug_facets *cave, ug_bounds bounds, float margin);

/* Fails the build, blaming `field`. */
bool ug_route_fail(ug_build *build, const void *field, ug_route_outcome outcome);
