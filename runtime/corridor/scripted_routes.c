/* Routes the corridors that a script places: each tries all pairs of its possible ends, and keeps
 * the shortest route. */
#include "corridor/corridor.h"

/* A metre between a dock and the place that was asked for counts as this many metres of corridor,
 * because the designer's choice of place matters more than a short corridor. */
#define DETOUR_WEIGHT 3

bool ug_end_candidates_near(ug_occupancy *occupancy, const ug_profile *profile,
                            const ug_vec3 *place, const ug_vec3 *direction, ug_end_candidates *ends)
{
    ug_doorway doorway = ug_doorway_for(profile, occupancy->cave->voxel_size);
    bool aimed = direction->x != 0 || direction->z != 0;
    if (!aimed && direction->y != 0) {
        return ug_fail_at(occupancy->build, UG_ERROR_PROPERTY, direction,
                          "a corridor cannot leave straight up or down; give a level direction");
    }
    int aimed_axis = fabsf(direction->x) >= fabsf(direction->z) ? 0 : 2;
    int aimed_sign = (aimed_axis == 0 ? direction->x : direction->z) > 0 ? 1 : -1;
    int32_t floor[3];
    ends->count = 0;
    bool stands = ug_dock_find_floor(occupancy->cave, *place, doorway, floor);
    for (int way = 0; stands && way < 4; way++) {
        int axis = way / 2 * 2, sign = way % 2 ? -1 : 1;
        ug_dock dock;
        if ((!aimed || (axis == aimed_axis && sign == aimed_sign))
            && ug_dock_find(occupancy->cave, floor, axis, sign, doorway, &dock)) {
            ends->detours[ends->count] = DETOUR_WEIGHT * ug_distance(dock.wall, *place);
            ends->items[ends->count++] = ug_corridor_end_on_cave(occupancy, profile, &dock);
        }
    }
    if (ends->count == 0) {
        return ug_fail_at(occupancy->build, UG_ERROR_IMPOSSIBLE, place,
                          "the corridor cannot dock near (%g, %g, %g), for its doorway would leave "
                          "the grid; move it, turn it or make it smaller",
                          place->x, place->y, place->z);
    }
    return true;
}

ug_route_outcome ug_route_between(ug_occupancy *occupancy, const ug_end_candidates *starts,
                                  const ug_end_candidates *ends, ug_points via, float max_length,
                                  ug_corridor *corridor)
{
    ug_route_outcome farthest = {UG_ROUTE_NO_DOCK,
                                 starts->count > 0 ? starts->items[0].wall : ug_v3(0, 0, 0)};
    ug_corridor trial = *corridor;
    trial.path = corridor->path = (ug_path){0};
    for (uint32_t pair = 0; pair < starts->count * ends->count; pair++) {
        trial.ends[0] = starts->items[pair / ends->count];
        trial.ends[1] = ends->items[pair % ends->count];
        float detour = starts->detours[pair / ends->count] + ends->detours[pair % ends->count];
        if (ug_distance(trial.ends[0].mouth, trial.ends[1].mouth) + detour >= max_length) {
            continue;
        }
        ug_route_outcome found = ug_route_find(occupancy, &trial, via, max_length - detour);
        farthest = found.status > farthest.status ? found : farthest;
        if (found.status == UG_ROUTE_CLEAR) {
            /* Later pairs must beat this one. The two paths swap, so that their memory is
             * reused. */
            max_length = trial.path.length + detour;
            ug_path spare = corridor->path;
            *corridor = trial;
            trial.path = spare;
        }
    }
    ug_scratch_free(occupancy->build, trial.path.rings.items);
    return farthest;
}

bool ug_corridors_route(ug_occupancy *occupancy, const ug_objects *defs)
{
    ug_build *build = occupancy->build;
    for (uint32_t i = 0; i < defs->count; i++) {
        const ug_corridor_def *def = defs->items[i].def;
        ug_profile *profile = UG_SCRATCH(build, ug_profile, 1);
        ug_corridor corridor = {.style = &def->style, .profile = profile, .source = def};
        ug_end_candidates starts;
        ug_end_candidates ends;
        if (!profile || !ug_stage(build, "route")
            || !ug_corridor_profile(build, &def->style, profile)
            || !ug_end_candidates_near(occupancy, profile, &def->from, &def->from_direction,
                                       &starts)
            || !ug_end_candidates_near(occupancy, profile, &def->to, &def->to_direction, &ends)) {
            return false;
        }
        ug_route_outcome found =
            ug_route_between(occupancy, &starts, &ends, def->via, FLT_MAX, &corridor);
        if (found.status != UG_ROUTE_CLEAR) {
            return ug_route_fail(build, &def->from, found);
        }
        if (!ug_occupancy_add_corridor(occupancy, &corridor)) {
            return false;
        }
    }
    return true;
}
