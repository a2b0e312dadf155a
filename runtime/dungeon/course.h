/* The space that a dungeon has taken so far, and whether a corridor or a room still fits in it. */
#pragma once

#include "dock.h"
#include "ground.h"
#include "passage.h"

#define UG_NO_ROOM UINT32_MAX

/* The sine of 70 degrees, beyond which a level floor means little. */
#define UG_STEEPEST_CORRIDOR 0.94F

/* One end of a corridor: a dock on the cave, or a room's door. */
typedef struct ug_end {
    ug_vec3 wall, mouth; /* the middle of the floor at the rim, and at the first ring */
    ug_vec3 outward;
    float rim_radius;
    uint32_t room, door; /* UG_NO_ROOM on the cave */
    ug_dock dock;
} ug_end;

typedef struct ug_corridor {
    const ug_corridor_style *style;
    const ug_profile *profile;
    const void *source; /* the definition that asked for it, to blame; may be NULL */
    ug_end ends[2];
    ug_path path;
} ug_corridor;

typedef struct ug_ball {
    ug_vec3 center;
    float radius;
    float along; /* metres from its corridor's start */
} ug_ball;

/* A box that is turned about Y. */
typedef struct ug_block {
    ug_bounds box;
    ug_transform transform;
    ug_bounds bounds;
    uint32_t room; /* UG_NO_ROOM for a bore */
} ug_block;

typedef struct ug_cover {
    ug_bounds bounds;
    size_t first_ball, end_ball;
} ug_cover;

/* Starts zeroed but for its first six fields. */
typedef struct ug_underground {
    ug_build *build;
    const ug_facets *cave; /* NULL without one */
    ug_voxels *voxels;     /* the cave's grid, which docks are bored into */
    ug_sampler *ground;    /* NULL without one */
    float steepest;        /* the sine of the steepest slope for a corridor */
    int32_t apron;         /* voxels kept free in front of each dock, for a trail to start in */

    UG_ARRAY(ug_corridor) corridors;
    UG_ARRAY(ug_cover) covers; /* one for each corridor */
    UG_ARRAY(ug_ball) balls;   /* around the corridors, then around the one on trial */
    UG_ARRAY(ug_block) blocks;
} ug_underground;

/* In the order in which they are looked for. */
typedef enum ug_flaw {
    UG_NO_DOCK,
    UG_TOO_LONG,
    UG_TOO_STEEP,
    UG_TOO_TIGHT,
    UG_IN_THE_AIR,
    UG_CUTS_ROOM,
    UG_CUTS_CAVE,
    UG_CUTS_CORRIDOR,
    UG_CLEAR,
} ug_flaw;

typedef struct ug_verdict {
    ug_flaw flaw;
    ug_vec3 place;
} ug_verdict;

ug_end ug_end_on_cave(const ug_underground *space, const ug_profile *profile, const ug_dock *dock);

/* Traces the path of a corridor whose ends are set, with a few swings of the spline until one
 * is clear and shorter than `longest`. If none is, it tells of the one that got farthest. */
ug_verdict ug_course_find(ug_underground *space, ug_corridor *corridor, ug_points via,
                          float longest);

/* Takes the space of a clear corridor, bores its docks, and keeps it. */
bool ug_space_add_corridor(ug_underground *space, const ug_corridor *corridor);

ug_block ug_block_make(ug_bounds box, ug_transform transform, uint32_t room);
float ug_block_distance(const ug_block *block, ug_vec3 point);

/* Whether it keeps clear of corridors and of the other blocks; and of the cave and the air as well.
 */
bool ug_space_is_unclaimed(const ug_underground *space, const ug_block *block);
bool ug_space_has_room_for(const ug_underground *space, const ug_block *block);

/* Whether the apron in front of a dock lies well inside the grid. */
bool ug_space_has_apron(const ug_underground *space, const ug_dock *dock);

/* The voxels that bounds in metres touch, and `margin` more all round. */
ug_box ug_voxels_under(const ug_facets *cave, ug_bounds bounds, float margin);

/* Fails the build, blaming `field`. */
bool ug_course_refuse(ug_build *build, const void *field, ug_verdict verdict);
