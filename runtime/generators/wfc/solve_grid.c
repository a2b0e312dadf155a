/* Wave function collapse in a box of cells. It lays a grid of places over the box, restricts them
 * by the ground, zones, pins and regrown regions, solves, and copies the patterns into the
 * cells. */
#include "cells/marks.h"
#include "core/random.h"
#include "generators/wfc/solver.h"
#include "generators/wfc/wfc.h"

#include <string.h>

typedef struct grid_solver {
    ug_build *build;
    const ug_wfc_def *def;
    const ug_patterns *patterns;
    ug_cells *output;
    uint32_t size[3]; /* places along each axis */
    bool wraps[3];
    ug_wave wave;
} grid_solver;

static bool in_zone(const grid_solver *grid, const ug_wfc_zone_def *zone, const uint32_t at[3])
{
    return (float)at[0] >= zone->from.x && (float)at[0] <= zone->to.x
        && (float)at[1] >= zone->from.y && (float)at[1] <= zone->to.y
        && (grid->output->flat || ((float)at[2] >= zone->from.z && (float)at[2] <= zone->to.z));
}

/* Gives the first cell that a place's pattern covers. */
static void corner_of(const grid_solver *grid, uint32_t place, uint32_t at[3])
{
    ug_position_in(grid->size, place, at);
    for (int axis = 0; axis < 3; axis++) {
        at[axis] *= grid->patterns->stride;
    }
}

/* Returns the place that decides a cell of the output. `offset` receives the cell's index in that
 * place's pattern. */
static uint32_t place_of(const grid_solver *grid, const uint32_t at[3], uint32_t *offset)
{
    const uint32_t stride = grid->patterns->stride;
    uint32_t place = 0;
    *offset = 0;
    for (int axis = 2; axis >= 0; axis--) {
        const uint32_t along =
            UG_MIN(stride > 1 ? at[axis] / stride : at[axis], grid->size[axis] - 1);
        place = place * grid->size[axis] + along;
        *offset = *offset * grid->patterns->size[axis] + at[axis] - along * stride;
    }
    return place;
}

/* Multiplies the weights of the zones that hold the place and whose kind occurs in the pattern. */
static double bias_by_zones(const void *context, uint32_t place, uint32_t pattern)
{
    const grid_solver *grid = context;
    uint32_t at[3];
    corner_of(grid, place, at);
    double bias = 1;
    for (uint32_t i = 0; i < grid->def->zones.count; i++) {
        const ug_wfc_zone_def *zone = grid->def->zones.items[i].def;
        if (zone->weight != 1 && in_zone(grid, zone, at)
            && memchr(ug_pattern_cells(grid->patterns, pattern), zone->kind,
                      grid->patterns->blocks.volume)) {
            bias = UG_CLAMP(bias * zone->weight, 1e-30, 1e30);
        }
    }
    return bias;
}

/* Sizes the grid of places, and links each place to its neighbours. */
static bool open_wave(grid_solver *grid)
{
    const ug_patterns *patterns = grid->patterns;
    for (int axis = 0; axis < 3; axis++) {
        const uint32_t size = grid->output->size[axis];
        grid->wraps[axis] = ug_wfc_wraps(grid->def, grid->output->flat, axis);
        if (grid->wraps[axis] && size % patterns->stride) {
            return ug_fail_at(grid->build, UG_ERROR_PROPERTY, &grid->def->size,
                              "tiles cannot wrap at this size; use a multiple of pattern_size");
        }
        const uint32_t span = size - (grid->wraps[axis] ? patterns->stride : patterns->size[axis]);
        grid->size[axis] = (span + patterns->stride - 1) / patterns->stride + 1;
    }
    ug_wave *wave = &grid->wave;
    *wave = (ug_wave){.patterns = patterns,
                      .count = grid->size[0] * grid->size[1] * grid->size[2],
                      .bias = grid->def->zones.count ? bias_by_zones : NULL,
                      .context = grid,
                      .attempts = grid->def->attempts,
                      .backtracks = grid->def->backtracks};
    if (!ug_wave_open(grid->build, wave)) {
        return false;
    }
    wave->sides = grid->output->flat ? 4 : 6;
    const uint32_t steps[3] = {1, grid->size[0], grid->size[0] * grid->size[1]};
    uint32_t at[3] = {0};
    for (uint32_t place = 0; place < wave->count; place++, ug_advance_in(grid->size, at)) {
        for (size_t axis = 0; axis < 3; axis++) {
            const uint32_t last = grid->size[axis] - 1, span = last * steps[axis];
            const uint32_t before = grid->wraps[axis] ? place + span : wave->count;
            const uint32_t after = grid->wraps[axis] ? place - span : wave->count;
            wave->beside[place][2 * axis] = at[axis] > 0 ? place - steps[axis] : before;
            wave->beside[place][2 * axis + 1] = at[axis] < last ? place + steps[axis] : after;
        }
    }
    return true;
}

/* Allows every pattern everywhere; with `ground`, only at the heights where the samples have it. */
static bool allow_patterns(const grid_solver *grid)
{
    const ug_wave *wave = &grid->wave;
    uint64_t *allowed = UG_SCRATCH_ZEROED(grid->build, uint64_t, (size_t)2 * wave->words);
    if (!allowed) {
        return false;
    }
    for (uint32_t i = 0; i < grid->patterns->list.count; i++) {
        const uint32_t seen = grid->def->ground ? grid->patterns->list.items[i].seen : UINT32_MAX;
        allowed[i / 64] |= (uint64_t)((seen & UG_SEEN_ABOVE) != 0) << i % 64;
        allowed[wave->words + i / 64] |= (uint64_t)((seen & UG_SEEN_ON_GROUND) != 0) << i % 64;
    }
    uint32_t at[3] = {0};
    for (uint32_t place = 0; place < wave->count; place++, ug_advance_in(grid->size, at)) {
        const bool lowest = at[1] == (grid->output->flat ? grid->size[1] - 1 : 0);
        memcpy(ug_wave_bits(wave, place), allowed + (lowest ? wave->words : 0),
               wave->words * sizeof *allowed);
        if (place % 4096 == 0 && !ug_progress(grid->build, 0)) {
            return false;
        }
    }
    return true;
}

/* Bans the patterns that would put another kind in a cell. If none is left, the error blames
 * `field`, a member of the definition. */
static bool fix_cell(const grid_solver *grid, const uint32_t at[3], int32_t kind, const void *field)
{
    uint32_t offset;
    uint64_t *bits = ug_wave_bits(&grid->wave, place_of(grid, at, &offset)), left = 0;
    for (uint32_t word = 0; word < grid->wave.words; word++) {
        for (uint64_t rest = bits[word]; rest; rest &= rest - 1) {
            const uint32_t bit = (uint32_t)ug_lowest_bit(rest);
            bits[word] ^=
                (uint64_t)(ug_pattern_cells(grid->patterns, word * 64 + bit)[offset] != kind)
                << bit;
        }
        left |= bits[word];
    }
    if (!left) {
        return ug_fail_at(grid->build, UG_ERROR_IMPOSSIBLE, field,
                          "no solution: no pattern puts kind %d at cell (%u, %u, %u); free the "
                          "cell, or add to the sample",
                          kind, at[0], at[1], at[2]);
    }
    return at[0] % 16 != 0 || ug_progress(grid->build, 0);
}

static bool fix_zone(const grid_solver *grid, const ug_wfc_zone_def *zone)
{
    uint32_t at[3] = {0};
    const size_t count = zone->fixed ? ug_cells_count(grid->output) : 0;
    for (size_t cell = 0; cell < count; cell++, ug_advance_in(grid->output->size, at)) {
        if (in_zone(grid, zone, at) && !fix_cell(grid, at, zone->kind, &zone->kind)) {
            return false;
        }
    }
    return true;
}

static bool fix_pins(const grid_solver *grid)
{
    if (grid->def->pinned.count == 0) {
        return true;
    }
    ug_cells pins = *grid->output;
    uint32_t at[3] = {0};
    pins.kinds = UG_SCRATCH_ZEROED(grid->build, uint8_t, ug_cells_count(&pins));
    bool ok = pins.kinds && ug_marks_paint(grid->build, &grid->def->pinned, 1, 254, &pins);
    for (size_t cell = 0; ok && cell < ug_cells_count(&pins);
         cell++, ug_advance_in(pins.size, at)) {
        ok = !pins.kinds[cell] || fix_cell(grid, at, pins.kinds[cell] - 1, &grid->def->pinned);
    }
    ug_scratch_free(grid->build, pins.kinds);
    return ok;
}

/* Fixes every cell outside a region to the kind that it has now. */
static bool fix_all_but(const grid_solver *grid, const ug_mark *region)
{
    uint32_t at[3] = {0};
    for (size_t cell = 0; cell < ug_cells_count(grid->output);
         cell++, ug_advance_in(grid->output->size, at)) {
        bool inside = true;
        for (int axis = 0; axis < 3; axis++) {
            inside = inside && at[axis] >= region->from[axis] && at[axis] < region->end[axis];
        }
        if (!inside && !fix_cell(grid, at, grid->output->kinds[cell], &grid->def->regrown)) {
            return false;
        }
    }
    return true;
}

/* Solves the wave and writes the output. With a `region`, the cells outside it stay as they are. */
static bool fill(grid_solver *grid, const ug_mark *region, uint64_t key)
{
    bool ok = allow_patterns(grid) && (!region || fix_all_but(grid, region)) && fix_pins(grid);
    for (uint32_t i = 0; ok && i < grid->def->zones.count; i++) {
        ok = fix_zone(grid, grid->def->zones.items[i].def);
    }
    const ug_wave_outcome outcome =
        ok ? ug_wave_solve(grid->build, &grid->wave, key) : UG_WAVE_FAILED;
    uint32_t at[3] = {0}, offset;
    if (outcome != UG_WAVE_SOLVED) {
        corner_of(grid, grid->wave.conflict, at);
        return outcome != UG_WAVE_FAILED
            && ug_fail(grid->build, UG_ERROR_IMPOSSIBLE,
                       "no solution: no pattern fits at cell (%u, %u, %u) %s", at[0], at[1], at[2],
                       outcome == UG_WAVE_IMPOSSIBLE
                           ? "whatever is chosen, given the size, ground and fixed cells; change "
                             "those, or add to the sample"
                           : "when the last attempt ended; raise attempts or backtracks, or lower "
                             "pattern_size");
    }
    for (size_t cell = 0; cell < ug_cells_count(grid->output);
         cell++, ug_advance_in(grid->output->size, at)) {
        const uint32_t pattern = ug_wave_pattern(&grid->wave, place_of(grid, at, &offset));
        grid->output->kinds[cell] = ug_pattern_cells(grid->patterns, pattern)[offset];
    }
    return true;
}

bool ug_wfc_solve(ug_build *build, const ug_wfc_def *def, const ug_patterns *patterns,
                  ug_cells *output, ug_wave *solved)
{
    grid_solver grid = {.build = build, .def = def, .patterns = patterns, .output = output};
    const uint64_t key = ug_key(build->seed, "collapse");
    uint32_t regions = 0;
    bool ok = ug_marks_count(build, &def->regrown, &regions) && open_wave(&grid)
           && fill(&grid, NULL, key);
    for (uint32_t i = 0; ok && i < regions; i++) {
        const ug_mark region = ug_mark_at(&def->regrown, i, output->size);
        ok = fill(&grid, &region, ug_hash(key, (uint64_t)region.value));
    }
    *solved = grid.wave;
    solved->context = NULL;
    return ok;
}
