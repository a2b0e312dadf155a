/* Which patterns fit beside a set of patterns. A collapse meets the same few sets again and again,
 * so the answers are remembered. */
#pragma once

#include "generators/wfc/patterns.h"

typedef struct ug_adjacency {
    const ug_patterns *patterns;
    uint32_t words, sides;
    uint64_t *entries; /* each: a set, and for each side the set that fits there */
    uint32_t entry_mask;
    uint64_t *rows;           /* those last sets for each single pattern; NULL for many patterns */
    uint64_t *offered, stamp; /* without rows: a socket is on offer while it holds the stamp */
} ug_adjacency;

bool ug_adjacency_open(ug_build *build, const ug_patterns *patterns, uint32_t sides,
                       uint32_t place_count, ug_adjacency *supports);

void ug_adjacency_fill(ug_adjacency *supports, const uint64_t *set, uint64_t *entry);

/* The set that fits on each side. They last until the next call.
 * `words` is that of `supports`; as a constant it unrolls the loops. */
UG_FORCE_INLINE const uint64_t *ug_adjacency_of(ug_adjacency *supports, const uint64_t *set,
                                                uint32_t words)
{
    uint64_t hash = 0, difference = 0;
    for (uint32_t i = 0; i < words; i++) {
        hash = (hash ^ set[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    const size_t slot = (hash * 0xbf58476d1ce4e5b9U) >> 40 & supports->entry_mask;
    uint64_t *entry = supports->entries + slot * (supports->sides + 1) * words;
    for (uint32_t i = 0; i < words; i++) {
        difference |= entry[i] ^ set[i];
    }
    if (difference) {
        ug_adjacency_fill(supports, set, entry);
    }
    return entry + words;
}
