/* The search of a collapse: one pattern for each place, such that all neighbours fit. It knows
 * places only by their neighbours, so they may fill a box or only the air of a cave. */
#pragma once

#include "generators/wfc/patterns.h"

typedef struct ug_wave {
    const ug_patterns *patterns;
    uint32_t count, words; /* of places, and of bits for each */
    uint32_t sides;        /* 4 if no place has a neighbour along Z, and otherwise 6 */
    uint64_t *bits;        /* the patterns that each place may take; solving leaves one */
    uint32_t (*beside)[6]; /* toward -x, +x, -y, +y, -z, +z; `count` for none */

    /* Multiplies a pattern's weight; may be NULL. */
    double (*bias)(const void *context, uint32_t place, uint32_t pattern);
    const void *context;
    const uint64_t *urgent; /* places that may take one of these patterns go first; or NULL */
    int32_t attempts, backtracks;

    uint32_t conflict; /* where no pattern fits */
} ug_wave;

typedef enum ug_wave_outcome {
    UG_WAVE_SOLVED,
    UG_WAVE_IMPOSSIBLE,
    UG_WAVE_GAVE_UP,
    UG_WAVE_FAILED, /* the build has */
} ug_wave_outcome;

/* Takes `patterns` and `count`. No pattern is allowed yet, and `beside` is the caller's to fill. */
bool ug_wave_open(ug_build *build, ug_wave *wave);

ug_wave_outcome ug_wave_solve(ug_build *build, ug_wave *wave, uint64_t key);

static inline uint64_t *ug_wave_bits(const ug_wave *wave, uint32_t place)
{
    return wave->bits + (size_t)place * wave->words;
}

/* Of a solved wave. */
static inline uint32_t ug_wave_pattern(const ug_wave *wave, uint32_t place)
{
    const uint64_t *bits = ug_wave_bits(wave, place);
    uint32_t word = 0;
    while (!bits[word]) {
        word++;
    }
    return word * 64 + (uint32_t)ug_lowest_bit(bits[word]);
}
