/* The patterns of wave function collapse: the distinct windows of the samples, and which of them
 * fit together. */
#pragma once

#include "cells/placement.h"

/* A hash set of blocks of cells, all of one size, which are numbered as they first appear. */
typedef struct ug_pattern_table {
    uint32_t volume, count, slot_count; /* cells in a block, blocks, and slots */
    UG_ARRAY(uint8_t) cells;
    uint32_t *slots; /* open addressing; each holds a block's number plus one, or 0 */
} ug_pattern_table;

/* These bits tell where in a sample a pattern was seen: in its lowest layer, or higher up. */
enum { UG_SEEN_ON_GROUND = 1, UG_SEEN_ABOVE = 2 };

typedef struct ug_pattern {
    float weight;  /* how often it occurs, and so how likely it is to be chosen */
    uint32_t seen; /* UG_SEEN_ bits */
    /* The sockets face -x, +x, -y, +y, -z and +z. Neighbours fit when their facing sockets are
     * equal. */
    uint32_t sockets[6];
} ug_pattern;

typedef struct ug_patterns {
    /* In cells: a pattern's size, and the step from one place to the next. */
    uint32_t size[3], stride;
    ug_pattern_table blocks;
    UG_ARRAY(ug_pattern) list;
    uint32_t socket_count; /* every socket is less than this */
} ug_patterns;

/* The options by which samples are cut into patterns. */
typedef struct ug_cutting {
    /* These point into a definition, so that errors can name a line. */
    const int32_t *side, *symmetry;
    /* Edge-matched patterns are tiles that meet at equal faces; others overlap by all but one
     * cell. */
    bool edge_matched, wraps[3];
} ug_cutting;

/* Learns the patterns of one or more samples, into the build's scratch memory. The samples are all
 * flat, or none is. The runtime caches what it has learned. */
bool ug_patterns_learn(ug_build *build, const ug_cutting *cutting, const ug_cells *samples,
                       uint32_t sample_count, ug_patterns *patterns);

/* Adds `weight` to the pattern with these cells, which is created if it is new. The pointer is
 * valid until the next call, and is NULL if the build has failed. */
ug_pattern *ug_patterns_add(ug_build *build, ug_patterns *patterns, const uint8_t *block,
                            float weight);

/* Numbers the sockets, once all patterns have been added. */
bool ug_patterns_join(ug_build *build, ug_patterns *patterns, bool edge_matched);

/* Copies patterns from the runtime's cache into scratch memory; no more can be added to them.
 * Returns false if the key is not there, or if the build has failed. */
bool ug_pattern_cache_find(ug_build *build, uint64_t key, ug_patterns *patterns);

/* Offers a copy of the patterns to the runtime's cache. */
void ug_pattern_cache_store(ug_build *build, uint64_t key, const ug_patterns *patterns);

/* Returns a pattern's cells, with x varying fastest and z slowest. */
static inline const uint8_t *ug_pattern_cells(const ug_patterns *patterns, uint32_t pattern)
{
    return patterns->blocks.cells.items + (size_t)pattern * patterns->blocks.volume;
}
