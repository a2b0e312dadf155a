#include "corridor.h"

#include "portals.h"

#include <stdio.h>

bool ug_corridors_open(const ug_underground *space, ug_facets *cave)
{
    ug_opening *openings = UG_SCRATCH(space->build, ug_opening, 2 * space->corridors.count);
    cave->openings = openings;
    for (size_t i = 0; openings && i < 2 * space->corridors.count; i++) {
        const ug_corridor *corridor = &space->corridors.items[i / 2];
        const ug_end *end = &corridor->ends[i % 2];
        if (end->room != UG_NO_ROOM) {
            continue;
        }
        if (!ug_dock_is_sound(cave->voxels, &end->dock)) {
            return ug_fail_at(space->build, UG_ERROR_IMPOSSIBLE, corridor->source,
                              "the corridor cannot dock at (%.1f, %.1f, %.1f), for another doorway "
                              "cuts away the rock there; move the two apart",
                              end->wall.x, end->wall.y, end->wall.z);
        }
        openings[cave->opening_count++] = ug_dock_opening(&end->dock);
    }
    return openings != NULL;
}

static bool find_rim(const ug_underground *space, ug_meshed_rooms rooms, const ug_end *end,
                     ug_rim *rim)
{
    if (end->room == UG_NO_ROOM) {
        return ug_dock_rim(space->build, space->cave, &end->dock, rim);
    }
    const ug_room *room = &rooms.items[end->room];
    const ug_rim *own = &room->plan.doors[end->door].rim;
    ug_vec3 *points = UG_SCRATCH(space->build, ug_vec3, own->count);
    for (uint32_t i = 0; points && i < own->count; i++) {
        points[i] = ug_transform_point(&room->transform, own->points[i]);
    }
    *rim = (ug_rim){points, own->count};
    return points != NULL;
}

static bool add_portal(ug_build *build, ug_meshed_rooms rooms, const ug_end *end, ug_rim rim,
                       ug_result *result)
{
    uint32_t corridor = result->component_count - 1;
    return end->room == UG_NO_ROOM
             ? ug_add_cave_portal(build, result, corridor, rim.points, rim.count)
             : ug_add_portal(build, result, corridor, rooms.first_component + end->room, rim.points,
                             rim.count);
}

bool ug_corridors_mesh(const ug_underground *space, ug_meshed_rooms rooms, uint32_t lod_count,
                       ug_props *props, ug_result *result)
{
    ug_build *build = space->build;
    for (size_t i = 0; i < space->corridors.count; i++) {
        const ug_corridor *corridor = &space->corridors.items[i];
        const ug_end *ends = corridor->ends;
        char name[32];
        snprintf(name, sizeof name, "corridor_%zu", i + 1);
        ug_passage passage = {
            name, corridor->style, corridor->profile, &corridor->path,
            .meets_rock = {ends[0].room == UG_NO_ROOM, ends[1].room == UG_NO_ROOM}};
        if (!ug_stage(build, "corridors") || !find_rim(space, rooms, &ends[0], &passage.rims[0])
            || !find_rim(space, rooms, &ends[1], &passage.rims[1])
            || !ug_passage_mesh(build, &passage, lod_count, result)
            || !add_portal(build, rooms, &ends[0], passage.rims[0], result)
            || !add_portal(build, rooms, &ends[1], passage.rims[1], result)
            || (props && !ug_props_along(build, props, &passage))) {
            return false;
        }
    }
    return ug_add_stat(build, result, "corridors", (double)space->corridors.count);
}

#define FIELD(field, kind) UG_FIELD(ug_corridor_def, field, kind)
#define ANYWHERE .min = -100000, .max = 100000, .unit = "m"

static const ug_property properties[] = {
    {FIELD(from, UG_VECTOR), .value = {-20, 0, 0}, ANYWHERE, .category = "Course",
     .help = "A place in or near the cave; the corridor starts at a wall beside it"},
    {FIELD(to, UG_VECTOR), .value = {20, 0, 0}, ANYWHERE, .category = "Course",
     .help = "The same for its other end"},
    {FIELD(from_direction, UG_VECTOR), .category = "Course",
     .help = "Out of the cave at the start, taken to the nearest of X and Z; 0 picks a wall"},
    {FIELD(to_direction, UG_VECTOR), .category = "Course",
     .help = "Out of the cave at the other end; 0 picks a wall"},
    {FIELD(via, UG_POINTS), ANYWHERE, .category = "Course",
     .help = "Points that the middle of the corridor passes through, in order"},
    {FIELD(style, UG_INLINE), .of = &ug_corridor_style_class},
};

const ug_class ug_corridor_class = {
    .name = "corridor",
    .help = "A passage between two places on a cave, for its list of corridors",
    UG_PROPERTIES(ug_corridor_def, properties),
};
