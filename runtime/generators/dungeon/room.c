/* The properties that all rooms share, and the choice between a built-in room and a prefab. */
#include "generators/dungeon/builtin_room.h"
#include "generators/dungeon/prefab.h"

static const ug_property properties[] = {
    {UG_FIELD(ug_room_def, name, UG_TEXT), .category = "Room",
     .help = "Name of this room's markers; if empty, the name of its class or file is used"},
    {UG_FIELD(ug_room_def, weight, UG_NUMBER), .value = {1}, .min = 0, .max = 1000,
     .category = "Room",
     .help = "How often this kind of room is drawn, relative to the other kinds; at 0 only the "
             "required ones appear"},
    {UG_FIELD(ug_room_def, required, UG_INTEGER), .min = 0, .max = 1000, .category = "Room",
     .help = "Number of rooms of this kind that the dungeon has at least"},
};

const ug_class ug_room_def_class = {.name = "room",
                                    .help = "The properties that every kind of room has",
                                    UG_PROPERTIES(ug_room_def, properties)};

bool ug_room_plan_make(ug_build *build, ug_object room, const ug_profile *corridor, uint64_t key,
                       ug_room_plan *plan)
{
    const ug_room_def *def = room.def;
    *plan = (ug_room_plan){.source = room, .name = def->name[0] ? def->name : room.type->name};
    return room.type == &ug_prefab_class ? ug_prefab_plan(build, plan)
                                         : ug_builtin_room_plan(build, corridor, key, plan);
}

bool ug_room_mesh(ug_build *build, const ug_room *room, ug_result *result)
{
    UG_ASSERT(room->plan.door_count > 0 && room->plan.door_count <= UG_MAX_DOORS);
    const uint32_t index = result->component_count;
    const bool is_prefab = room->plan.source.type == &ug_prefab_class;
    return (is_prefab ? ug_prefab_mesh : ug_builtin_room_mesh)(build, room, result)
        && ug_add_collision(build, &result->components[index].mesh);
}
