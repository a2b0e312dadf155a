/* Where a dungeon's rooms and corridors lie, after Hönig, 2012, chapter 7. */
#pragma once

#include "core/random.h"
#include "corridor/corridor.h"
#include "generators/dungeon/room.h"

/* ug.place: a room where the designer wants it. */
typedef struct ug_place_def {
    const char *name;
    ug_object room;
    ug_vec3 position;
    float rotation;
} ug_place_def;

/* ug.link: a corridor between two such rooms, or from one to the cave. */
typedef struct ug_link_def {
    const char *from, *to;
    ug_points via;
} ug_link_def;

extern const ug_class ug_place_class, ug_link_class;

typedef struct ug_layout_def {
    int32_t room_count;
    ug_objects rooms;
    int32_t cave_doors;
    float link_chance, spacing, climb;
    ug_objects placed, links;
    ug_corridor_style corridor;
} ug_layout_def;

extern const ug_class ug_layout_class;

typedef struct ug_layout {
    ug_build *build;
    const ug_layout_def *def;
    ug_occupancy space;
    ug_profile profile;
    UG_ARRAY(ug_room) rooms;
    ug_objects kinds; /* of room: the script's, or the built-in ones */
    float sector_size;
    ug_random random;
} ug_layout;

/* `layout->space` must have its first fields, and any corridors of the cave's own. */
bool ug_layout_begin(ug_build *build, const ug_layout_def *def, ug_layout *layout);

/* The designer's rooms and links, and corridors that join what those leave apart. */
bool ug_layout_add_placed(ug_layout *layout);

/* Steps one to three: sectors, rooms beside the cave, and rooms beside rooms. */
bool ug_layout_fill(ug_layout *layout);

/* Step four: more corridors between neighbours, within each of the rooms' `zones`. */
bool ug_layout_add_loops(ug_layout *layout, const uint32_t *zones);

/* ---- For those steps. A verdict that is not clear changes nothing. ---- */

/* UG_ROUTE_HITS_ROOM if the place is taken. The room's name must last. */
ug_route_status ug_layout_add_room(ug_layout *layout, ug_room room);

/* Takes back the last room, which has no corridor yet and was the last to take space. */
void ug_layout_drop_room(ug_layout *layout);

/* The room's free doors that lead most nearly toward a place; with a name, only that door. */
void ug_layout_doors(const ug_layout *layout, uint32_t room, ug_vec3 toward, const char *name,
                     ug_end_candidates *ends);

/* Builds the best corridor between two sets of ends. */
ug_route_outcome ug_layout_join(ug_layout *layout, const ug_end_candidates *starts,
                                const ug_end_candidates *ends, ug_points via, float longest);
ug_route_outcome ug_layout_join_rooms(ug_layout *layout, uint32_t from, uint32_t to, float longest);

/* Numbers the groups of rooms that are joined, leaving out the corridors that `without` marks, if
 * it is given. The cave counts as the room after the last. In scratch memory; NULL on failure. */
uint32_t *ug_layout_groups(const ug_layout *layout, const bool *without);

static inline uint32_t ug_layout_node(const ug_layout *layout, const ug_corridor_end *end)
{
    return end->room == UG_NO_ROOM ? (uint32_t)layout->rooms.count : end->room;
}

static inline ug_vec3 ug_room_stand(const ug_room *room)
{
    return ug_transform_point(&room->transform, room->plan.stand);
}
