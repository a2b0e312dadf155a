/* Wave function collapse fills a grid with cells that look everywhere like a sample (Gumin,
 * 2016; in three dimensions after Stolze, 2022). The property tables in wfc.c explain the
 * definitions. */
#pragma once

#include "generators/wfc/solver.h"

typedef struct ug_wfc_sample_def {
    ug_cell_file sample;
    ug_texts layers;
    ug_numbers painted;
} ug_wfc_sample_def;

typedef struct ug_wfc_zone_def {
    ug_vec3 from, to;
    int32_t kind;
    float weight;
    bool fixed;
} ug_wfc_zone_def;

typedef struct ug_wfc_def {
    ug_wfc_sample_def first; /* the sample that ug.wfc's own properties give */
    ug_objects samples, zones;
    const char *symbols;
    ug_points colors;
    ug_numbers size, pinned, regrown;
    int32_t pattern_size, symmetry, attempts, backtracks;
    bool periodic, sample_wraps, ground, edge_matched;
    float cell_size;
} ug_wfc_def;

extern const ug_class ug_wfc_class, ug_wfc_sample_class, ug_wfc_zone_class;
extern const ug_class ug_tile_set_class, ug_tile_class;

/* A legend says how a sample's text is read: it has the characters of kinds 1, 2 and so on, and
 * their colours. */
typedef struct ug_legend {
    const char *symbols;
    ug_points colors;
    bool may_be_flat; /* if true, a single layer gives a flat grid */
} ug_legend;

/* Reads one sample into scratch memory, and applies its painted boxes. Its kinds agree with
 * `palette`, which all samples share and this one extends. If `result` is not NULL, it keeps the
 * sample as it was before painting, for an editor. */
bool ug_wfc_read(ug_build *build, const ug_legend *legend, const ug_wfc_sample_def *source,
                 uint32_t palette[256], ug_cells *sample, ug_result *result);

/* Fills the kinds of `output`, which must be sized and allocated, and keeps to the definition's
 * zones, pins and regrown boxes. `solved` receives the wave, which has the pattern of each
 * place. */
bool ug_wfc_solve(ug_build *build, const ug_wfc_def *def, const ug_patterns *patterns,
                  ug_cells *output, ug_wave *solved);

/* Returns whether the output wraps around along an axis. */
static inline bool ug_wfc_wraps(const ug_wfc_def *def, bool flat, int axis)
{
    return def->periodic && !(axis == 2 && flat) && !(axis == 1 && def->ground);
}
