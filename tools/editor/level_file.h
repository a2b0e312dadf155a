/* Levels on disk: readable Lua with one value a line, and a copy to recover after a crash. */
#pragma once

#include "editor/document.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Any other script opens as a new level with that one actor. A failure leaves the document. */
bool ed_open(ed_document *document, ug_runtime *runtime, const char *path, ug_error *error);

/* A level that was written by hand is first copied to PATH.bak, for only its actors are saved. */
bool ed_save(ed_document *document, const char *path, ug_error *error);

/* What ed_save would write there; to be freed. */
char *ed_level_text(const ed_level *level, const char *path);

/* Keeps the unsaved changes where the next start finds them, or removes that copy if it has none.
 */
void ed_update_recovery(const ed_document *document);
void ed_discard_recovery(const char *path);

/* `path` is NULL for a level that was never saved. */
bool ed_has_recovery(const char *path);
bool ed_recover(ed_document *document, const char *path, ug_error *error);

/* A float in as few digits as read back the same. */
typedef struct ed_digits {
    char text[64];
} ed_digits;

ed_digits ed_number_text(float value);
ed_digits ed_vector_text(ug_vec3 value);

/* Reads "{ 1, 2, 3 }", "1,2,3", one number for all three, or "#rrggbb". */
bool ed_read_vector(const char *text, ug_vec3 *value);

#ifdef __cplusplus
}
#endif
