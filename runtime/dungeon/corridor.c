#include "corridor.h"

#include <stdio.h>

bool ug_corridors_open(ug_build *build, const ug_corridors *corridors, ug_facets *cave)
{
    ug_opening *openings = UG_SCRATCH(build, ug_opening, (size_t)2 * corridors->count);
    if (!openings) {
        return false;
    }
    for (uint32_t i = 0; i < 2 * corridors->count; i++) {
        const ug_corridor *corridor = &corridors->items[i / 2];
        const ug_dock *dock = &corridor->docks[i % 2];
        if (!ug_dock_is_sound(cave->voxels, dock)) {
            return ug_fail_at(build, UG_ERROR_IMPOSSIBLE,
                              i % 2 ? &corridor->def->to : &corridor->def->from,
                              "the corridor cannot dock at (%.1f, %.1f, %.1f), for another doorway "
                              "cuts away the rock there; move the two apart",
                              dock->wall.x, dock->wall.y, dock->wall.z);
        }
        openings[i] = ug_dock_opening(dock);
    }
    cave->openings = openings;
    cave->opening_count = 2 * corridors->count;
    return true;
}

static bool mesh_corridor(ug_build *build, const ug_corridor *corridor, const char *name,
                          const ug_facets *cave, ug_result *result)
{
    ug_passage passage = {name, &corridor->def->style, &corridor->profile, &corridor->path,
                          .meets_rock = {true, true}};
    return ug_dock_rim(build, cave, &corridor->docks[0], &passage.rims[0])
        && ug_dock_rim(build, cave, &corridor->docks[1], &passage.rims[1])
        && ug_passage_mesh(build, &passage, 1, result);
}

bool ug_corridors_mesh(ug_build *build, const ug_corridors *corridors, const ug_facets *cave,
                       ug_result *result)
{
    for (uint32_t i = 0; i < corridors->count; i++) {
        char name[32];
        snprintf(name, sizeof name, "corridor_%u", i + 1);
        if (!ug_stage(build, "corridors")
            || !mesh_corridor(build, &corridors->items[i], name, cave, result)) {
            return false;
        }
    }
    return ug_add_stat(build, result, "corridors", corridors->count);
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
