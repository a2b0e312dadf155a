/* Reads marks from a definition's list of numbers, and paints them into a grid. */
#include "cells/marks.h"

#include <string.h>

enum { MARK_LENGTH = 7 };

bool ug_marks_count(ug_build *build, const ug_numbers *marks, uint32_t *count)
{
    *count = marks->count / MARK_LENGTH;
    return marks->count % MARK_LENGTH == 0
        || ug_fail_at(build, UG_ERROR_PROPERTY, marks,
                      "the marks have %u numbers; give seven to each: two corners and a value",
                      marks->count);
}

ug_mark ug_mark_at(const ug_numbers *marks, uint32_t index, const uint32_t size[3])
{
    UG_ASSERT(index < marks->count / MARK_LENGTH);
    const float *numbers = marks->items + (size_t)index * MARK_LENGTH;
    ug_mark mark = {.value = (int32_t)numbers[6]};
    for (int axis = 0; axis < 3; axis++) {
        const float a = numbers[axis], b = numbers[3 + axis], limit = (float)size[axis];
        mark.from[axis] = (uint32_t)ug_clamp(ug_min(a, b), 0, limit);
        mark.end[axis] = (uint32_t)ug_clamp(ug_max(a, b) + 1, 0, limit);
    }
    return mark;
}

void ug_mark_fill(const ug_mark *mark, ug_cells *cells, uint8_t kind)
{
    UG_ASSERT(mark->end[0] <= cells->size[0] && mark->end[1] <= cells->size[1]
              && mark->end[2] <= cells->size[2]);
    for (uint32_t z = mark->from[2]; z < mark->end[2]; z++) {
        for (uint32_t y = mark->from[1]; y < mark->end[1]; y++) {
            memset(cells->kinds + ug_cells_index(cells, mark->from[0], y, z), kind,
                   mark->end[0] - mark->from[0]);
        }
    }
}

bool ug_marks_paint(ug_build *build, const ug_numbers *marks, int32_t offset, int32_t max_value,
                    ug_cells *cells)
{
    uint32_t count;
    bool ok = ug_marks_count(build, marks, &count);
    for (uint32_t i = 0; ok && i < count; i++) {
        const ug_mark mark = ug_mark_at(marks, i, cells->size);
        if (mark.value < -offset || mark.value > max_value) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, marks,
                              "mark %u has the value %d; keep it from %d to %d", i + 1, mark.value,
                              -offset, max_value);
        }
        ug_mark_fill(&mark, cells, (uint8_t)(mark.value + offset));
        ok = ug_progress(build, 0);
    }
    return ok;
}
