/* What C17 lacks, and each compiler spells in its own way. */
#pragma once

#include "core/assert.h"

#include <stddef.h>
#include <stdint.h>

#define UG_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define UG_MIN(a, b) ((a) < (b) ? (a) : (b))
#define UG_MAX(a, b) ((a) > (b) ? (a) : (b))
#define UG_CLAMP(value, low, high) UG_MIN(UG_MAX(value, low), high)

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>

#define UG_PRINTF(format_index, first_index)
#define UG_FORCE_INLINE static __forceinline

static inline int ug_lowest_bit(uint64_t word)
{
    unsigned long index;
    _BitScanForward64(&index, word);
    return (int)index;
}

static inline int ug_highest_bit(uint64_t word)
{
    unsigned long index;
    _BitScanReverse64(&index, word);
    return (int)index;
}
#else

#ifdef __MINGW32__
#define UG_PRINTF(format_index, first_index) \
    __attribute__((format(gnu_printf, format_index, first_index)))
#else
#define UG_PRINTF(format_index, first_index) \
    __attribute__((format(printf, format_index, first_index)))
#endif
#define UG_FORCE_INLINE static inline __attribute__((always_inline))

/* These return the index of the lowest or highest set bit. `word` must not be zero. */
static inline int ug_lowest_bit(uint64_t word)
{
    UG_ASSERT(word != 0);
    return __builtin_ctzll(word);
}

static inline int ug_highest_bit(uint64_t word)
{
    UG_ASSERT(word != 0);
    return 63 - __builtin_clzll(word);
}
#endif

/* Returns the population count. Baseline x86-64 has no instruction for it, and the builtin would
 * call into libgcc. */
static inline int ug_count_bits(uint64_t word)
{
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (int)((word * 0x0101010101010101U) >> 56);
}
