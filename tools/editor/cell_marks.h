/* Painting samples, pinning cells and regrowing regions. Each is a list of boxes in one of the
 * actor's settings, so undo and level files treat it as any other. */
#pragma once

#include "editor/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ed_marking { ED_PIN, ED_REGROW, ED_PAINT } ed_marking;

/* Both corners are included. The value is a kind, ED_UNPINNED, or a region's variant. */
typedef struct ed_mark {
    int32_t from[3], to[3], value;
} ed_mark;

enum { ED_UNPINNED = -1 };

/* The setting that holds these marks, or NULL if the actor has no use for them. */
const char *ed_marks_setting(const ed_stage *stage, uint32_t id, ed_marking marking);

/* To be freed. */
ed_mark *ed_marks_of(const ed_document *document, const ed_stage *stage, uint32_t id,
                     ed_marking marking, uint32_t *count);

/* One step of undo. A region gets a variant of its own, whatever its value. */
void ed_add_marks(ed_document *document, const ed_stage *stage, uint32_t id, ed_marking marking,
                  const ed_mark *marks, uint32_t count);

/* One layer of a grid as a picture: columns run to the right and rows downward. */
typedef struct ed_slice {
    const ug_cells *cells;
    int32_t axis, layer; /* a flat grid has only layer 0 along axis 2 */
} ed_slice;

int32_t ed_slice_columns(ed_slice slice);
int32_t ed_slice_rows(ed_slice slice);
uint8_t ed_slice_kind(ed_slice slice, int32_t column, int32_t row);

typedef struct ed_patch {
    int32_t left, top, right, bottom; /* all included */
} ed_patch;

/* From any two opposite corners, which are moved into the grid. */
ed_mark ed_slice_mark(ed_slice slice, ed_patch patch, bool all_layers, int32_t value);

/* False if the slice misses the mark. */
bool ed_slice_patch(ed_slice slice, const ed_mark *mark, ed_patch *patch);

#ifdef __cplusplus
}
#endif
