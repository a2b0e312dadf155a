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

/* A stretch of wall from one column to the next, left to right as seen from inside. */
typedef struct ug_bay {
    ug_vec3 from, to, middle, along, outward;
    ug_vec3 front[UG_RECESS_POINTS], back[UG_RECESS_POINTS]; /* the recess, from its left foot */
    float width, arch_rise;                                  /* of the recess */
    int32_t door;                                            /* -1 for a niche */
} ug_bay;

typedef struct ug_builtin_room {
    ug_bay bays[UG_MAX_BAYS];
    uint32_t bay_count;
    float xs[6], zs[6];     /* the lines on which pillars and walls stand */
    uint32_t columns, rows; /* of vaults; 0 under a dome */
    float spring, rise;     /* the height at which vaults start, and theirs above that */
    float dome;             /* its height above the spring */
    bool has_tombs;
} ug_builtin_room;

bool ug_builtin_room_plan(ug_build *build, const ug_profile *corridor, uint64_t key,
                          ug_room_plan *plan);
bool ug_builtin_room_mesh(ug_build *build, const ug_room *room, ug_result *result);
