/* The class ug.automaton: its properties, its meshes, and the products that generators may read
 * of it. */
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

static bool mesh_as_cave(ug_build *build, const ug_automaton_def *def, const ug_cells *cells,
                         ug_result *result)
{
    const ug_cavity *cavity = ug_automaton_carve(build, def, cells);
    return cavity && ug_cavity_mesh(build, cavity, (uint32_t)def->lods, result);
}

/* Meshes the cells where ug_cells_centered puts them, and colours their palette. */
static bool mesh(ug_build *build, const ug_automaton_def *def, ug_cells *cells, ug_result *result)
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
    default: return mesh_as_cave(build, def, cells, result);
    }
}

/* Keeps the cells in the result, for exports and editors. */
static bool keep_cells(ug_build *build, const ug_automaton_def *def, ug_cells *cells,
                       ug_result *result)
{
    size_t alive = 0;
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        alive += cells->kinds[i] == 1;
    }
    if (cells->flat) {
        set_palette(cells, ug_v3(1, 1, 1));
    }
    return ug_add_stat(build, result, "alive", (double)alive)
        && (result->component_count > 0
            || ug_warn(build, &def->rule,
                       "nothing is left to mesh; change the rule, the density or the generations"))
        && ug_result_keep_cells(build, cells, &result->cells);
}

/* A reader of cells knows only rock and air, so fading cells count as rock. */
static void offer_cells(const ug_automaton_def *def, ug_placed_cells *placed, ug_result *result)
{
    ug_cells *cells = &placed->cells;
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        cells->kinds[i] = cells->kinds[i] != 0;
    }
    placed->place = ug_cells_centered(cells, def->cell_size);
    placed->is_walled = def->surface == UG_SURFACE_FACETED || def->surface == UG_SURFACE_SMOOTH;
    ug_result_offer(result, UG_PRODUCT_CELLS, placed);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_automaton_def *def = definition;
    ug_placed_cells *placed = UG_SCRATCH(build, ug_placed_cells, 1);
    if (!placed || !ug_automaton_grow(build, def, &placed->cells)) {
        return false;
    }
    if (ug_result_wants(result, UG_PRODUCT_CAVITY)) {
        ug_result_offer(result, UG_PRODUCT_CAVITY, ug_automaton_carve(build, def, &placed->cells));
    }
    const bool offers_cells = ug_result_wants(result, UG_PRODUCT_CELLS);
    if (offers_cells) {
        offer_cells(def, placed, result);
    }
    if (ug_failed(build) || !ug_result_wants(result, UG_PRODUCT_MESHES)) {
        return !ug_failed(build);
    }
    return mesh(build, def, &placed->cells, result)
        && (offers_cells || keep_cells(build, def, &placed->cells, result));
}

static const ug_property pin_properties[] = {
    {UG_FIELD(ug_pin_def, box, UG_POINTS), .unit = "cells", .category = "Pin",
     .help = "The pinned cells as a box: two opposite corners or one cell, counted from 0"},
    {UG_FIELD(ug_pin_def, path, UG_POINTS), .unit = "cells", .category = "Pin",
     .help = "The pinned cells as a path: points that are joined by straight lines"},
    {UG_FIELD(ug_pin_def, radius, UG_NUMBER), .value = {1}, .max = 32, .unit = "cells",
     .category = "Pin", .help = "Radius of the pinned path"},
    {UG_FIELD(ug_pin_def, alive, UG_BOOLEAN), .category = "Pin",
     .help = "Holds the pinned cells as rock; otherwise they are held open"},
};

const ug_class ug_pin_class = {
    .name = "pin",
    .help = "Cells that an automaton may not change",
    UG_PROPERTIES(ug_pin_def, pin_properties),
};

static const ug_property regrow_properties[] = {
    {UG_FIELD(ug_regrow_def, box, UG_POINTS), .unit = "cells", .category = "Region",
     .help = "The region to grow again, as two opposite corners counted from 0"},
    {UG_FIELD(ug_regrow_def, variant, UG_INTEGER), .value = {1}, .max = 1000000,
     .category = "Region", .help = "Seed of the region; each number grows it in another way"},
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
     .help = "The automaton's rule, as survives/born/states/neighbourhood or "
             "2D/dies/born/states/neighbourhood"},
    {FIELD(size, UG_NUMBERS), .min = 1, .max = 4096, .unit = "cells", .category = "Growth",
     .help = "Size of the grid: two numbers for a flat one, or three; by default the start's size, "
             "or 48, 24, 48"},
    {FIELD(start, UG_CELL_MASK), .category = "Growth",
     .help = "Image or .vox file that holds the first generation; without one the start is random"},
    {FIELD(density, UG_NUMBER), .value = {0.5}, .max = 1, .category = "Growth",
     .help = "Share of the cells that are alive in a random start"},
    {FIELD(generations, UG_INTEGER), .value = {10}, .max = 10000, .category = "Growth",
     .help = "Number of times that the rule is applied to every cell"},
    {FIELD(boundary, UG_CHOICE), .choices = boundaries, .category = "Growth",
     .help = "What the rule finds outside the grid; alive closes a cave in, and wrap joins "
             "opposite sides"},
    {FIELD(pins, UG_OBJECTS), .of = &ug_pin_class, .category = "Shaping",
     .help = "Cells that are held open or solid; later pins win"},
    {FIELD(regrow, UG_OBJECTS), .of = &ug_regrow_class, .category = "Shaping",
     .help = "Regions that are grown again with another seed, in order, while the rest stays"},
    {UG_MARKS_FIELD(ug_automaton_def, pinned),
     .help = "Pins that the editor has painted: two corners for each, then 0 for open, 1 for rock "
             "or -1 to free them"},
    {UG_MARKS_FIELD(ug_automaton_def, regrown),
     .help = "Regions that the editor has regrown: two corners and a variant for each"},
    {FIELD(tunnels, UG_BOOLEAN), .category = "Shaping",
     .help = "Digs tunnels so that all the caves are joined"},
    {FIELD(tunnel_radius, UG_NUMBER), .value = {1}, .max = 8, .unit = "cells",
     .category = "Shaping", .help = "Radius of the tunnels that join the caves"},
    {FIELD(keep_largest, UG_BOOLEAN), .category = "Shaping",
     .help = "Fills every cave but the largest with rock"},
    {FIELD(surface, UG_CHOICE), .choices = surfaces, .category = "Surface",
     .help = "How the grid is meshed: blocks and marching_cubes show the living cells, faceted and "
             "smooth the cave between them"},
    {FIELD(cell_size, UG_NUMBER), .value = {1}, .min = 0.08, .max = 100, .unit = "m",
     .category = "Surface", .help = "Size of one cell, which scales the whole result"},
    {FIELD(color, UG_COLOR), .value = {0.56, 0.5, 0.44}, .category = "Surface",
     .help = "Colour of the rock"},
    {FIELD(detail, UG_INTEGER), .value = {2}, .min = 1, .max = 8, .unit = "voxels",
     .category = "Cave",
     .help =
         "Voxels along each side of a cell when the grid becomes a cave; more give rounder walls"},
    {FIELD(height, UG_INTEGER), .value = {4}, .min = 1, .max = 64, .unit = "cells",
     .category = "Cave", .help = "Height of the cave that a flat grid makes"},
    {FIELD(lods, UG_INTEGER), .value = {1}, .min = 1, .max = UG_MAX_LODS, .category = "Cave",
     .help = "Number of levels of detail of a faceted or smooth surface"},
};

const ug_class ug_automaton_class = {
    .name = "automaton",
    .help = "A cellular automaton, whose cells live and die by their neighbours and leave caves",
    .family = UG_CAVE_FAMILY,
    UG_PROPERTIES(ug_automaton_def, properties),
    .generate = generate,
};
