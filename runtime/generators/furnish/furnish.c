#include "generators/furnish/furnish.h"

#include "generators/automaton/automaton.h"

#include <string.h>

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

static bool read_sample(ug_build *build, const ug_furnished_cave_def *def, ug_cells *cells,
                        ug_cells *sample, ug_result *result)
{
    char symbols[UG_MAX_KINDS] = {0};
    uint32_t palette[256];
    if (!def->first.sample[0] && !def->first.layers.count) {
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

/* An automaton's cave surface is closed at the grid's sides, so things can stand on those too. */
static uint32_t wall_thickness(const ug_object *cave)
{
    return cave->type == &ug_automaton_source.type
        && ((const ug_automaton_def *)cave->def)->surface >= UG_SURFACE_FACETED;
}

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
                    ug_cells *cells, ug_cells_place place, ug_result *result)
{
    const uint32_t wall = wall_thickness(&def->cave);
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
    ug_cells cells, sample;
    ug_cells_place place;
    if (!def->cave.type) {
        return ug_fail(build, UG_ERROR_PROPERTY,
                       "there is no cave; give a ug.cave or a ug.automaton");
    }
    if (!ug_cells_of_cave(build, &def->cave, &cells, &place, result)) {
        return false;
    }
    if (cells.flat) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->cave,
                          "a flat cave has no floor; give its size three numbers");
    }
    return ug_stage(build, "read") && read_sample(build, def, &cells, &sample, result)
        && furnish(build, def, &sample, &cells, place, result)
        && ug_result_keep_cells(build, &cells, &result->cells);
}

#define FIELD(field, kind) UG_FIELD(ug_furnished_cave_def, field, kind)

static const ug_property properties[] = {
    {FIELD(cave, UG_OBJECT), .of = &ug_cave_class, .category = "Furnishing",
     .help = "A ug.cave or a ug.automaton"},
    {FIELD(things, UG_OBJECTS), .of = &ug_furnishing_class, .category = "Furnishing",
     .help = "What may stand in it"},
    {FIELD(first, UG_INLINE), .of = &ug_wfc_sample_class},
    {FIELD(pattern_size, UG_INTEGER), .value = {2}, .min = 2, .max = 3, .unit = "cells",
     .category = "Sample", .help = "Larger patterns copy more of the sample, and fit less often"},
    {FIELD(symmetry, UG_INTEGER), .value = {8}, .min = 1, .max = 8, .category = "Sample",
     .help = "1 as drawn, 2 mirrored too, 4 turned, 8 turned and mirrored"},
    {FIELD(density, UG_NUMBER), .value = {0.01}, .min = 0, .max = 1, .category = "Furnishing",
     .help = "The weight of a pattern with things, where bare cave has 1"},
    {FIELD(clearance, UG_NUMBER), .value = {1}, .min = 0, .max = 10, .unit = "m",
     .category = "Furnishing", .help = "A way of this width keeps it; at most 8 cells"},
    {FIELD(pool_width, UG_NUMBER), .value = {10}, .min = 0, .max = 1000, .unit = "m",
     .category = "Furnishing", .help = "A hollow that is wider than this both ways stays dry"},
};

const ug_class ug_furnished_cave_class = {
    .name = "furnished_cave",
    .help = "A cave with dripstone, water, pillars and chests",
    UG_PROPERTIES(ug_furnished_cave_def, properties),
    .generate = generate,
};
