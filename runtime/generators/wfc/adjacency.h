/* Finds which patterns fit beside a set of patterns. Wave function collapse meets the same few sets
 * again and again, so the answers are kept in a direct-mapped cache. */
#pragma once

#include "generators/wfc/patterns.h"

typedef struct ug_adjacency {
    const ug_patterns *patterns;
    uint32_t words, sides; /* 64-bit words in a set of patterns, and sides of a place */
    uint64_t *entries;     /* each entry is a set, and then for each side the set that fits there */
    uint32_t entry_mask;   /* the number of entries, a power of two, less one */
    uint64_t *rows;        /* what fits on each side of each single pattern; NULL if too large */
    uint64_t *offered, stamp; /* without rows, a socket is on offer while it holds the stamp */
} ug_adjacency;

/* Prepares an empty cache in the build's scratch memory. `sides` is 4 or 6, and `place_count` only
 * sizes the cache. Returns false if the build has failed. */
bool ug_adjacency_open(ug_build *build, const ug_patterns *patterns, uint32_t sides,
                       uint32_t place_count, ug_adjacency *adjacency);

/* Computes the cache entry for a set. It is the slow path of ug_adjacency_of. */
void ug_adjacency_fill(ug_adjacency *adjacency, const uint64_t *set, uint64_t *entry);

/* Returns one set for each side: the patterns that fit there beside at least one pattern of `set`.
 * They are valid until the next call. `words` must equal the adjacency's own; passed as a constant,
 * it unrolls the loops. */
UG_FORCE_INLINE const uint64_t *ug_adjacency_of(ug_adjacency *adjacency, const uint64_t *set,
                                                uint32_t words)
{
    uint64_t hash = 0, difference = 0;
    for (uint32_t i = 0; i < words; i++) {
        hash = (hash ^ set[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    const size_t slot = (hash * 0xbf58476d1ce4e5b9U) >> 40 & adjacency->entry_mask;
    uint64_t *entry = adjacency->entries + slot * (adjacency->sides + 1) * words;
    for (uint32_t i = 0; i < words; i++) {
        difference |= entry[i] ^ set[i];
    }
    if (difference) {
        ug_adjacency_fill(adjacency, set, entry);
    }
    return entry + words;
}
