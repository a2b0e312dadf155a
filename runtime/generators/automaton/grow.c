/* Runs an automaton from its definition: it makes the first generation, pins cells, applies the
 * rule, joins or fills the separate caves, and then regrows regions. */
#include "cells/marks.h"
#include "core/random.h"
#include "generators/automaton/automaton.h"
#include "generators/automaton/connected_components.h"
#include "generators/automaton/life.h"

#include <string.h>

#define MAX_CELLS (1U << 24)

static bool read_size(ug_build *build, const ug_automaton_def *def, ug_cells *cells)
{
    const ug_numbers *size = &def->size;
    bool valid = size->count == 2 || size->count == 3;
    *cells = (ug_cells){.size = {1, 1, 1}, .flat = size->count == 2};
    for (uint32_t axis = 0; valid && axis < size->count; axis++) {
        cells->size[axis] = (uint32_t)size->items[axis];
        valid = (float)cells->size[axis] == size->items[axis];
    }
    return valid
        || ug_fail_at(build, UG_ERROR_IMPOSSIBLE, size,
                      "the size is not two or three whole numbers; write { 64, 64 } or "
                      "{ 48, 24, 48 }");
}

static bool center_start(ug_build *build, const ug_automaton_def *def, const ug_cells *start,
                         ug_cells *cells)
{
    uint32_t first[3];
    for (int axis = 0; axis < 3; axis++) {
        if (start->size[axis] > cells->size[axis]) {
            return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->size,
                              "the start is %u by %u by %u cells and does not fit; raise the size, "
                              "or leave it out",
                              start->size[0], start->size[1], start->size[2]);
        }
        first[axis] = (cells->size[axis] - start->size[axis]) / 2;
    }
    for (uint32_t z = 0; z < start->size[2]; z++) {
        for (uint32_t y = 0; y < start->size[1]; y++) {
            uint8_t *row =
                cells->kinds + ug_cells_index(cells, first[0], first[1] + y, first[2] + z);
            for (uint32_t x = 0; x < start->size[0]; x++) {
                row[x] = start->kinds[ug_cells_index(start, x, y, z)] != 0;
            }
        }
    }
    return true;
}

/* Makes each cell alive with a chance of `density`, except those that are set in `held`, which
 * may be NULL. */
static void randomize_cells(ug_cells *cells, const uint8_t *held, float density, uint64_t key)
{
    uint8_t *kinds = cells->kinds;
    for (size_t i = 0, count = ug_cells_count(cells); i < count; i++) {
        if (!held || !held[i]) {
            kinds[i] = ug_unit(ug_hash(key, i)) < density;
        }
    }
}

static bool make_first_generation(ug_build *build, const ug_automaton_def *def, ug_cells *cells)
{
    const bool flat_rule = ug_life_dimension(def->rule) == 2;
    ug_cells start = {.size = {48, flat_rule ? 48 : 24, flat_rule ? 1 : 48}, .flat = flat_rule};
    if (def->start.cells) {
        start = *def->start.cells;
    }
    /* A .vox file of one layer serves as a flat start. Its cells are already in the right order. */
    if (!start.flat && start.size[1] == 1 && (flat_rule || def->size.count == 2)) {
        start = (ug_cells){{start.size[0], start.size[2], 1}, true, start.kinds, {0}};
    }
    *cells = start;
    if (def->size.count > 0 && !read_size(build, def, cells)) {
        return false;
    }
    if ((uint64_t)cells->size[0] * cells->size[1] * cells->size[2] > MAX_CELLS) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->size,
                          "the grid has more than %u cells; make it smaller", MAX_CELLS);
    }
    if (!ug_check_voxels(build, ug_cells_count(cells))) {
        return false;
    }
    cells->kinds = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(cells));
    if (cells->kinds && !start.kinds) {
        randomize_cells(cells, NULL, def->density, ug_key(build->seed, "automaton"));
    }
    return cells->kinds && (!start.kinds || center_start(build, def, &start, cells));
}

/* Converts one of the points to a cell's coordinates, and fails the build if it is outside the
 * grid. */
static bool find_cell(ug_build *build, const ug_cells *cells, const ug_points *points,
                      uint32_t index, int32_t at[3])
{
    const ug_vec3 point = points->items[index];
    const float along[3] = {point.x, point.y, point.z};
    for (int axis = 0; axis < 3; axis++) {
        if (!(along[axis] >= 0 && along[axis] < (float)cells->size[axis])) {
            return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, points,
                              "point %u lies outside the grid; keep its %c from 0 to %u", index + 1,
                              "xyz"[axis], cells -> size[axis] - 1);
        }
        at[axis] = (int32_t)along[axis];
    }
    return true;
}

static bool paint_box(ug_build *build, ug_cells *cells, const ug_points *box, uint8_t kind)
{
    int32_t a[3], b[3];
    if (box->count != 1 && box->count != 2) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, box,
                          "the box has %u points; give two opposite corners, or one cell",
                          box->count);
    }
    if (!find_cell(build, cells, box, 0, a) || !find_cell(build, cells, box, box->count - 1, b)) {
        return false;
    }
    const int32_t left = UG_MIN(a[0], b[0]), width = UG_MAX(a[0], b[0]) - left + 1;
    for (int32_t z = UG_MIN(a[2], b[2]); z <= UG_MAX(a[2], b[2]); z++) {
        for (int32_t y = UG_MIN(a[1], b[1]); y <= UG_MAX(a[1], b[1]); y++) {
            memset(cells->kinds + ug_cells_index(cells, left, y, z), kind, (size_t)width);
        }
    }
    return true;
}

/* Paints balls along a pin's path. It moves along one axis at a time, so that even the thinnest
 * path is connected by faces. */
static bool paint_path(ug_build *build, ug_cells *cells, const ug_pin_def *pin, uint8_t kind)
{
    for (uint32_t i = 0; i < pin->path.count; i++) {
        int32_t from[3], to[3], steps = 1;
        if (!find_cell(build, cells, &pin->path, i > 0 ? i - 1 : 0, from)
            || !find_cell(build, cells, &pin->path, i, to)) {
            return false;
        }
        int32_t at[3] = {from[0], from[1], from[2]};
        for (int axis = 0; axis < 3; axis++) {
            steps = UG_MAX(steps, UG_MAX(to[axis] - from[axis], from[axis] - to[axis]));
        }
        for (int32_t step = 1; step <= steps && ug_progress(build, 0); step++) {
            for (int axis = 0; axis < 3; axis++) {
                at[axis] = from[axis] + (to[axis] - from[axis]) * step / steps;
                ug_cells_paint_ball(cells, NULL, at, pin->radius, kind);
            }
        }
        ug_cells_paint_ball(cells, NULL, from, pin->radius, kind);
    }
    return !ug_failed(build);
}

/* Applies the pins to the cells. If there are any, `*pinned` receives a byte for each cell: 0 if
 * it is free, and otherwise 1 plus its kind. */
static bool pin_cells(ug_build *build, const ug_automaton_def *def, ug_cells *cells,
                      uint8_t **pinned)
{
    const ug_objects *pins = &def->pins;
    if (pins->count == 0 && def->pinned.count == 0) {
        return true;
    }
    ug_cells marks = *cells;
    *pinned = marks.kinds = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(cells));
    if (!marks.kinds) {
        return false;
    }
    for (uint32_t i = 0; i < pins->count; i++) {
        const ug_pin_def *pin = pins->items[i].def;
        const bool has_box = pin->box.count > 0 || pin->path.count == 0;
        if ((has_box && !paint_box(build, &marks, &pin->box, 1 + pin->alive))
            || !paint_path(build, &marks, pin, 1 + pin->alive)) {
            return false;
        }
    }
    if (!ug_marks_paint(build, &def->pinned, 1, 1, &marks)) {
        return false;
    }
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        cells->kinds[i] = marks.kinds[i] ? marks.kinds[i] - 1 : cells->kinds[i];
    }
    return true;
}

/* Joins the caves by tunnels, or fills all but the largest, as far as the definition asks for
 * it. */
static bool connect_caves(ug_build *build, const ug_automaton_def *def, const uint8_t *pinned,
                          ug_cells *cells)
{
    return (!def->tunnels || ug_cells_connect_components(build, cells, pinned, def->tunnel_radius))
        && (!def->keep_largest || ug_cells_keep_largest_component(build, cells, pinned));
}

/* Evolves each region again while all other cells are held. Tunnels are first dug inside the
 * region, to rejoin what it has cut apart, so connect_caves seldom changes anything outside it. */
static bool regrow(ug_build *build, const ug_automaton_def *def, const ug_life_rule *rule,
                   const uint8_t *pinned, ug_cells *cells)
{
    const size_t count = ug_cells_count(cells);
    ug_cells held = *cells;
    uint32_t marked;
    if (!ug_marks_count(build, &def->regrown, &marked)) {
        return false;
    }
    held.kinds = def->regrow.count + marked > 0 ? UG_SCRATCH(build, uint8_t, count) : NULL;
    for (uint32_t i = 0; held.kinds && i < def->regrow.count + marked; i++) {
        int32_t variant;
        memset(held.kinds, 1, count);
        if (i < def->regrow.count) {
            const ug_regrow_def *region = def->regrow.items[i].def;
            variant = region->variant;
            if (!paint_box(build, &held, &region->box, 0)) {
                return false;
            }
        } else {
            const ug_mark mark = ug_mark_at(&def->regrown, i - def->regrow.count, cells->size);
            variant = mark.value;
            ug_mark_fill(&mark, &held, 0);
        }
        for (size_t cell = 0; pinned && cell < count; cell++) {
            held.kinds[cell] |= pinned[cell];
        }
        randomize_cells(cells, held.kinds, def->density,
                        ug_hash(ug_key(build->seed, "regrow"), (uint64_t)variant));
        if (!ug_stage(build, "evolve")
            || !ug_life_run(build, rule, (ug_boundary)def->boundary, held.kinds, def->generations,
                            cells)
            || (def->tunnels
                && !ug_cells_connect_components(build, cells, held.kinds, def->tunnel_radius))
            || !connect_caves(build, def, pinned, cells)) {
            return false;
        }
    }
    return !ug_failed(build);
}

bool ug_automaton_grow(ug_build *build, const ug_automaton_def *def, ug_cells *cells)
{
    ug_life_rule rule;
    uint8_t *pinned = NULL;
    return ug_stage(build, "evolve") && make_first_generation(build, def, cells)
        && ug_life_parse(build, &def->rule, cells->flat, &rule)
        && pin_cells(build, def, cells, &pinned)
        && ug_life_run(build, &rule, (ug_boundary)def->boundary, pinned, def->generations, cells)
        && connect_caves(build, def, pinned, cells) && regrow(build, def, &rule, pinned, cells);
}
