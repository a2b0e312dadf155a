/* The windows of samples, and which of them fit together. */
#pragma once

#include "cells/placement.h"

/* Distinct blocks of cells of one size, numbered as they first appear. */
typedef struct ug_pattern_table {
    uint32_t volume, count, slot_count;
    UG_ARRAY(uint8_t) cells;
    uint32_t *slots; /* a number plus one, or 0 */
} ug_pattern_table;

enum { UG_SEEN_ON_GROUND = 1, UG_SEEN_ABOVE = 2 };

typedef struct ug_pattern {
    float weight;
    uint32_t seen;
    /* Toward -x, +x, -y, +y, -z, +z. Neighbours fit when their facing sockets are equal. */
    uint32_t sockets[6];
} ug_pattern;

typedef struct ug_patterns {
    uint32_t size[3], stride; /* in cells: of one pattern, and from one to the next */
    ug_pattern_table blocks;
    UG_ARRAY(ug_pattern) list;
    uint32_t socket_count;
} ug_patterns;

/* How samples are cut. */
typedef struct ug_cutting {
    const int32_t *side, *symmetry; /* fields of a definition, to blame */
    bool edge_matched, wraps[3];
} ug_cutting;

/* The samples are all flat, or none is. The runtime remembers what it has learned. */
bool ug_patterns_learn(ug_build *build, const ug_cutting *cutting, const ug_cells *samples,
                       uint32_t sample_count, ug_patterns *patterns);

/* The same in steps: adds to a block's weight, and once all are there, finds their sockets. */
ug_pattern *ug_patterns_add(ug_build *build, ug_patterns *patterns, const uint8_t *block,
                            float weight);
bool ug_patterns_join(ug_build *build, ug_patterns *patterns, bool edge_matched);

/* The runtime's cache. Recalling is false if the key is not there, or if the build has failed. */
bool ug_pattern_cache_find(ug_build *build, uint64_t key, ug_patterns *patterns);
void ug_pattern_cache_store(ug_build *build, uint64_t key, const ug_patterns *patterns);

static inline const uint8_t *ug_pattern_cells(const ug_patterns *patterns, uint32_t pattern)
{
    return patterns->blocks.cells.items + (size_t)pattern * patterns->blocks.volume;
}
