/* Marks: boxes of cells with a value each, which an editor adds to a script's own pins, regions
 * and samples. A list holds seven numbers a mark: a corner, the opposite one, and the value. */
#pragma once

#include "cells/placement.h"

typedef struct ug_mark {
    /* `end` is exclusive; both are clipped, so a mark outlives a smaller grid. */
    uint32_t from[3], end[3];
    int32_t value;
} ug_mark;

/* Starts the row of a property table for a list of marks. */
#define UG_MARKS_FIELD(owner, field) \
    UG_FIELD(owner, field, UG_NUMBERS), .min = -1, .max = 1e6, .category = "Marks"

/* Gives the number of marks in a list, or fails the build if its length is no multiple of seven.
 * `marks` must be a member of a definition, so that the error can name its line. */
bool ug_marks_count(ug_build *build, const ug_numbers *marks, uint32_t *count);

/* Returns one mark of a list, clipped to a grid of this size. */
ug_mark ug_mark_at(const ug_numbers *marks, uint32_t index, const uint32_t size[3]);

/* Gives a kind to all cells of a mark that was clipped to this grid. */
void ug_mark_fill(const ug_mark *mark, ug_cells *cells, uint8_t kind);

/* Gives the cells of each mark, in order, its value plus `offset`. Values may run from `-offset`,
 * which thus stands for no mark, to `max_value`; any other fails the build. */
bool ug_marks_paint(ug_build *build, const ug_numbers *marks, int32_t offset, int32_t max_value,
                    ug_cells *cells);
