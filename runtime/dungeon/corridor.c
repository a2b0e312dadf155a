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
    const ug_sweep sweep = {&corridor->profile, &corridor->path, corridor->def->texture_size};
    const ug_material stone = {.name = "corridor",
                               .color = ug_linear_from_srgb(corridor->def->color),
                               .roughness = 0.8F,
                               .flags = UG_MATERIAL_INTERIOR};
    ug_section section = {0};
    ug_component *component = ug_add_component(build, result, name, 1);
    if (!component || !ug_add_material(build, result, stone, &section.material)
        || !ug_sweep_mesh(build, &sweep, &section)
        || !ug_add_section(build, component->mesh.lods, section)) {
        return false;
    }
    for (int end = 0; end < 2; end++) {
        ug_rim rim;
        if (!ug_dock_rim(build, cave, &corridor->docks[end], &rim)
            || !ug_adapter_mesh(build, &sweep, end == 0, rim, &section)
            || !ug_add_section(build, component->mesh.lods, section)) {
            return false;
        }
    }
    return true;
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
    {FIELD(width, UG_NUMBER), .value = {3}, .min = 0.1, .max = 100, .unit = "m",
     .category = "Shape", .help = "Width of the stock arch"},
    {FIELD(height, UG_NUMBER), .value = {3.5}, .min = 0.1, .max = 100, .unit = "m",
     .category = "Shape", .help = "Height of the stock arch"},
    {FIELD(profile, UG_POINTS), .min = -100, .max = 100, .unit = "m", .category = "Shape",
     .help = "An outline of { right, up } points, in place of the arch"},
    {FIELD(spacing, UG_NUMBER), .value = {0.75}, .min = 0.05, .max = 20, .unit = "m",
     .category = "Shape", .help = "Distance between rings of vertices"},
    {FIELD(texture_size, UG_NUMBER), .value = {2}, .min = 0.01, .max = 1000, .unit = "m",
     .category = "Surface", .help = "Length of one repeat of the texture"},
    {FIELD(color, UG_COLOR), .value = {0.72, 0.64, 0.5}, .category = "Surface",
     .help = "Colour of the stone"},
};

const ug_class ug_corridor_class = {
    .name = "corridor",
    .help = "A passage between two places on a cave, for its list of corridors",
    UG_PROPERTIES(ug_corridor_def, properties),
};
