/* Random numbers by hashing a seed, a purpose and a position or index. No draw depends on the
 * order of other draws, so threads cannot change a result, nor one feature reshuffle another. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Mixes bits by a bijection in which each input bit affects all output bits. It is the finaliser
 * of SplitMix64 (Steele, Lea and Flood, 2014). */
static inline uint64_t ug_scramble(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* Returns random bits for an index. They also serve as a key for further draws. */
static inline uint64_t ug_hash(uint64_t key, uint64_t index)
{
    return ug_scramble(key + (index + 1) * 0x9e3779b97f4a7c15U);
}

/* Returns random bits for a point of an integer lattice. The pattern repeats after 2^21 steps. */
static inline uint64_t ug_hash_cell(uint64_t key, int32_t x, int32_t y, int32_t z)
{
    const uint64_t mask = (1U << 21) - 1;
    return ug_hash(key,
                   ((uint64_t)x & mask) | ((uint64_t)y & mask) << 21 | ((uint64_t)z & mask) << 42);
}

uint64_t ug_hash_bytes(uint64_t key, const void *bytes, size_t size);

/* Returns the key for one purpose, such as "erosion". It also serves to hash any text. */
uint64_t ug_key(uint64_t seed, const char *purpose);

/* Turns random bits into a number from 0 up to, but not including, 1. */
static inline float ug_unit(uint64_t bits)
{
    return (float)(int32_t)(bits >> 40) * 0x1p-24F;
}

static inline double ug_unit_double(uint64_t bits)
{
    return (double)(int64_t)(bits >> 11) * 0x1p-53;
}

/* A stream of draws for one thing: `ug_random random = {ug_hash(key, index)}`. Draw at most once
 * in a statement, for C leaves the order of arguments and initialisers to the compiler. */
typedef struct ug_random {
    uint64_t state;
} ug_random;

static inline uint64_t ug_random_bits(ug_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    return ug_scramble(random->state);
}

static inline float ug_random_range(ug_random *random, float low, float high)
{
    return low + (high - low) * ug_unit(ug_random_bits(random));
}

static inline uint32_t ug_random_below(ug_random *random, uint32_t bound)
{
    return (uint32_t)(((ug_random_bits(random) >> 32) * bound) >> 32);
}
