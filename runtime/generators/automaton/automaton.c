#include "generators/automaton/automaton.h"

#include "cells/marks.h"
#include "geometry/simplify.h"

/* Fading cells darken, but never to black, which stands for an empty cell in an image. */
static void set_palette(ug_cells *cells, ug_vec3 color)
{
    cells->palette[0] = 0;
    for (int kind = 1; kind < 256; kind++) {
        cells->palette[kind] = ug_cells_color(ug_scale(color, 0.25F + 3 / (float)(kind + 3)));
    }
}

bool ug_automaton_mesh(ug_build *build, const ug_automaton_def *def, ug_cells *cells,
                       ug_result *result)
{
    const ug_cells_place place = ug_cells_centered(cells, def->cell_size);
    const ug_material plain = {
        .name = "cell_1", .color = ug_linear_from_srgb(def->color), .roughness = 0.9F};
    uint32_t material;
    set_palette(cells, def->color);
    switch (def->surface) {
    case UG_SURFACE_BLOCKS: return ug_cells_mesh_blocks(build, cells, place, result);
    case UG_SURFACE_MARCHING:
        return ug_add_material(build, result, plain, &material)
            && ug_cells_mesh_marching(build, cells, place, material, result);
    default: return ug_automaton_mesh_cave(build, def, cells, result);
    }
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_automaton_def *def = definition;
    ug_cells cells;
    if (!ug_automaton_grow(build, def, &cells) || !ug_automaton_mesh(build, def, &cells, result)) {
        return false;
    }
    size_t alive = 0;
    for (size_t i = 0; i < ug_cells_count(&cells); i++) {
        alive += cells.kinds[i] == 1;
    }
    if (cells.flat) {
        set_palette(&cells, ug_v3(1, 1, 1));
    }
    return ug_add_stat(build, result, "alive", (double)alive)
        && (result->component_count > 0
            || ug_warn(build, &def->rule,
                       "nothing is left to mesh; change the rule, the density or the generations"))
        && ug_result_keep_cells(build, &cells, &result->cells);
}

static const ug_cave_def *as_cave(ug_build *build, const void *def)
{
    ug_cells cells;
    return ug_automaton_grow(build, def, &cells) ? ug_automaton_cave(build, def, &cells) : NULL;
}

static const ug_property pin_properties[] = {
    {UG_FIELD(ug_pin_def, box, UG_POINTS), .unit = "cells", .category = "Pin",
     .help = "Two opposite corners, or one cell, counted from 0"},
    {UG_FIELD(ug_pin_def, path, UG_POINTS), .unit = "cells", .category = "Pin",
     .help = "Cells to join by straight lines"},
    {UG_FIELD(ug_pin_def, radius, UG_NUMBER), .value = {1}, .max = 32, .unit = "cells",
     .category = "Pin", .help = "Reach of the path to each side"},
    {UG_FIELD(ug_pin_def, alive, UG_BOOLEAN), .category = "Pin",
     .help = "Hold the cells as rock, not open"},
};

const ug_class ug_pin_class = {
    .name = "pin",
    .help = "Cells that an automaton may not change",
    UG_PROPERTIES(ug_pin_def, pin_properties),
};

static const ug_property regrow_properties[] = {
    {UG_FIELD(ug_regrow_def, box, UG_POINTS), .unit = "cells", .category = "Region",
     .help = "Two opposite corners, counted from 0"},
    {UG_FIELD(ug_regrow_def, variant, UG_INTEGER), .value = {1}, .max = 1000000,
     .category = "Region", .help = "Each number grows the region in another way"},
};

const ug_class ug_regrow_class = {
    .name = "regrow",
    .help = "A region that an automaton grows again while the rest stays",
    UG_PROPERTIES(ug_regrow_def, regrow_properties),
};

static const char *const boundaries[] = {"dead", "alive", "wrap", NULL};
static const char *const surfaces[] = {"blocks", "marching_cubes", "faceted", "smooth", NULL};

#define FIELD(field, kind) UG_FIELD(ug_automaton_def, field, kind)

static const ug_property properties[] = {
    {FIELD(rule, UG_TEXT), .text = "13-26/14-26/2/M", .category = "Growth",
     .help = "survives/born/states/neighbourhood, or 2D/dies/born/states/neighbourhood"},
    {FIELD(size, UG_NUMBERS), .min = 1, .max = 4096, .unit = "cells", .category = "Growth",
     .help = "Two numbers for a flat grid, or three; by default the start's size, or 48, 24, 48"},
    {FIELD(start, UG_PATH), .category = "Growth",
     .help = "An image or .vox file of the first generation; without one it is random"},
    {FIELD(density, UG_NUMBER), .value = {0.5}, .max = 1, .category = "Growth",
     .help = "Share of the cells that are alive in a random start"},
    {FIELD(generations, UG_INTEGER), .value = {10}, .max = 10000, .category = "Growth",
     .help = "How often the rule is applied"},
    {FIELD(boundary, UG_CHOICE), .choices = boundaries, .category = "Growth",
     .help = "What lies outside the grid; alive closes a cave in"},
    {FIELD(pins, UG_OBJECTS), .of = &ug_pin_class, .category = "Shaping",
     .help = "Cells that are held open or solid; later pins win"},
    {FIELD(regrow, UG_OBJECTS), .of = &ug_regrow_class, .category = "Shaping",
     .help = "Regions to grow again, in order"},
    {UG_MARKS_FIELD(ug_automaton_def, pinned),
     .help = "Further pins: two corners for each, and 0 for open, 1 for rock or -1 to free them"},
    {UG_MARKS_FIELD(ug_automaton_def, regrown),
     .help = "Further regions to grow again: two corners and a variant for each"},
    {FIELD(tunnels, UG_BOOLEAN), .category = "Shaping", .help = "Dig tunnels to join all caves"},
    {FIELD(tunnel_radius, UG_NUMBER), .value = {1}, .max = 8, .unit = "cells",
     .category = "Shaping", .help = "Reach of a tunnel to each side"},
    {FIELD(keep_largest, UG_BOOLEAN), .category = "Shaping",
     .help = "Fill all caves but the largest"},
    {FIELD(surface, UG_CHOICE), .choices = surfaces, .category = "Surface",
     .help = "The first two show the living cells; the others, the cave between them"},
    {FIELD(cell_size, UG_NUMBER), .value = {1}, .min = 0.08, .max = 100, .unit = "m",
     .category = "Surface", .help = "Side of one cell"},
    {FIELD(color, UG_COLOR), .value = {0.56, 0.5, 0.44}, .category = "Surface",
     .help = "Colour of the rock"},
    {FIELD(detail, UG_INTEGER), .value = {2}, .min = 1, .max = 8, .unit = "voxels",
     .category = "Cave", .help = "Voxels along a cell, in a cave surface or a dungeon"},
    {FIELD(height, UG_INTEGER), .value = {4}, .min = 1, .max = 64, .unit = "cells",
     .category = "Cave", .help = "Height of the cave that a flat grid makes"},
    {FIELD(lods, UG_INTEGER), .value = {1}, .min = 1, .max = UG_MAX_LODS, .category = "Cave",
     .help = "Levels of detail of a cave surface"},
};

const ug_cave_source ug_automaton_source = {
    .type = {.name = "automaton",
             .help = "Cells that live and die by their neighbours",
             .family = UG_CAVE_FAMILY,
             UG_PROPERTIES(ug_automaton_def, properties),
             .generate = generate},
    .as_cave = as_cave,
};
