/* Opens the cave at the corridors' docks, meshes the corridors, and defines ug.corridor. */
#include "corridor/corridor.h"

#include "visibility/portals.h"

#include <stdio.h>

bool ug_corridors_open(const ug_occupancy *occupancy, ug_facets *cave)
{
    ug_opening *openings = UG_SCRATCH(occupancy->build, ug_opening, 2 * occupancy->corridors.count);
    cave->openings = openings;
    for (size_t i = 0; openings && i < 2 * occupancy->corridors.count; i++) {
        const ug_corridor *corridor = &occupancy->corridors.items[i / 2];
        const ug_corridor_end *end = &corridor->ends[i % 2];
        if (end->room != UG_NO_ROOM) {
            continue;
        }
        if (!ug_dock_is_valid(cave->voxels, &end->dock)) {
            return ug_fail_at(occupancy->build, UG_ERROR_IMPOSSIBLE, corridor->source,
                              "the corridor cannot dock at (%.1f, %.1f, %.1f), for another doorway "
                              "cuts away the rock there; move the two apart",
                              end->wall.x, end->wall.y, end->wall.z);
        }
        openings[cave->opening_count++] = ug_dock_opening(&end->dock);
    }
    return openings != NULL;
}

/* Finds the rim at one end of a corridor, and the component beyond it, which on the cave is
 * UG_NO_INDEX. */
static bool find_rim(const ug_occupancy *occupancy, const ug_corridor_hooks *hooks,
                     const ug_corridor_end *end, ug_rim *rim, uint32_t *component)
{
    *component = UG_NO_INDEX;
    return end->room == UG_NO_ROOM || !hooks
             ? ug_dock_rim(occupancy->build, occupancy->cave, &end->dock, rim)
             : hooks->find_door(hooks->user, end, rim, component);
}

/* Joins the corridor that was meshed last to what lies beyond one of its rims. */
static bool add_portal(ug_build *build, uint32_t beyond, ug_rim rim, ug_result *result)
{
    const uint32_t corridor = result->component_count - 1;
    return beyond == UG_NO_INDEX
             ? ug_add_grid_portal(build, result, corridor, rim.points, rim.count)
             : ug_add_portal(build, result, corridor, beyond, rim.points, rim.count);
}

bool ug_corridors_mesh(const ug_occupancy *occupancy, const ug_corridor_hooks *hooks,
                       uint32_t lod_count, ug_result *result)
{
    ug_build *build = occupancy->build;
    for (size_t i = 0; i < occupancy->corridors.count; i++) {
        const ug_corridor *corridor = &occupancy->corridors.items[i];
        const ug_corridor_end *ends = corridor->ends;
        char name[32];
        snprintf(name, sizeof name, "corridor_%zu", i + 1);
        ug_routed_corridor routed = {
            name, corridor->style, corridor->profile, &corridor->path,
            .meets_rock = {ends[0].room == UG_NO_ROOM, ends[1].room == UG_NO_ROOM}};
        uint32_t beyond[2];
        if (!ug_stage(build, "corridors")
            || !find_rim(occupancy, hooks, &ends[0], &routed.rims[0], &beyond[0])
            || !find_rim(occupancy, hooks, &ends[1], &routed.rims[1], &beyond[1])
            || !ug_routed_corridor_mesh(build, &routed, lod_count, result)
            || !add_portal(build, beyond[0], routed.rims[0], result)
            || !add_portal(build, beyond[1], routed.rims[1], result)
            || (hooks && !hooks->decorate(hooks->user, &routed))) {
            return false;
        }
    }
    return ug_add_stat(build, result, "corridors", (double)occupancy->corridors.count);
}

#define FIELD(field, kind) UG_FIELD(ug_corridor_def, field, kind)
#define ANYWHERE .min = -100000, .max = 100000, .unit = "m"

static const ug_property properties[] = {
    {FIELD(from, UG_VECTOR), .value = {-20, 0, 0}, ANYWHERE, .category = "Course",
     .help = "A point in or near the cave; the corridor starts at a wall beside it"},
    {FIELD(to, UG_VECTOR), .value = {20, 0, 0}, ANYWHERE, .category = "Course",
     .help = "A point in or near the cave; the corridor ends at a wall beside it"},
    {FIELD(from_direction, UG_VECTOR), .category = "Course",
     .help = "Direction in which the corridor leaves the cave at its start, taken to the nearest "
             "of X and Z; 0 picks a wall"},
    {FIELD(to_direction, UG_VECTOR), .category = "Course",
     .help = "Direction out of the cave at the corridor's far end, taken to the nearest of X and "
             "Z; 0 picks a wall"},
    {FIELD(via, UG_POINTS), ANYWHERE, .category = "Course",
     .help = "Points that the middle of the corridor passes through, in order"},
    {FIELD(style, UG_INLINE), .of = &ug_corridor_style_class},
};

const ug_class ug_corridor_class = {
    .name = "corridor",
    .help = "A passage between two places on a cave, for its list of corridors",
    UG_PROPERTIES(ug_corridor_def, properties),
};
