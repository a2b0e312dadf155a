/* The built-in rooms: a ring of bays, each with an arched recess, under groin vaults or a dome. */
#pragma once

#include "generators/dungeon/room.h"
#include "geometry/mesh_builder.h"

enum { UG_MAX_BAYS = 20, UG_RECESS_POINTS = UG_ARCH_STEPS + 3 };

#define UG_RECESS_DEPTH 0.8F /* metres */

typedef struct ug_builtin_room_def {
    ug_room_def room;
    float size;
    ug_vec3 color, floor_color;
} ug_builtin_room_def;

/* A bay is a stretch of wall from one column to the next, left to right as seen from inside. */
typedef struct ug_bay {
    ug_vec3 from, to, middle, along, outward;
    /* The recess's outline, from its left foot. */
    ug_vec3 front[UG_RECESS_POINTS], back[UG_RECESS_POINTS];
    float width, arch_rise; /* metres, of the recess */
    int32_t door;           /* the index of its door, or -1 for a niche */
} ug_bay;

typedef struct ug_builtin_room {
    ug_bay bays[UG_MAX_BAYS];
    uint32_t bay_count;
    float xs[6], zs[6];     /* the lines on which pillars and walls stand */
    uint32_t columns, rows; /* vaults along X and Z; 0 under a dome */
    float spring, rise;     /* the height at which vaults start, and how far they rise above it */
    float dome;             /* the dome's height above the spring */
    bool has_tombs;
} ug_builtin_room;

/* These are ug_room_plan_make and ug_room_mesh for a hall, a rotunda or a crypt. The plan must
 * already have its `source` and its name. */
bool ug_builtin_room_plan(ug_build *build, const ug_profile *corridor, uint64_t key,
                          ug_room_plan *plan);
bool ug_builtin_room_mesh(ug_build *build, const ug_room *room, ug_result *result);
