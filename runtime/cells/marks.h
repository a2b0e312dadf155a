/* Marks: boxes of cells with a value each, which an editor adds to a script's own pins, regions
 * and samples. A list holds seven numbers a mark: a corner, the opposite one, and the value. */
#pragma once

#include "cells/placement.h"

typedef struct ug_mark {
    uint32_t from[3], end[3]; /* clipped to the grid, so a mark outlives a smaller size */
    int32_t value;
} ug_mark;

#define UG_MARKS_FIELD(owner, field) \
    UG_FIELD(owner, field, UG_NUMBERS), .min = -1, .max = 1e6, .category = "Marks"

bool ug_marks_count(ug_build *build, const ug_numbers *marks, uint32_t *count);
ug_mark ug_mark_at(const ug_numbers *marks, uint32_t index, const uint32_t size[3]);

void ug_mark_fill(const ug_mark *mark, ug_cells *cells, uint8_t kind);

/* Gives the cells of each mark, in order, its value plus `offset`. Values run from -offset, which
 * so stands for no mark, to `most`. */
bool ug_marks_paint(ug_build *build, const ug_numbers *marks, int32_t offset, int32_t most,
                    ug_cells *cells);
