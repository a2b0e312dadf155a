/* Corridors from their ends to their meshes, and those that a cave's own script places. */
#pragma once

#include "corridor/routing.h"

typedef struct ug_corridor_def {
    ug_vec3 from, to;
    ug_vec3 from_direction, to_direction;
    ug_points via;
    ug_corridor_style style;
} ug_corridor_def;

extern const ug_class ug_corridor_class;

/* Where a corridor might end, each with the metres that choosing it counts as. */
typedef struct ug_end_candidates {
    ug_corridor_end items[4];
    float detours[4];
    uint32_t count;
} ug_end_candidates;

/* Docks near a place: on the wall that `direction` names, or if that is zero on up to four. */
bool ug_end_candidates_near(ug_occupancy *space, const ug_profile *profile, const ug_vec3 *place,
                            const ug_vec3 *direction, ug_end_candidates *ends);

/* Gives a corridor, which has its style and profile, the shortest clear course between two sets
 * of ends. It takes no space yet. */
ug_route_outcome ug_route_between(ug_occupancy *space, const ug_end_candidates *starts,
                                  const ug_end_candidates *ends, ug_points via, float longest,
                                  ug_corridor *corridor);

/* Routes a list of ug.corridor in turn, and adds them to the space. */
bool ug_corridors_route(ug_occupancy *space, const ug_objects *defs);

/* Gives the cave an opening at each dock. The grid must be final. */
bool ug_corridors_open(const ug_occupancy *space, ug_facets *cave);

/* What a generator with rooms adds to the meshing of corridors. Both callbacks return false when
 * the build has failed. */
typedef struct ug_corridor_hooks {
    /* Gives the rim of the door at which a corridor ends, in the actor's space, and the index of
     * the component that holds that room's mesh. */
    bool (*find_door)(void *user, const ug_corridor_end *end, ug_rim *rim, uint32_t *component);
    /* Called once a corridor has its mesh, so that props can be placed along it. */
    bool (*decorate)(void *user, const ug_routed_corridor *corridor);
    void *user;
} ug_corridor_hooks;

/* Adds a component for each corridor with its adapters, its portals, and the stat `corridors`.
 * The cave and the rooms must have been meshed. `hooks` is NULL where there are no rooms. */
bool ug_corridors_mesh(const ug_occupancy *space, const ug_corridor_hooks *hooks,
                       uint32_t lod_count, ug_result *result);
