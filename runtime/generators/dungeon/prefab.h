/* Rooms from model files, after Hönig, 6.2. The names of a model's nodes say what each is for. */
#pragma once

#include "generators/dungeon/room.h"
#include "geometry/model_mesh.h"

typedef struct ug_prefab_def {
    ug_room_def room;
    const ug_model *model;
    ug_vec3 stand;
} ug_prefab_def;

/* When a part of the model is shown. */
typedef enum ug_part_use {
    UG_ALWAYS,
    UG_OUTLINE_OF,  /* it marks a doorway, and walls it up if nothing else does */
    UG_WHEN_OPEN,   /* only if its door has a corridor */
    UG_WHEN_CLOSED, /* only if its door has none */
} ug_part_use;

typedef struct ug_part_role {
    ug_part_use use;
    const char *dock; /* the name of the dock that it belongs to */
    uint32_t door;    /* that dock's index among the plan's doors */
} ug_part_role;

/* These are ug_room_plan_make and ug_room_mesh for a prefab. The plan must already have its
 * `source`, and its `details` become an array with the role of each part. */
bool ug_prefab_plan(ug_build *build, ug_room_plan *plan);
bool ug_prefab_mesh(ug_build *build, const ug_room *room, ug_result *result);

/* Completes door `index`, which has its name, from the parts whose role is to outline it. Fails the
 * build unless they form one upright sheet. */
bool ug_prefab_door(ug_build *build, const ug_prefab_def *def, const ug_part_role *roles,
                    uint32_t index, ug_door *door);

/* Returns the index of the rim's point within 2 mm of a position, or the rim's count if there is
 * none. */
uint32_t ug_rim_point_at(const ug_door *door, ug_vec3 position);
