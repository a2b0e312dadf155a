/* A conflict is met in three ways, each when the one before has not helped: taking choices back,
 * clearing ever more of what lies around it, and starting afresh. */
#include "generators/wfc/solver.h"

#include "core/random.h"
#include "generators/wfc/adjacency.h"

#include <string.h>

#define FEW 16             /* patterns at a place, from which every loss is passed on */
#define FIRST_RADIUS 7     /* steps around a conflict that are cleared at first */
#define TRAIL_ENTRIES 4096 /* past this, older choices can no longer be taken back */
#define DECIDED UINT64_MAX

typedef struct choice {
    size_t trail_length;
    uint32_t place, pattern;
} choice;

typedef struct solver {
    ug_wave wave;
    ug_build *build;
    ug_adjacency supports;
    uint64_t key, *start; /* the bits before any choice */
    uint64_t *ranks;      /* a tournament tree; ranks[1] names the next place */
    uint32_t *queue, queue_mask, head, tail, *cleared;
    bool *queued, is_exhaustive; /* the latter while nothing was cleared or forgotten */
    uint32_t *passed_on;         /* how many patterns each place had when it last narrowed others */
    uint32_t *saved, epoch;      /* a place is on the trail since this choice if they are equal */
    UG_ARRAY(uint64_t) trail;    /* the earlier bits of a place, then the place */
    UG_ARRAY(choice) choices;
    uint32_t depth, steps, undecided, most_decided, radius;
} solver;

bool ug_wave_open(ug_build *build, ug_wave *wave)
{
    wave->words = ((uint32_t)wave->patterns->list.count + 63) / 64;
    wave->sides = 6;
    /* The place past the last stands for no neighbour. It has no patterns to lose. */
    wave->bits = UG_SCRATCH_ZEROED(build, uint64_t, (size_t)(wave->count + 1) * wave->words);
    wave->beside = ug_alloc(build, &build->scratch, wave->count + 1, sizeof *wave->beside);
    return wave->bits && wave->beside;
}

static inline uint32_t count_patterns(const uint64_t *bits, uint32_t words)
{
    uint32_t count = 0;
    for (uint32_t word = 0; word < words; word++) {
        count += (uint32_t)ug_count_bits(bits[word]);
    }
    return count;
}

/* Fewest patterns first. Ties go in order, for a compact front leaves no holes to get stuck in. */
static inline void rank(solver *s, uint32_t place, uint64_t left)
{
    uint64_t urgency = 0;
    for (uint32_t word = 0; s->wave.urgent && word < s->wave.words; word++) {
        urgency |= ug_wave_bits(&s->wave, place)[word] & s->wave.urgent[word];
    }
    uint64_t *ranks = s->ranks;
    uint64_t best = left > 1 ? (uint64_t)!urgency << 60 | left << 32 | place : DECIDED;
    s->undecided = s->undecided + (best != DECIDED) - (ranks[s->wave.count + place] != DECIDED);
    for (uint32_t node = s->wave.count + place; node > 0 && ranks[node] != best; node /= 2) {
        ranks[node] = best;
        best = UG_MIN(best, ranks[node ^ 1]);
    }
}

static inline void enqueue(solver *s, uint32_t place)
{
    s->queue[s->tail & s->queue_mask] = place;
    s->tail += !s->queued[place];
    s->queued[place] = true;
}

/* Before a place changes. The trail must have room. */
UG_FORCE_INLINE void touch(solver *s, uint32_t place, uint32_t words)
{
    uint64_t *entry = s->trail.items + s->trail.count;
    for (uint32_t word = 0; word < words; word++) {
        entry[word] = s->wave.bits[(size_t)place * words + word];
    }
    entry[words] = place;
    s->trail.count += (size_t)(s->saved[place] != s->epoch && s->choices.count) * (words + 1);
    s->saved[place] = s->epoch;
    enqueue(s, place);
}

/* A large set that has lost little tells its neighbours next to nothing, yet costs the most. Once
 * choices are being made, it waits until it has halved. Single patterns never wait. */
static inline bool can_wait(const solver *s, uint32_t place, uint32_t left)
{
    return s->epoch > 0 && left > FEW && left <= s->passed_on[place]
        && 2 * left > s->passed_on[place];
}

/* Stops at a conflict, and leaves what is not done in the queue. */
UG_FORCE_INLINE bool propagate_words(solver *s, uint32_t words)
{
    while (s->head != s->tail) {
        /* With room for the choice that may follow. */
        if (!UG_RESERVE(s->build, &s->trail, (size_t)8 * (words + 1))
            || (++s->steps % (words > 8 ? 16 : 1024) == 0
                && !ug_progress(s->build, (float)s->depth / (float)s->wave.count))) {
            return false;
        }
        const uint32_t place = s->queue[s->head++ & s->queue_mask];
        s->queued[place] = false;
        const uint64_t *own = s->wave.bits + (size_t)place * words;
        const uint32_t left = count_patterns(own, words);
        rank(s, place, left);
        if (can_wait(s, place, left)) {
            continue;
        }
        s->passed_on[place] = left;
        const uint64_t *fits = ug_adjacency_of(&s->supports, own, words);
        for (uint32_t side = 0; side < s->wave.sides; side++, fits += words) {
            const uint32_t to = s->wave.beside[place][side];
            uint64_t *bits = s->wave.bits + (size_t)to * words, lost = 0, kept = 0;
            for (uint32_t word = 0; word < words; word++) {
                lost |= bits[word] & ~fits[word];
                kept |= bits[word] & fits[word];
            }
            if (!lost) {
                continue;
            }
            if (!kept) {
                s->wave.conflict = to;
                enqueue(s, place);
                return false;
            }
            touch(s, to, words);
            for (uint32_t word = 0; word < words; word++) {
                bits[word] &= fits[word];
            }
        }
    }
    return true;
}

/* False at a conflict, or if the build has failed. */
static bool propagate(solver *s)
{
    switch (s->wave.words) {
    case 1: return propagate_words(s, 1);
    case 2: return propagate_words(s, 2);
    case 3: return propagate_words(s, 3);
    case 4: return propagate_words(s, 4);
    default: return propagate_words(s, s->wave.words);
    }
}

/* Sums the weights at a place until they pass `limit`, and gives the last pattern summed. */
static uint32_t sum_weights(const ug_wave *wave, uint32_t place, double limit, double *sum)
{
    uint32_t pattern = 0;
    *sum = 0;
    for (uint32_t word = 0; word < wave->words; word++) {
        for (uint64_t bits = ug_wave_bits(wave, place)[word]; bits && *sum <= limit;
             bits &= bits - 1) {
            pattern = word * 64 + (uint32_t)ug_lowest_bit(bits);
            *sum += wave->patterns->list.items[pattern].weight
                  * (wave->bias ? wave->bias(wave->context, place, pattern) : 1);
        }
    }
    return pattern;
}

static void forget_older_choices(solver *s)
{
    const size_t dropped = s->choices.count / 2, length = s->choices.items[dropped].trail_length;
    s->choices.count -= dropped;
    for (size_t i = 0; i < s->choices.count; i++) {
        s->choices.items[i] = s->choices.items[i + dropped];
        s->choices.items[i].trail_length -= length;
    }
    s->trail.count -= length;
    memmove(s->trail.items, s->trail.items + length, s->trail.count * sizeof *s->trail.items);
    s->is_exhaustive = false;
}

static bool choose(solver *s, uint32_t place)
{
    const uint32_t words = s->wave.words;
    if (s->trail.count > (size_t)TRAIL_ENTRIES * (words + 1) && s->choices.count > 32) {
        forget_older_choices(s);
    }
    double sum;
    sum_weights(&s->wave, place, 1e300, &sum);
    const double target = sum * ug_unit_double(ug_hash(s->key, place));
    const uint32_t pattern = sum_weights(&s->wave, place, target, &sum);
    if (!UG_PUSH(s->build, &s->choices, (choice){s->trail.count, place, pattern})) {
        return false;
    }
    s->depth++;
    s->epoch++;
    touch(s, place, words);
    for (uint32_t word = 0; word < words; word++) {
        ug_wave_bits(&s->wave, place)[word] = (uint64_t)(word == pattern / 64) << pattern % 64;
    }
    return true;
}

/* Undoes the last choice, and bans it. */
static void backtrack(solver *s)
{
    const uint32_t words = s->wave.words;
    const choice last = s->choices.items[--s->choices.count];
    while (s->head != s->tail) {
        s->queued[s->queue[s->head++ & s->queue_mask]] = false;
    }
    while (s->trail.count > last.trail_length) {
        s->trail.count -= words + 1;
        const uint64_t *entry = s->trail.items + s->trail.count;
        const uint32_t place = (uint32_t)entry[words];
        memcpy(ug_wave_bits(&s->wave, place), entry, words * sizeof *entry);
        s->passed_on[place] = count_patterns(entry, words);
        rank(s, place, s->passed_on[place]);
    }
    s->depth--;
    s->epoch++;
    touch(s, last.place, words);
    ug_wave_bits(&s->wave, last.place)[last.pattern / 64] ^= (uint64_t)1 << last.pattern % 64;
}

static void reset_place(solver *s, uint32_t place)
{
    uint64_t *bits = ug_wave_bits(&s->wave, place);
    const uint64_t *start = s->start + (size_t)place * s->wave.words;
    if (memcmp(bits, start, s->wave.words * sizeof *bits) == 0) {
        return;
    }
    memcpy(bits, start, s->wave.words * sizeof *bits);
    s->passed_on[place] = count_patterns(bits, s->wave.words);
    enqueue(s, place);
    for (uint32_t side = 0; side < s->wave.sides; side++) {
        enqueue(s, s->wave.beside[place][side]);
    }
}

/* Places further off keep what they have lost, which narrows the search but never falsifies it.
 * Returns whether the radius took in all that can be reached. */
static bool clear_around_conflict(solver *s)
{
    const ug_wave *wave = &s->wave;
    const uint32_t decided = wave->count - s->undecided;
    uint32_t count = 1, done = 0;
    s->radius = decided > s->most_decided ? FIRST_RADIUS : s->radius + 1 + s->radius / 8;
    s->most_decided = UG_MAX(s->most_decided, decided);
    s->cleared[0] = wave->conflict;
    s->saved[wave->conflict] = s->saved[wave->count] = ++s->epoch;
    for (uint32_t step = 0; step < s->radius && done < count; step++) {
        for (const uint32_t end = count; done < end; done++) {
            reset_place(s, s->cleared[done]);
            for (uint32_t side = 0; side < wave->sides; side++) {
                const uint32_t to = wave->beside[s->cleared[done]][side];
                s->cleared[count] = to;
                count += s->saved[to] != s->epoch;
                s->saved[to] = s->epoch;
            }
        }
    }
    s->trail.count = s->choices.count = 0;
    s->is_exhaustive = false;
    s->key = ug_scramble(s->key + 1);
    s->most_decided = done == count ? 0 : s->most_decided;
    s->depth = done == count ? 0 : UG_MIN(s->depth, decided);
    return done == count;
}

static ug_wave_outcome search(solver *s)
{
    int32_t attempts = 0, backtracks = 0;
    uint32_t deepest = 0;
    while (!ug_failed(s->build)) {
        if (propagate(s)) {
            if (s->ranks[1] == DECIDED) {
                return UG_WAVE_SOLVED;
            }
            choose(s, (uint32_t)s->ranks[1]);
            continue;
        }
        backtracks = s->depth > deepest ? 0 : backtracks;
        deepest = UG_MAX(deepest, s->depth);
        if (s->choices.count > 0 && backtracks++ < s->wave.backtracks) {
            backtrack(s);
        } else if (s->choices.count == 0 && s->is_exhaustive) {
            return UG_WAVE_IMPOSSIBLE;
        } else if (clear_around_conflict(s) && ++attempts == s->wave.attempts) {
            return UG_WAVE_GAVE_UP;
        } else if (s->choices.count == 0) {
            deepest = 0;
            ug_progress(s->build, (float)s->depth / (float)s->wave.count);
        }
    }
    return UG_WAVE_FAILED;
}

static ug_wave_outcome solve(solver *s)
{
    const uint32_t count = s->wave.count;
    memset(s->ranks, 0xff, (2 * (size_t)count + 2) * sizeof *s->ranks);
    s->queued[count] = true; /* so that it never is */
    for (uint32_t place = 0; place < count; place++) {
        if (count_patterns(ug_wave_bits(&s->wave, place), s->wave.words) == 0) {
            s->wave.conflict = place;
            return UG_WAVE_IMPOSSIBLE;
        }
        enqueue(s, place);
    }
    if (!propagate(s)) {
        return UG_WAVE_IMPOSSIBLE;
    }
    memcpy(s->start, s->wave.bits, (size_t)count * s->wave.words * sizeof *s->start);
    return search(s);
}

ug_wave_outcome ug_wave_solve(ug_build *build, ug_wave *wave, uint64_t key)
{
    const size_t count = wave->count;
    solver s = {.wave = *wave, .build = build, .key = key, .is_exhaustive = true};
    s.queue_mask = (2U << ug_highest_bit(count + 1)) - 1;
    s.queue = UG_SCRATCH(build, uint32_t, (size_t)s.queue_mask + 1);
    s.start = UG_SCRATCH(build, uint64_t, (count + 1) * wave->words);
    s.ranks = UG_SCRATCH(build, uint64_t, 2 * count + 2);
    s.cleared = UG_SCRATCH(build, uint32_t, count + 1);
    s.passed_on = UG_SCRATCH_ZEROED(build, uint32_t, count + 1);
    s.saved = UG_SCRATCH_ZEROED(build, uint32_t, count + 1);
    s.queued = UG_SCRATCH_ZEROED(build, bool, count + 1);
    if (!s.queue || !s.start || !s.ranks || !s.cleared || !s.passed_on || !s.saved || !s.queued
        || !ug_adjacency_open(build, wave->patterns, wave->sides, wave->count, &s.supports)) {
        return UG_WAVE_FAILED;
    }
    const ug_wave_outcome outcome = solve(&s);
    wave->conflict = s.wave.conflict;
    void *used[] = {s.queue,    s.start,       s.ranks,         s.cleared,          s.saved,
                    s.queued,   s.trail.items, s.choices.items, s.supports.entries, s.supports.rows,
                    s.passed_on};
    for (size_t i = 0; i < UG_COUNT(used); i++) {
        ug_scratch_free(build, used[i]);
    }
    return ug_failed(build) ? UG_WAVE_FAILED : outcome;
}
