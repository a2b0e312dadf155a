/* Corridors from their ends to their meshes, and those that a cave's own script places. */
#pragma once

#include "course.h"
#include "props.h"

typedef struct ug_corridor_def {
    ug_vec3 from, to;
    ug_vec3 from_direction, to_direction;
    ug_points via;
    ug_corridor_style style;
} ug_corridor_def;

extern const ug_class ug_corridor_class;

/* Where a corridor might end, each with the metres that choosing it counts as. */
typedef struct ug_ends {
    ug_end items[4];
    float detours[4];
    uint32_t count;
} ug_ends;

/* Docks near a place: on the wall that `direction` names, or if that is zero on up to four. */
bool ug_ends_near(ug_underground *space, const ug_profile *profile, const ug_vec3 *place,
                  const ug_vec3 *direction, ug_ends *ends);

/* Gives a corridor, which has its style and profile, the shortest clear course between two sets
 * of ends. It takes no space yet. */
ug_verdict ug_route_between(ug_underground *space, const ug_ends *starts, const ug_ends *ends,
                            ug_points via, float longest, ug_corridor *corridor);

/* Routes a list of ug.corridor in turn, and adds them to the space. */
bool ug_corridors_route(ug_underground *space, const ug_objects *defs);

/* Gives the cave an opening at each dock. The grid must be final. */
bool ug_corridors_open(const ug_underground *space, ug_facets *cave);

/* The rooms that corridors may end in, whose components follow each other. */
typedef struct ug_meshed_rooms {
    const ug_room *items;
    uint32_t first_component;
} ug_meshed_rooms;

/* Adds a component for each corridor with its adapters, its portals, and the stat `corridors`.
 * The cave must have been meshed. `props` may be NULL. */
bool ug_corridors_mesh(const ug_underground *space, ug_meshed_rooms rooms, uint32_t lod_count,
                       ug_props *props, ug_result *result);
