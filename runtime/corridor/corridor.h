/* The steps that take corridors from their ends to their meshes, and ug.corridor, by which a cave's
 * own script places one. */
#pragma once

#include "corridor/routing.h"

typedef struct ug_corridor_def {
    ug_vec3 from, to;
    ug_vec3 from_direction, to_direction;
    ug_points via;
    ug_corridor_style style;
} ug_corridor_def;

extern const ug_class ug_corridor_class;

/* The places at which one end of a corridor might lie. */
typedef struct ug_end_candidates {
    ug_corridor_end items[4];
    float detours[4]; /* metres that choosing each end adds to a route's length, as a penalty */
    uint32_t count;
} ug_end_candidates;

/* Lists the docks near a place in metres: on the wall that `direction` names, or if that is zero on
 * up to four walls. Both vectors must be members of a definition, so that an error can name their
 * line. Fails the build if there is no dock. */
bool ug_end_candidates_near(ug_occupancy *occupancy, const ug_profile *profile,
                            const ug_vec3 *place, const ug_vec3 *direction,
                            ug_end_candidates *ends);

/* Gives a corridor, which has its style and profile, the shortest clear route from one of `starts`
 * through `via` to one of `ends`. The route, with its detours, is shorter than `max_length` metres.
 * The corridor occupies nothing until ug_occupancy_add_corridor. */
ug_route_outcome ug_route_between(ug_occupancy *occupancy, const ug_end_candidates *starts,
                                  const ug_end_candidates *ends, ug_points via, float max_length,
                                  ug_corridor *corridor);

/* Routes a list of ug.corridor in turn, and adds each to the occupancy. Fails the build at the
 * first that has no clear route. */
bool ug_corridors_route(ug_occupancy *occupancy, const ug_objects *defs);

/* Gives the cave's surface an opening at each dock. The voxels must not change afterwards. */
bool ug_corridors_open(const ug_occupancy *occupancy, ug_facets *cave);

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
bool ug_corridors_mesh(const ug_occupancy *occupancy, const ug_corridor_hooks *hooks,
                       uint32_t lod_count, ug_result *result);
