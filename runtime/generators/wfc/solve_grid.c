/* A collapse that fills a box of cells: its ground, zones, pins and regrown regions. */
#include "cells/marks.h"
#include "core/random.h"
#include "generators/wfc/solver.h"
#include "generators/wfc/wfc.h"

#include <string.h>

typedef struct collapse {
    ug_build *build;
    const ug_wfc_def *def;
    const ug_patterns *patterns;
    ug_cells *output;
    uint32_t size[3]; /* in places */
    bool wraps[3];
    ug_wave wave;
} collapse;

static bool in_zone(const collapse *c, const ug_wfc_zone_def *zone, const uint32_t at[3])
{
    return (float)at[0] >= zone->from.x && (float)at[0] <= zone->to.x
        && (float)at[1] >= zone->from.y && (float)at[1] <= zone->to.y
        && (c->output->flat || ((float)at[2] >= zone->from.z && (float)at[2] <= zone->to.z));
}

static void corner_of(const collapse *c, uint32_t place, uint32_t at[3])
{
    ug_position_in(c->size, place, at);
    for (int axis = 0; axis < 3; axis++) {
        at[axis] *= c->patterns->stride;
    }
}

/* The place that decides a cell of the output, and where the cell lies in its pattern. */
static uint32_t place_of(const collapse *c, const uint32_t at[3], uint32_t *offset)
{
    const uint32_t stride = c->patterns->stride;
    uint32_t place = 0;
    *offset = 0;
    for (int axis = 2; axis >= 0; axis--) {
        const uint32_t along = UG_MIN(stride > 1 ? at[axis] / stride : at[axis], c->size[axis] - 1);
        place = place * c->size[axis] + along;
        *offset = *offset * c->patterns->size[axis] + at[axis] - along * stride;
    }
    return place;
}

static double bias_by_zones(const void *context, uint32_t place, uint32_t pattern)
{
    const collapse *c = context;
    uint32_t at[3];
    corner_of(c, place, at);
    double bias = 1;
    for (uint32_t i = 0; i < c->def->zones.count; i++) {
        const ug_wfc_zone_def *zone = c->def->zones.items[i].def;
        if (zone->weight != 1 && in_zone(c, zone, at)
            && memchr(ug_pattern_cells(c->patterns, pattern), zone->kind,
                      c->patterns->blocks.volume)) {
            bias = UG_CLAMP(bias * zone->weight, 1e-30, 1e30);
        }
    }
    return bias;
}

static bool open_wave(collapse *c)
{
    const ug_patterns *patterns = c->patterns;
    for (int axis = 0; axis < 3; axis++) {
        const uint32_t size = c->output->size[axis];
        c->wraps[axis] = ug_wfc_wraps(c->def, c->output->flat, axis);
        if (c->wraps[axis] && size % patterns->stride) {
            return ug_fail_at(c->build, UG_ERROR_PROPERTY, &c->def->size,
                              "tiles cannot wrap at this size; use a multiple of pattern_size");
        }
        const uint32_t span = size - (c->wraps[axis] ? patterns->stride : patterns->size[axis]);
        c->size[axis] = (span + patterns->stride - 1) / patterns->stride + 1;
    }
    ug_wave *wave = &c->wave;
    *wave = (ug_wave){.patterns = patterns,
                      .count = c->size[0] * c->size[1] * c->size[2],
                      .bias = c->def->zones.count ? bias_by_zones : NULL,
                      .context = c,
                      .attempts = c->def->attempts,
                      .backtracks = c->def->backtracks};
    if (!ug_wave_open(c->build, wave)) {
        return false;
    }
    wave->sides = c->output->flat ? 4 : 6;
    const uint32_t steps[3] = {1, c->size[0], c->size[0] * c->size[1]};
    uint32_t at[3] = {0};
    for (uint32_t place = 0; place < wave->count; place++, ug_advance_in(c->size, at)) {
        for (size_t axis = 0; axis < 3; axis++) {
            const uint32_t last = c->size[axis] - 1, span = last * steps[axis];
            const uint32_t before = c->wraps[axis] ? place + span : wave->count;
            const uint32_t after = c->wraps[axis] ? place - span : wave->count;
            wave->beside[place][2 * axis] = at[axis] > 0 ? place - steps[axis] : before;
            wave->beside[place][2 * axis + 1] = at[axis] < last ? place + steps[axis] : after;
        }
    }
    return true;
}

static bool allow_patterns(const collapse *c)
{
    const ug_wave *wave = &c->wave;
    uint64_t *allowed = UG_SCRATCH_ZEROED(c->build, uint64_t, (size_t)2 * wave->words);
    if (!allowed) {
        return false;
    }
    for (uint32_t i = 0; i < c->patterns->list.count; i++) {
        const uint32_t seen = c->def->ground ? c->patterns->list.items[i].seen : UINT32_MAX;
        allowed[i / 64] |= (uint64_t)((seen & UG_SEEN_ABOVE) != 0) << i % 64;
        allowed[wave->words + i / 64] |= (uint64_t)((seen & UG_SEEN_ON_GROUND) != 0) << i % 64;
    }
    uint32_t at[3] = {0};
    for (uint32_t place = 0; place < wave->count; place++, ug_advance_in(c->size, at)) {
        const bool lowest = at[1] == (c->output->flat ? c->size[1] - 1 : 0);
        memcpy(ug_wave_bits(wave, place), allowed + (lowest ? wave->words : 0),
               wave->words * sizeof *allowed);
        if (place % 4096 == 0 && !ug_progress(c->build, 0)) {
            return false;
        }
    }
    return true;
}

static bool fix_cell(const collapse *c, const uint32_t at[3], int32_t kind, const void *field)
{
    uint32_t offset;
    uint64_t *bits = ug_wave_bits(&c->wave, place_of(c, at, &offset)), left = 0;
    for (uint32_t word = 0; word < c->wave.words; word++) {
        for (uint64_t rest = bits[word]; rest; rest &= rest - 1) {
            const uint32_t bit = (uint32_t)ug_lowest_bit(rest);
            bits[word] ^= (uint64_t)(ug_pattern_cells(c->patterns, word * 64 + bit)[offset] != kind)
                       << bit;
        }
        left |= bits[word];
    }
    return left ? at[0] % 16 || ug_progress(c->build, 0)
                : ug_fail_at(c->build, UG_ERROR_IMPOSSIBLE, field,
                             "no solution: no pattern puts kind %d at cell (%u, %u, %u); free the "
                             "cell, or add to the sample",
                             kind, at[0], at[1], at[2]);
}

static bool fix_zone(const collapse *c, const ug_wfc_zone_def *zone)
{
    uint32_t at[3] = {0};
    const size_t count = zone->fixed ? ug_cells_count(c->output) : 0;
    for (size_t cell = 0; cell < count; cell++, ug_advance_in(c->output->size, at)) {
        if (in_zone(c, zone, at) && !fix_cell(c, at, zone->kind, &zone->kind)) {
            return false;
        }
    }
    return true;
}

static bool fix_pins(const collapse *c)
{
    if (c->def->pinned.count == 0) {
        return true;
    }
    ug_cells pins = *c->output;
    uint32_t at[3] = {0};
    pins.kinds = UG_SCRATCH_ZEROED(c->build, uint8_t, ug_cells_count(&pins));
    bool ok = pins.kinds && ug_marks_paint(c->build, &c->def->pinned, 1, 254, &pins);
    for (size_t cell = 0; ok && cell < ug_cells_count(&pins);
         cell++, ug_advance_in(pins.size, at)) {
        ok = !pins.kinds[cell] || fix_cell(c, at, pins.kinds[cell] - 1, &c->def->pinned);
    }
    ug_scratch_free(c->build, pins.kinds);
    return ok;
}

static bool fix_all_but(const collapse *c, const ug_mark *region)
{
    uint32_t at[3] = {0};
    for (size_t cell = 0; cell < ug_cells_count(c->output);
         cell++, ug_advance_in(c->output->size, at)) {
        bool inside = true;
        for (int axis = 0; axis < 3; axis++) {
            inside = inside && at[axis] >= region->from[axis] && at[axis] < region->end[axis];
        }
        if (!inside && !fix_cell(c, at, c->output->kinds[cell], &c->def->regrown)) {
            return false;
        }
    }
    return true;
}

/* With a `region`, the cells outside it stay as they are. */
static bool fill(collapse *c, const ug_mark *region, uint64_t key)
{
    bool ok = allow_patterns(c) && (!region || fix_all_but(c, region)) && fix_pins(c);
    for (uint32_t i = 0; ok && i < c->def->zones.count; i++) {
        ok = fix_zone(c, c->def->zones.items[i].def);
    }
    const ug_wave_outcome outcome = ok ? ug_wave_solve(c->build, &c->wave, key) : UG_WAVE_FAILED;
    uint32_t at[3] = {0}, offset;
    if (outcome != UG_WAVE_SOLVED) {
        corner_of(c, c->wave.conflict, at);
        return outcome != UG_WAVE_FAILED
            && ug_fail(c->build, UG_ERROR_IMPOSSIBLE,
                       "no solution: no pattern fits at cell (%u, %u, %u) %s", at[0], at[1], at[2],
                       outcome == UG_WAVE_IMPOSSIBLE
                           ? "whatever is chosen, given the size, ground and fixed cells; change "
                             "those, or add to the sample"
                           : "when the last attempt ended; raise attempts or backtracks, or lower "
                             "pattern_size");
    }
    for (size_t cell = 0; cell < ug_cells_count(c->output);
         cell++, ug_advance_in(c->output->size, at)) {
        const uint32_t pattern = ug_wave_pattern(&c->wave, place_of(c, at, &offset));
        c->output->kinds[cell] = ug_pattern_cells(c->patterns, pattern)[offset];
    }
    return true;
}

bool ug_wfc_solve(ug_build *build, const ug_wfc_def *def, const ug_patterns *patterns,
                  ug_cells *output, ug_wave *solved)
{
    collapse c = {.build = build, .def = def, .patterns = patterns, .output = output};
    const uint64_t key = ug_key(build->seed, "collapse");
    uint32_t regions = 0;
    bool ok =
        ug_marks_count(build, &def->regrown, &regions) && open_wave(&c) && fill(&c, NULL, key);
    for (uint32_t i = 0; ok && i < regions; i++) {
        const ug_mark region = ug_mark_at(&def->regrown, i, output->size);
        ok = fill(&c, &region, ug_hash(key, (uint64_t)region.value));
    }
    *solved = c.wave;
    solved->context = NULL;
    return ok;
}
