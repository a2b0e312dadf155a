/* The solver of wave function collapse. It finds one pattern for each place, such that all
 * neighbours fit. It knows places only by their neighbours, so they may fill a box or only the air
 * of a cave. */
#pragma once

#include "generators/wfc/patterns.h"

/* A problem for the solver, and afterwards its solution. */
typedef struct ug_wave {
    const ug_patterns *patterns;
    uint32_t count, words; /* places, and 64-bit words in each place's set of patterns */
    uint32_t sides;        /* 4 if no place has a neighbour along Z, and otherwise 6 */
    uint64_t *bits;        /* the patterns that each place may take; solving leaves one */
    /* Each place's neighbours toward -x, +x, -y, +y, -z and +z, or `count` for none. A neighbour
     * must name the place in turn, on its opposite side. */
    uint32_t (*beside)[6];

    /* Returns a factor for a pattern's weight at a place. It may be NULL. */
    double (*bias)(const void *context, uint32_t place, uint32_t pattern);
    const void *context;
    const uint64_t *urgent; /* places that may take one of these patterns go first; or NULL */
    /* How often the search may start afresh, and how many choices it may undo before it clears the
     * places around a conflict. */
    int32_t attempts, backtracks;

    uint32_t conflict; /* if there is no solution, a place at which no pattern fitted */
} ug_wave;

typedef enum ug_wave_outcome {
    UG_WAVE_SOLVED,
    UG_WAVE_IMPOSSIBLE, /* it is proved that there is no solution */
    UG_WAVE_GAVE_UP,    /* the attempts ran out, so there may be a solution yet */
    UG_WAVE_FAILED,     /* the build has failed or was cancelled */
} ug_wave_outcome;

/* Allocates `bits` and `beside` in the build's scratch memory, for a wave whose `patterns` and
 * `count` are set. The caller then fills both: at first no pattern is allowed anywhere. */
bool ug_wave_open(ug_build *build, ug_wave *wave);

/* Narrows each place to one pattern. The same wave and `key` give the same solution. After any
 * outcome but UG_WAVE_SOLVED, the bits mean nothing. */
ug_wave_outcome ug_wave_solve(ug_build *build, ug_wave *wave, uint64_t key);

/* Returns the set of patterns that a place may take, as `words` words. */
static inline uint64_t *ug_wave_bits(const ug_wave *wave, uint32_t place)
{
    return wave->bits + (size_t)place * wave->words;
}

/* Returns the pattern at a place of a solved wave. */
static inline uint32_t ug_wave_pattern(const ug_wave *wave, uint32_t place)
{
    const uint64_t *bits = ug_wave_bits(wave, place);
    uint32_t word = 0;
    while (!bits[word]) {
        word++;
    }
    return word * 64 + (uint32_t)ug_lowest_bit(bits[word]);
}
