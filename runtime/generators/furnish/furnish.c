/* The class ug.furnished_cave: it builds its cave, reads the sample, and runs the stages that
 * furnish.h declares. */
#include "generators/furnish/furnish.h"

#include "generators/cave/cave.h"
#include "result/input.h"
#include "result/merge.h"

#include <string.h>

/* Lists the character that stands for each kind of cell in the sample's text, and colours those
 * kinds in the palette. */
static bool list_symbols(ug_build *build, const ug_furnished_cave_def *def, char *symbols,
                         ug_cells *cells)
{
    if (def->things.count > UG_MAX_KINDS - UG_FIRST_THING) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->things,
                          "there are over 30 things; use fewer");
    }
    symbols[0] = '#';
    for (uint32_t kind = UG_FIRST_THING; kind < UG_FIRST_THING + def->things.count; kind++) {
        const ug_furnishing_def *thing = ug_thing_of(def, kind);
        const char *symbol = thing->symbol;
        if (strlen(symbol) > 1
            || (symbol[0] && (strchr(". \t\r\n", symbol[0]) || strchr(symbols, symbol[0])))) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &thing->symbol,
                              "the symbol '%s' is taken, or is not one character; choose another",
                              symbol);
        }
        symbols[kind - 1] = *(symbol[0] ? symbol : " "); /* no row holds a space */
        cells->palette[kind] = ug_cells_color(thing->color);
    }
    return true;
}

/* Reads the sample, and checks that it shows only known things, each with enough cells around
 * it. */
static bool read_sample(ug_build *build, const ug_furnished_cave_def *def, ug_cells *cells,
                        ug_cells *sample, ug_result *result)
{
    char symbols[UG_MAX_KINDS] = {0};
    uint32_t palette[256];
    if (!def->first.sample.cells && !def->first.layers.count) {
        return ug_fail(build, UG_ERROR_PROPERTY,
                       "there is no sample; show the things on rock in layers or in a .vox file");
    }
    if (!list_symbols(build, def, symbols, cells)) {
        return false;
    }
    memcpy(palette, cells->palette, sizeof palette);
    if (!ug_wfc_read(build, &(ug_legend){.symbols = symbols}, &def->first, palette, sample,
                     result)) {
        return false;
    }
    const uint32_t margin = (uint32_t)def->pattern_size - 1;
    uint32_t at[3] = {0};
    bool is_cramped = false;
    for (size_t i = 0; i < ug_cells_count(sample); i++, ug_advance_in(sample->size, at)) {
        for (int axis = 0; axis < 3 && sample->kinds[i] >= UG_FIRST_THING; axis++) {
            is_cramped |= at[axis] < margin || at[axis] + margin >= sample->size[axis];
        }
        if (sample->kinds[i] >= UG_FIRST_THING + def->things.count) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &def->things,
                              "the sample has cells of kind %d; use 1 for rock and 2 onward for "
                              "the things, or add a thing",
                              sample->kinds[i]);
        }
    }
    if (sample->flat) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->first.sample,
                          "an image has no floor; use a .vox file or layers");
    }
    return !is_cramped
        || ug_warn(
            build, &def->first.layers,
            "a thing is too near the sample's side to be learned whole; leave a margin of %u",
            margin);
}

/* Copies a grid into the middle of one that is `wall` cells larger on every side, or back again. */
static void copy_rows(ug_cells *inner, ug_cells *walled, uint32_t wall, bool outward)
{
    for (uint32_t z = 0; z < inner->size[2]; z++) {
        for (uint32_t y = 0; y < inner->size[1]; y++) {
            uint8_t *own = inner->kinds + ug_cells_index(inner, 0, y, z);
            uint8_t *other = walled->kinds + ug_cells_index(walled, wall, y + wall, z + wall);
            memcpy(outward ? other : own, outward ? own : other, inner->size[0]);
        }
    }
}

static bool furnish(ug_build *build, const ug_furnished_cave_def *def, const ug_cells *sample,
                    ug_placed_cells *cave, ug_result *result)
{
    /* Where the mesh has walls at the grid's sides, things can stand on those too. */
    const uint32_t wall = cave->is_walled;
    ug_cells *cells = &cave->cells;
    ug_cells_place place = cave->place;
    ug_cells walled = {
        .size = {cells->size[0] + 2 * wall, cells->size[1] + 2 * wall, cells->size[2] + 2 * wall}};
    walled.kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(&walled));
    uint8_t *wanted = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(&walled));
    if (!walled.kinds || !wanted) {
        return false;
    }
    memset(walled.kinds, UG_KIND_ROCK, ug_cells_count(&walled));
    copy_rows(cells, &walled, wall, true);
    place.corner = ug_move(place.corner, ug_v3(-1, -1, -1), (float)wall * place.cell_size);
    bool ok = ug_furnish_solve(build, def, sample, &walled, place.cell_size, wanted)
           && ug_stage(build, "furnish")
           && ug_furnish_keep_paths(build, def, place.cell_size, wanted, &walled);
    for (uint32_t kind = UG_FIRST_THING; ok && kind < UG_FIRST_THING + def->things.count; kind++) {
        ok = ug_furnishing_place(build, ug_thing_of(def, kind), &walled, (uint8_t)kind, place,
                                 result);
    }
    copy_rows(cells, &walled, wall, false);
    return ok;
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_furnished_cave_def *def = definition;
    if (!ug_input_is_given(&def->cave)) {
        return ug_fail(build, UG_ERROR_PROPERTY,
                       "there is no cave; give a ug.cave or a ug.automaton");
    }
    const ug_input_request request = {UG_PRODUCT_MESHES | UG_PRODUCT_CELLS, .seed = build->seed};
    ug_result *bare = ug_input_build(build, &def->cave, request);
    if (!bare) {
        return false;
    }
    ug_placed_cells *cave = ug_result_product(bare, UG_PRODUCT_CELLS);
    if (cave->cells.flat) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->cave,
                          "a flat cave has no floor; give its size three numbers");
    }
    ug_cells sample;
    return ug_result_merge(build, result, bare, (ug_merge_options){0}) && ug_stage(build, "read")
        && read_sample(build, def, &cave->cells, &sample, result)
        && furnish(build, def, &sample, cave, result)
        && ug_result_keep_cells(build, &cave->cells, &result->cells);
}

#define FIELD(field, kind) UG_FIELD(ug_furnished_cave_def, field, kind)

static const ug_property properties[] = {
    {FIELD(cave, UG_INPUT), .product = UG_PRODUCT_CELLS, .of = &ug_cave_class,
     .category = "Furnishing", .help = "The ug.cave or ug.automaton to furnish"},
    {FIELD(things, UG_OBJECTS), .of = &ug_furnishing_class, .category = "Furnishing",
     .help = "The kinds of thing that may be placed in the cave"},
    {FIELD(first, UG_INLINE), .of = &ug_wfc_sample_class},
    {FIELD(pattern_size, UG_INTEGER), .value = {2}, .min = 2, .max = 3, .unit = "cells",
     .category = "Sample",
     .help = "Side of the patterns that are cut from the sample; larger ones copy more of it, and "
             "fit less often"},
    {FIELD(symmetry, UG_INTEGER), .value = {8}, .min = 1, .max = 8, .category = "Sample",
     .help = "Orientations of each pattern: 1 as drawn, 2 also mirrored, 4 also turned, 8 turned "
             "and mirrored"},
    {FIELD(density, UG_NUMBER), .value = {0.01}, .min = 0, .max = 1, .category = "Furnishing",
     .help =
         "How crowded the cave gets: the weight of a pattern with things, where bare cave has 1"},
    {FIELD(clearance, UG_NUMBER), .value = {1}, .min = 0, .max = 10, .unit = "m",
     .category = "Furnishing",
     .help = "Width of the passages that things must leave open; at most 8 cells"},
    {FIELD(pool_width, UG_NUMBER), .value = {10}, .min = 0, .max = 1000, .unit = "m",
     .category = "Furnishing",
     .help = "Widest pool; a hollow that is wider than this in both directions stays dry"},
};

const ug_class ug_furnished_cave_class = {
    .name = "furnished_cave",
    .help = "A cave with dripstone, water, pillars and chests",
    UG_PROPERTIES(ug_furnished_cave_def, properties),
    .generate = generate,
};
