/* Rooms from model files, after Hönig, 6.2. The names of a model's nodes say what each is for. */
#pragma once

#include "generators/dungeon/room.h"
#include "geometry/model_mesh.h"

typedef struct ug_prefab_def {
    ug_room_def room;
    const ug_model *model;
    ug_vec3 stand;
} ug_prefab_def;

typedef enum ug_part_use { UG_ALWAYS, UG_OUTLINE_OF, UG_WHEN_OPEN, UG_WHEN_CLOSED } ug_part_use;

typedef struct ug_part_role {
    ug_part_use use;
    const char *dock; /* its name */
    uint32_t door;
} ug_part_role;

bool ug_prefab_plan(ug_build *build, ug_room_plan *plan);
bool ug_prefab_mesh(ug_build *build, const ug_room *room, ug_result *result);

/* prefab_dock.c: fills a door that has its name from the parts whose role is its outline. */
bool ug_prefab_door(ug_build *build, const ug_prefab_def *def, const ug_part_role *roles,
                    uint32_t index, ug_door *door);

/* The point of the door's rim that lies at a position, or the rim's count if none does. */
uint32_t ug_rim_point_at(const ug_door *door, ug_vec3 position);
