/* Wave function collapse (Gumin, 2016; in three dimensions after Stolze, 2022). */
#pragma once

#include "cells.h"

typedef struct ug_wfc_sample_def {
    const char *sample;
    ug_texts layers;
} ug_wfc_sample_def;

typedef struct ug_wfc_zone_def {
    ug_vec3 from, to;
    int32_t kind;
    float weight;
    bool fixed;
} ug_wfc_zone_def;

typedef struct ug_wfc_def {
    ug_wfc_sample_def first;
    ug_objects samples, zones;
    const char *symbols;
    ug_points colors;
    ug_numbers size;
    int32_t pattern_size, symmetry, attempts, backtracks;
    bool periodic, ground, edge_matched;
    float cell_size;
} ug_wfc_def;

extern const ug_class ug_wfc_class, ug_wfc_sample_class, ug_wfc_zone_class;
extern const ug_class ug_tile_set_class, ug_tile_class;

/* Distinct blocks of cells of one size, numbered as they first appear. */
typedef struct ug_blocks {
    uint32_t volume, count, slot_count;
    UG_ARRAY(uint8_t) cells;
    uint32_t *slots; /* a number plus one, or 0 */
} ug_blocks;

enum { UG_SEEN_ON_GROUND = 1, UG_SEEN_ABOVE = 2 };

typedef struct ug_pattern {
    uint32_t frequency, seen;
    /* Toward -x, +x, -y, +y, -z, +z. Neighbours fit when their facing sockets are equal. */
    uint32_t sockets[6];
} ug_pattern;

typedef struct ug_patterns {
    uint32_t size[3], stride; /* in cells: of one pattern, and from one to the next */
    bool wraps[3];
    ug_blocks blocks;
    UG_ARRAY(ug_pattern) list;
    uint32_t socket_count;
} ug_patterns;

/* Reads one sample, and numbers its kinds to agree with `output`, whose palette it extends. */
bool ug_wfc_read(ug_build *build, const ug_wfc_def *def, const ug_wfc_sample_def *source,
                 ug_cells *output, ug_cells *sample);

/* `patterns` starts zeroed. Sockets are joined once, after the last sample is learned. */
bool ug_wfc_learn(ug_build *build, const ug_wfc_def *def, const ug_cells *sample,
                  ug_patterns *patterns);
bool ug_wfc_join(ug_build *build, const ug_wfc_def *def, ug_patterns *patterns);

/* Fills the kinds of `output`. */
bool ug_wfc_solve(ug_build *build, const ug_wfc_def *def, const ug_patterns *patterns,
                  ug_cells *output);

/* Where the item `index` lies in a box of `size`, x fastest. */
static inline void ug_wfc_position(const uint32_t size[3], uint32_t index, uint32_t at[3])
{
    at[0] = index % size[0];
    at[1] = index / size[0] % size[1];
    at[2] = index / size[0] / size[1];
}
