/* The search of wave function collapse (Gumin, 2016), as a constraint solver on bit sets.
 *
 * Each place has a set of the patterns that it may still take. The search repeats two steps:
 * - Propagate: a place whose set has shrunk removes from its neighbours the patterns that no longer
 *   fit, until nothing changes (arc consistency).
 * - Choose: the place with the fewest patterns, which stands in for the lowest entropy, is given
 *   one of them at random by weight.
 *
 * A conflict is a place that would lose its last pattern. It is met in three ways, each when the
 * one before has not helped: backtracking, which undoes and bans the last choice; clearing an ever
 * larger ball of places around the conflict; and, once that ball holds all the places that are
 * connected to it, starting afresh, which counts as an attempt.
 *
 * tests/oracle/reference_wfc.c is the reference implementation. */
#include "generators/wfc/solver.h"

#include "core/random.h"
#include "generators/wfc/adjacency.h"

#include <string.h>

/* A place with at most this many patterns propagates every loss at once; see can_wait. */
#define EAGER_PATTERNS 16

/* The first clearing around a conflict resets the places within this many steps of it. */
#define FIRST_RADIUS 7

/* When the undo log has more entries and choices than these, its older half is dropped. That bounds
 * its memory, and backtracking seldom goes so far. */
#define MAX_UNDO_ENTRIES 4096
#define MIN_UNDO_CHOICES 32

/* One step of propagation logs at most six neighbours, and a choice or a ban may follow. */
#define UNDO_ENTRIES_PER_STEP 8

/* A rank packs three fields, so that the least rank names the next place to decide: a bit that is
 * clear for an urgent place, then the number of patterns, then the place in the low 32 bits. */
#define RANK_URGENCY_SHIFT 60
#define RANK_COUNT_SHIFT 32
#define DECIDED UINT64_MAX /* the rank of a place with one pattern */

typedef struct choice {
    size_t undo_length; /* words in the undo log before this choice */
    uint32_t place, pattern;
} choice;

typedef struct solver {
    ug_wave wave;
    ug_build *build;
    ug_adjacency adjacency;
    uint64_t key;    /* seeds the random choices; each clearing changes it */
    uint64_t *start; /* the wave's bits after the first propagation, before any choice */

    /* A tournament tree: place i has its rank at count + i, and each node holds the lesser of its
     * two children, so ranks[1] names the next place. */
    uint64_t *ranks;
    uint32_t undecided; /* places whose rank is not DECIDED */

    /* A ring buffer of the places whose sets have changed. `head` and `tail` only ever rise. */
    uint32_t *queue, queue_mask, head, tail;
    bool *queued;
    uint32_t *propagated; /* how many patterns each place had when it last narrowed others */
    uint32_t steps;       /* places taken from the queue, which paces the progress reports */

    UG_ARRAY(uint64_t) undo_log; /* each entry is the earlier bits of a place, then the place */
    UG_ARRAY(choice) choices;    /* those that can still be undone */
    /* The epoch rises with each choice, ban and clearing. A place has been logged in this epoch, or
     * visited by this clearing, if its entry in `saved` equals the epoch. */
    uint32_t *saved, epoch;
    uint32_t depth;     /* choices that are in force, roughly so after a clearing */
    bool is_exhaustive; /* nothing was cleared or forgotten, so a failure proves impossibility */

    uint32_t *cleared;    /* the breadth-first queue of a clearing */
    uint32_t radius;      /* steps that the last clearing reached */
    uint32_t max_decided; /* the most places that were decided at a conflict in this attempt */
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

/* Updates the rank of a place that has `left` patterns. Ties go to the lower place, because a
 * compact front of decided places leaves no holes to get stuck in. */
static inline void update_rank(solver *s, uint32_t place, uint64_t left)
{
    uint64_t urgency = 0;
    for (uint32_t word = 0; s->wave.urgent && word < s->wave.words; word++) {
        urgency |= ug_wave_bits(&s->wave, place)[word] & s->wave.urgent[word];
    }
    uint64_t *ranks = s->ranks;
    uint64_t best = left > 1
                      ? (uint64_t)!urgency << RANK_URGENCY_SHIFT | left << RANK_COUNT_SHIFT | place
                      : DECIDED;
    s->undecided = s->undecided + (best != DECIDED) - (ranks[s->wave.count + place] != DECIDED);
    /* The climb toward the root stops at the first node whose winner stays the same. */
    for (uint32_t node = s->wave.count + place; node > 0 && ranks[node] != best; node /= 2) {
        ranks[node] = best;
        best = UG_MIN(best, ranks[node ^ 1]);
    }
}

/* Queues a place unless it is queued. It always writes, but only then advances, to avoid a
 * branch. */
static inline void enqueue(solver *s, uint32_t place)
{
    s->queue[s->tail & s->queue_mask] = place;
    s->tail += !s->queued[place];
    s->queued[place] = true;
}

/* Logs a place's bits and queues it; call this before changing them. The entry is kept only if it
 * is the place's first in this epoch and there is a choice to undo. The log must have room for
 * it. */
UG_FORCE_INLINE void log_and_enqueue(solver *s, uint32_t place, uint32_t words)
{
    uint64_t *entry = s->undo_log.items + s->undo_log.count;
    for (uint32_t word = 0; word < words; word++) {
        entry[word] = s->wave.bits[(size_t)place * words + word];
    }
    entry[words] = place;
    s->undo_log.count += (size_t)(s->saved[place] != s->epoch && s->choices.count) * (words + 1);
    s->saved[place] = s->epoch;
    enqueue(s, place);
}

/* Tells whether a place may put off propagating. A large set that has lost little tells its
 * neighbours next to nothing, yet costs the most, so once choices are being made it waits until it
 * has halved. A single pattern never waits, so every solution is still checked in full. */
static inline bool can_wait(const solver *s, uint32_t place, uint32_t left)
{
    return s->epoch > 0 && left > EAGER_PATTERNS && left <= s->propagated[place]
        && 2 * left > s->propagated[place];
}

/* Propagates until the queue is empty. At a conflict it returns false, and leaves what is not done
 * in the queue. `words` is the wave's own; as a constant, it unrolls the loops. */
UG_FORCE_INLINE bool propagate_words(solver *s, uint32_t words)
{
    while (s->head != s->tail) {
        if (!UG_RESERVE(s->build, &s->undo_log, (size_t)UNDO_ENTRIES_PER_STEP * (words + 1))
            || (++s->steps % (words > 8 ? 16 : 1024) == 0
                && !ug_progress(s->build, (float)s->depth / (float)s->wave.count))) {
            return false;
        }
        const uint32_t place = s->queue[s->head++ & s->queue_mask];
        s->queued[place] = false;
        const uint64_t *own = s->wave.bits + (size_t)place * words;
        const uint32_t left = count_patterns(own, words);
        update_rank(s, place, left);
        if (can_wait(s, place, left)) {
            continue;
        }
        s->propagated[place] = left;
        /* Each neighbour keeps only the patterns that fit beside one of this place's. */
        const uint64_t *fits = ug_adjacency_of(&s->adjacency, own, words);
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
            /* The neighbour is left as it is, so no set is ever empty. This place is queued again
             * because its other sides are still to be done. */
            if (!kept) {
                s->wave.conflict = to;
                enqueue(s, place);
                return false;
            }
            log_and_enqueue(s, to, words);
            for (uint32_t word = 0; word < words; word++) {
                bits[word] &= fits[word];
            }
        }
    }
    return true;
}

/* Returns false at a conflict, or if the build has failed. */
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

/* Sums the weights of a place's patterns until they pass `limit`, and returns the last pattern
 * summed. */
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

/* Drops the older half of the choices and their part of the undo log. They stay in force. */
static void forget_older_choices(solver *s)
{
    const size_t dropped = s->choices.count / 2, length = s->choices.items[dropped].undo_length;
    s->choices.count -= dropped;
    for (size_t i = 0; i < s->choices.count; i++) {
        s->choices.items[i] = s->choices.items[i + dropped];
        s->choices.items[i].undo_length -= length;
    }
    s->undo_log.count -= length;
    memmove(s->undo_log.items, s->undo_log.items + length,
            s->undo_log.count * sizeof *s->undo_log.items);
    s->is_exhaustive = false;
}

/* Gives a place one of its patterns, drawn by weight. Returns false if the build has failed. */
static bool choose(solver *s, uint32_t place)
{
    const uint32_t words = s->wave.words;
    UG_ASSERT(s->head == s->tail && count_patterns(ug_wave_bits(&s->wave, place), words) > 1);
    if (s->undo_log.count > (size_t)MAX_UNDO_ENTRIES * (words + 1)
        && s->choices.count > MIN_UNDO_CHOICES) {
        forget_older_choices(s);
    }
    /* The first pass finds the total weight, and the second stops at a random share of it. */
    double sum;
    sum_weights(&s->wave, place, 1e300, &sum);
    const double target = sum * ug_unit_double(ug_hash(s->key, place));
    const uint32_t pattern = sum_weights(&s->wave, place, target, &sum);
    if (!UG_PUSH(s->build, &s->choices, (choice){s->undo_log.count, place, pattern})) {
        return false;
    }
    s->depth++;
    s->epoch++;
    log_and_enqueue(s, place, words);
    for (uint32_t word = 0; word < words; word++) {
        ug_wave_bits(&s->wave, place)[word] = (uint64_t)(word == pattern / 64) << pattern % 64;
    }
    return true;
}

/* Undoes the last choice with all that followed from it, and bans its pattern at that place. */
static void backtrack(solver *s)
{
    UG_ASSERT(s->choices.count > 0);
    const uint32_t words = s->wave.words;
    const choice last = s->choices.items[--s->choices.count];
    while (s->head != s->tail) {
        s->queued[s->queue[s->head++ & s->queue_mask]] = false;
    }
    while (s->undo_log.count > last.undo_length) {
        s->undo_log.count -= words + 1;
        const uint64_t *entry = s->undo_log.items + s->undo_log.count;
        const uint32_t place = (uint32_t)entry[words];
        memcpy(ug_wave_bits(&s->wave, place), entry, words * sizeof *entry);
        s->propagated[place] = count_patterns(entry, words);
        update_rank(s, place, s->propagated[place]);
    }
    s->depth--;
    s->epoch++;
    UG_ASSERT(count_patterns(ug_wave_bits(&s->wave, last.place), words) > 1);
    /* The ban is logged under the choice before, so undoing that one lifts it. */
    log_and_enqueue(s, last.place, words);
    ug_wave_bits(&s->wave, last.place)[last.pattern / 64] ^= (uint64_t)1 << last.pattern % 64;
}

/* Gives a place back the patterns that it had before any choice. Its neighbours are queued, so that
 * they narrow it again. */
static void reset_place(solver *s, uint32_t place)
{
    uint64_t *bits = ug_wave_bits(&s->wave, place);
    const uint64_t *start = s->start + (size_t)place * s->wave.words;
    if (memcmp(bits, start, s->wave.words * sizeof *bits) == 0) {
        return;
    }
    memcpy(bits, start, s->wave.words * sizeof *bits);
    s->propagated[place] = count_patterns(bits, s->wave.words);
    enqueue(s, place);
    for (uint32_t side = 0; side < s->wave.sides; side++) {
        enqueue(s, s->wave.beside[place][side]);
    }
}

/* Resets the places within a radius of the conflict, and forgets all choices. Places further off
 * keep what they have lost, which narrows the search but never admits a wrong solution. Returns
 * whether the radius took in every place that is connected to the conflict. */
static bool clear_around_conflict(solver *s)
{
    const ug_wave *wave = &s->wave;
    const uint32_t decided = wave->count - s->undecided;
    uint32_t count = 1, done = 0;
    /* The radius starts small again if the search has got further than ever, and otherwise
     * grows. */
    s->radius = decided > s->max_decided ? FIRST_RADIUS : s->radius + 1 + s->radius / 8;
    s->max_decided = UG_MAX(s->max_decided, decided);
    /* A breadth-first search visits one shell of places in each step. The place that stands for no
     * neighbour is marked as visited from the start. */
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
    UG_ASSERT(count <= wave->count);
    s->undo_log.count = s->choices.count = 0;
    s->is_exhaustive = false;
    /* A new key makes the same places draw other patterns. */
    s->key = ug_scramble(s->key + 1);
    s->max_decided = done == count ? 0 : s->max_decided;
    s->depth = done == count ? 0 : UG_MIN(s->depth, decided);
    return done == count;
}

/* Alternates propagating and choosing, and deals with conflicts, until there is an outcome. */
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
        /* The budget of backtracks is renewed whenever the search gets deeper than before. */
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

/* Propagates the caller's restrictions, remembers that state for clearings, and searches. */
static ug_wave_outcome solve(solver *s)
{
    const uint32_t count = s->wave.count;
    memset(s->ranks, 0xff, (2 * (size_t)count + 2) * sizeof *s->ranks);
    s->queued[count] = true; /* the place that stands for no neighbour must never be queued */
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
    UG_ASSERT(wave->attempts > 0);
    const size_t count = wave->count;
    solver s = {.wave = *wave, .build = build, .key = key, .is_exhaustive = true};
    s.queue_mask = (2U << ug_highest_bit(count + 1)) - 1;
    s.queue = UG_SCRATCH(build, uint32_t, (size_t)s.queue_mask + 1);
    s.start = UG_SCRATCH(build, uint64_t, (count + 1) * wave->words);
    s.ranks = UG_SCRATCH(build, uint64_t, 2 * count + 2);
    s.cleared = UG_SCRATCH(build, uint32_t, count + 1);
    s.propagated = UG_SCRATCH_ZEROED(build, uint32_t, count + 1);
    s.saved = UG_SCRATCH_ZEROED(build, uint32_t, count + 1);
    s.queued = UG_SCRATCH_ZEROED(build, bool, count + 1);
    if (!s.queue || !s.start || !s.ranks || !s.cleared || !s.propagated || !s.saved || !s.queued
        || !ug_adjacency_open(build, wave->patterns, wave->sides, wave->count, &s.adjacency)) {
        return UG_WAVE_FAILED;
    }
    const ug_wave_outcome outcome = solve(&s);
    wave->conflict = s.wave.conflict;
    void *used[] = {s.queue,          s.start,         s.ranks,
                    s.cleared,        s.saved,         s.queued,
                    s.undo_log.items, s.choices.items, s.adjacency.entries,
                    s.adjacency.rows, s.propagated};
    for (size_t i = 0; i < UG_COUNT(used); i++) {
        ug_scratch_free(build, used[i]);
    }
    return ug_failed(build) ? UG_WAVE_FAILED : outcome;
}
