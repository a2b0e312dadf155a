/* Painting samples, pinning cells and regrowing regions. Each kind of mark is stored as a list of
 * boxes in one of the actor's settings, so undo and level files treat it like any other setting. */
#pragma once

#include "editor/live_level.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ed_marking { ED_PIN, ED_REGROW, ED_PAINT } ed_marking;

/* A box of cells, including both corners. The value is a cell's kind, ED_UNPINNED, or the variant
 * of a regrown region. */
typedef struct ed_mark {
    int32_t from[3], to[3], value;
} ed_mark;

enum { ED_UNPINNED = -1 };

/* Returns the name of the setting that holds these marks, or NULL if the actor has no use for
 * them. */
const char *ed_marks_setting(const ed_live_level *live, uint32_t id, ed_marking marking);

/* Returns an actor's marks of one kind, oldest first, and stores their count. The caller frees
 * them. */
ed_mark *ed_marks_of(const ed_document *document, const ed_live_level *live, uint32_t id,
                     ed_marking marking, uint32_t *count);

/* Adds marks as one step of undo. A regrown region gets a new variant, whatever value is given. */
void ed_add_marks(ed_document *document, const ed_live_level *live, uint32_t id, ed_marking marking,
                  const ed_mark *marks, uint32_t count);

/* One layer of a grid as a picture: columns run to the right and rows downward. */
typedef struct ed_slice {
    const ug_cells *cells;
    int32_t axis, layer; /* A flat grid has only layer 0 along axis 2. */
} ed_slice;

/* These two return the width and the height of a slice, in cells. */
int32_t ed_slice_columns(ed_slice slice);
int32_t ed_slice_rows(ed_slice slice);

/* Returns the kind of a cell, which must lie within the slice. */
uint8_t ed_slice_kind(ed_slice slice, int32_t column, int32_t row);

/* A rectangle of a slice's columns and rows, including all four edges. */
typedef struct ed_rect {
    int32_t left, top, right, bottom;
} ed_rect;

/* Returns the mark that covers a rectangle in the slice's layer, or in all layers. The rectangle
 * may be given by any two opposite corners, and is clamped to the grid. */
ed_mark ed_slice_mark(ed_slice slice, ed_rect rect, bool all_layers, int32_t value);

/* Finds the rectangle where a mark meets the slice. Returns false if they do not meet. */
bool ed_slice_rect(ed_slice slice, const ed_mark *mark, ed_rect *rect);

#ifdef __cplusplus
}
#endif
