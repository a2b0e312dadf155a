/* The search. Each place has one bit a pattern, and a trail of changed words undoes choices. */
#include "random.h"
#include "wfc.h"

#include <string.h>

#define NONE UINT32_MAX

typedef struct change {
    uint64_t removed;
    uint32_t place, word;
} change;

typedef struct choice {
    size_t trail_length;
    uint32_t place, pattern;
} choice;

typedef struct wave {
    ug_build *build;
    const ug_wfc_def *def;
    const ug_patterns *patterns;
    const ug_cells *output;
    uint32_t size[3], count, words;
    uint64_t *bits, *offered, stamp; /* a socket is on offer while it holds the stamp */
    uint32_t *left;                  /* patterns at each place */
    uint64_t *ranks;                 /* a tournament tree; ranks[1] names the next place */
    uint32_t *queue, head, waiting;
    bool *queued;
    double *sums;
    uint32_t conflict; /* a place with no pattern left, or NONE */
    uint64_t key;
    UG_ARRAY(change) trail;
    UG_ARRAY(choice) choices;
} wave;

static uint64_t *bits_of(const wave *w, uint32_t place)
{
    return w->bits + (size_t)place * w->words;
}

static const uint8_t *block_of(const wave *w, uint32_t pattern)
{
    return w->patterns->blocks.cells.items + (size_t)pattern * w->patterns->blocks.volume;
}

static uint32_t count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    return (uint32_t)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
}

/* Fewest patterns first. Ties go in order, for a compact front leaves no holes to get stuck in. */
static void rank(wave *w, uint32_t place)
{
    uint32_t node = w->count + place;
    w->ranks[node] = w->left[place] > 1 ? (uint64_t)w->left[place] << 32 | place : UINT64_MAX;
    for (node /= 2; node > 0; node /= 2) {
        uint64_t best = UG_MIN(w->ranks[2 * node], w->ranks[2 * node + 1]);
        if (best == w->ranks[node]) {
            break;
        }
        w->ranks[node] = best;
    }
}

static void enqueue(wave *w, uint32_t place)
{
    if (!w->queued[place]) {
        w->queued[place] = true;
        w->queue[(w->head + w->waiting++) % w->count] = place;
    }
}

static void ban(wave *w, uint32_t place, uint32_t word, uint64_t removed)
{
    removed &= bits_of(w, place)[word];
    if (!removed
        || (w->choices.count && !UG_PUSH(w->build, &w->trail, (change){removed, place, word}))) {
        return;
    }
    bits_of(w, place)[word] ^= removed;
    w->left[place] -= count_bits(removed);
    if (w->left[place] == 0 && w->conflict == NONE) {
        w->conflict = place;
    }
    enqueue(w, place);
}

static void narrow(wave *w, uint32_t from, uint32_t to, uint32_t side)
{
    const ug_pattern *list = w->patterns->list.items;
    uint64_t *offered = w->offered;
    uint64_t stamp = ++w->stamp;
    for (uint32_t word = 0; word < w->words; word++) {
        for (uint64_t bits = bits_of(w, from)[word]; bits; bits &= bits - 1) {
            offered[list[word * 64 + ug_lowest_bit(bits)].sockets[side]] = stamp;
        }
    }
    for (uint32_t word = 0; word < w->words; word++) {
        uint64_t removed = 0;
        for (uint64_t bits = bits_of(w, to)[word]; bits; bits &= bits - 1) {
            int bit = ug_lowest_bit(bits);
            removed |= (uint64_t)(offered[list[word * 64 + bit].sockets[side ^ 1]] != stamp) << bit;
        }
        if (removed) {
            ban(w, to, word, removed);
        }
    }
}

/* Empties the queue even after a conflict. False if the build has failed. */
static bool propagate(wave *w)
{
    for (uint32_t step = 1; w->waiting > 0; step++) {
        uint32_t place = w->queue[w->head];
        w->head = (w->head + 1) % w->count;
        w->waiting--;
        w->queued[place] = false;
        rank(w, place);
        uint32_t at[3];
        ug_wfc_position(w->size, place, at);
        const uint32_t steps[3] = {1, w->size[0], w->size[0] * w->size[1]};
        for (uint32_t side = 0; side < 6 && w->conflict == NONE; side++) {
            uint32_t axis = side / 2;
            uint32_t last = w->size[axis] - 1;
            bool at_edge = at[axis] == (side % 2 ? last : 0);
            if (!at_edge) {
                narrow(w, place, side % 2 ? place + steps[axis] : place - steps[axis], side);
            } else if (w->patterns->wraps[axis]) {
                uint32_t span = last * steps[axis];
                narrow(w, place, side % 2 ? place - span : place + span, side);
            }
        }
        if (step % 256 == 0 && !ug_progress(w->build, (float)w->choices.count / (float)w->count)) {
            return false;
        }
    }
    return !ug_failed(w->build);
}

static bool in_zone(const wave *w, const ug_wfc_zone_def *zone, const uint32_t at[3])
{
    return (float)at[0] >= zone->from.x && (float)at[0] <= zone->to.x
        && (float)at[1] >= zone->from.y && (float)at[1] <= zone->to.y
        && (w->output->flat || ((float)at[2] >= zone->from.z && (float)at[2] <= zone->to.z));
}

static void corner_of(const wave *w, uint32_t place, uint32_t at[3])
{
    ug_wfc_position(w->size, place, at);
    for (int axis = 0; axis < 3; axis++) {
        at[axis] *= w->patterns->stride;
    }
}

/* The place that decides a cell of the output, and where the cell lies in its pattern. */
static uint32_t place_of(const wave *w, const uint32_t at[3], uint32_t *offset)
{
    uint32_t place = 0;
    *offset = 0;
    for (int axis = 2; axis >= 0; axis--) {
        uint32_t along = UG_MIN(at[axis] / w->patterns->stride, w->size[axis] - 1);
        place = place * w->size[axis] + along;
        *offset = *offset * w->patterns->size[axis] + at[axis] - along * w->patterns->stride;
    }
    return place;
}

static uint32_t draw(wave *w, uint32_t place)
{
    uint32_t at[3];
    corner_of(w, place, at);
    double sum = 0;
    for (uint32_t word = 0; word < w->words; word++) {
        for (uint64_t bits = bits_of(w, place)[word]; bits; bits &= bits - 1) {
            uint32_t pattern = word * 64 + ug_lowest_bit(bits);
            double weight = w->patterns->list.items[pattern].frequency;
            for (uint32_t i = 0; i < w->def->zones.count; i++) {
                const ug_wfc_zone_def *zone = w->def->zones.items[i].def;
                if (in_zone(w, zone, at)
                    && memchr(block_of(w, pattern), zone->kind, w->patterns->blocks.volume)) {
                    weight *= zone->weight;
                }
            }
            sum += weight;
            w->sums[pattern] = sum;
        }
    }
    double target = sum * ug_unit_double(ug_hash(w->key, place));
    uint32_t pattern = 0;
    for (uint32_t word = 0; word < w->words; word++) {
        for (uint64_t bits = bits_of(w, place)[word]; bits; bits &= bits - 1) {
            pattern = word * 64 + ug_lowest_bit(bits);
            if (w->sums[pattern] > target) {
                return pattern;
            }
        }
    }
    return pattern;
}

static void undo(wave *w, size_t trail_length)
{
    while (w->trail.count > trail_length) {
        change last = w->trail.items[--w->trail.count];
        bits_of(w, last.place)[last.word] |= last.removed;
        w->left[last.place] += count_bits(last.removed);
        rank(w, last.place);
    }
    w->conflict = NONE;
}

static bool fail_at_conflict(const wave *w, const char *why)
{
    uint32_t at[3];
    corner_of(w, w->conflict, at);
    return ug_fail(w->build, UG_ERROR_IMPOSSIBLE,
                   "no solution: no pattern fits at cell (%u, %u, %u) %s", at[0], at[1], at[2],
                   why);
}

static bool search(wave *w)
{
    int32_t attempt = 1;
    int32_t backtracks = 0;
    for (uint32_t step = 0; propagate(w); step++) {
        if (step % 16 == 0 && !ug_progress(w->build, (float)w->choices.count / (float)w->count)) {
            return false;
        }
        if (w->conflict == NONE) {
            if (w->ranks[1] == UINT64_MAX) {
                return true;
            }
            uint32_t place = (uint32_t)w->ranks[1];
            uint32_t pattern = draw(w, place);
            if (!UG_PUSH(w->build, &w->choices, (choice){w->trail.count, place, pattern})) {
                return false;
            }
            for (uint32_t word = 0; word < w->words; word++) {
                ban(w, place, word, ~((uint64_t)(word == pattern / 64) << pattern % 64));
            }
        } else if (w->choices.count == 0) {
            return fail_at_conflict(w, "whatever is chosen, given the size, ground and fixed "
                                       "cells; change those, or add to the sample");
        } else if (backtracks++ < w->def->backtracks) {
            choice last = w->choices.items[--w->choices.count];
            undo(w, last.trail_length);
            ban(w, last.place, last.pattern / 64, (uint64_t)1 << last.pattern % 64);
        } else if (attempt++ < w->def->attempts) {
            undo(w, 0);
            w->choices.count = 0;
            w->key = ug_scramble(w->key + 1);
            backtracks = 0;
        } else {
            return fail_at_conflict(
                w,
                "when the last attempt ended; raise attempts or backtracks, or lower pattern_size");
        }
    }
    return false;
}

static bool open_wave(wave *w)
{
    ug_build *build = w->build;
    const ug_patterns *patterns = w->patterns;
    for (int axis = 0; axis < 3; axis++) {
        uint32_t size = w->output->size[axis];
        if (patterns->wraps[axis] && size % patterns->stride) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &w->def->size,
                              "tiles cannot wrap at this size; use a multiple of pattern_size");
        }
        uint32_t span =
            patterns->wraps[axis] ? size - patterns->stride : size - patterns->size[axis];
        w->size[axis] = (span + patterns->stride - 1) / patterns->stride + 1;
    }
    w->count = w->size[0] * w->size[1] * w->size[2];
    w->words = (patterns->blocks.count + 63) / 64;
    w->bits = UG_SCRATCH_ZEROED(build, uint64_t, (size_t)w->count * w->words);
    w->offered = UG_SCRATCH_ZEROED(build, uint64_t, patterns->socket_count);
    w->ranks = UG_SCRATCH_ZEROED(build, uint64_t, 2 * w->count);
    w->left = UG_SCRATCH_ZEROED(build, uint32_t, w->count);
    w->queue = UG_SCRATCH_ZEROED(build, uint32_t, w->count);
    w->queued = UG_SCRATCH_ZEROED(build, bool, w->count);
    w->sums = UG_SCRATCH_ZEROED(build, double, patterns->blocks.count);
    return w->bits && w->offered && w->ranks && w->left && w->queue && w->queued && w->sums;
}

static bool allow_patterns(wave *w)
{
    for (uint32_t place = 0; place < w->count; place++) {
        uint32_t at[3];
        ug_wfc_position(w->size, place, at);
        bool lowest = at[1] == (w->output->flat ? w->size[1] - 1 : 0);
        for (uint32_t i = 0; i < w->patterns->blocks.count; i++) {
            if (!w->def->ground
                || w->patterns->list.items[i].seen & (lowest ? UG_SEEN_ON_GROUND : UG_SEEN_ABOVE)) {
                bits_of(w, place)[i / 64] |= (uint64_t)1 << i % 64;
                w->left[place]++;
            }
        }
        w->conflict = w->left[place] ? w->conflict : place;
        enqueue(w, place);
        if (place % 256 == 0 && !ug_progress(w->build, 0)) {
            return false;
        }
    }
    return true;
}

static bool fix_cells(wave *w, const ug_wfc_zone_def *zone)
{
    for (uint32_t cell = 0; zone->fixed && cell < ug_cells_count(w->output); cell++) {
        uint32_t at[3];
        uint32_t offset;
        ug_wfc_position(w->output->size, cell, at);
        if (!in_zone(w, zone, at)) {
            continue;
        }
        uint32_t place = place_of(w, at, &offset);
        for (uint32_t i = 0; i < w->patterns->blocks.count; i++) {
            ban(w, place, i / 64, (uint64_t)(block_of(w, i)[offset] != zone->kind) << i % 64);
        }
        if (w->left[place] == 0) {
            return ug_fail_at(w->build, UG_ERROR_IMPOSSIBLE, &zone->kind,
                              "no solution: no pattern puts kind %d at cell (%u, %u, %u); change "
                              "the zone, or add to the sample",
                              zone->kind, at[0], at[1], at[2]);
        }
        if (!ug_progress(w->build, 0)) {
            return false;
        }
    }
    return true;
}

bool ug_wfc_solve(ug_build *build, const ug_wfc_def *def, const ug_patterns *patterns,
                  ug_cells *output)
{
    wave w = {.build = build,
              .def = def,
              .patterns = patterns,
              .output = output,
              .conflict = NONE,
              .key = ug_key(build->seed, "collapse")};
    bool ok = open_wave(&w) && allow_patterns(&w);
    for (uint32_t i = 0; ok && i < def->zones.count; i++) {
        ok = fix_cells(&w, def->zones.items[i].def);
    }
    if (!ok || !search(&w)) {
        return false;
    }
    for (uint32_t cell = 0; cell < ug_cells_count(output); cell++) {
        uint32_t at[3];
        uint32_t offset;
        ug_wfc_position(output->size, cell, at);
        const uint64_t *bits = bits_of(&w, place_of(&w, at, &offset));
        uint32_t word = 0;
        while (!bits[word]) {
            word++;
        }
        output->kinds[cell] = block_of(&w, word * 64 + ug_lowest_bit(bits[word]))[offset];
    }
    return true;
}
