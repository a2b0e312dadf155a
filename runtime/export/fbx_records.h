/* The container of binary FBX 7.4: a tree of named records, each with a list of typed values. The
 * file grows in scratch memory. After a failure all calls do nothing, so a writer asks the build
 * only once, at the end. Values go in as they lie in memory, which takes a little-endian CPU.
 *
 * Where a function takes `types`, each letter stands for the next of its arguments:
 *
 *     I  an int       L  an int64_t       D  a double       C  a bool       S  a string
 *     F  a double that is stored as a float
 *     N  two strings, which are an object's name and its class */
#pragma once

#include "core/text.h"

#define UG_FBX_MAX_DEPTH 4

typedef struct ug_fbx {
    ug_build *build;
    ug_text bytes;
    size_t open_records[UG_FBX_MAX_DEPTH]; /* These are the offsets at which they start. */
    uint32_t depth;
} ug_fbx;

/* Starts a file, with the records that identify it. */
ug_fbx ug_fbx_begin(ug_build *build);

/* Ends the file and saves it. Returns false if anything has failed since it began. */
bool ug_fbx_save(ug_fbx *fbx, const char *path);

/* Adds a record without children. */
void ug_fbx_put(ug_fbx *fbx, const char *name, const char *types, ...);

/* Adds a record whose children are all that follows, up to the matching ug_fbx_close. */
void ug_fbx_open(ug_fbx *fbx, const char *name, const char *types, ...);
void ug_fbx_close(ug_fbx *fbx);

/* Adds a record that holds an array, of doubles for the type 'd' or of integers for 'i'. The next
 * calls must supply exactly `count` items of that type. */
void ug_fbx_array(ug_fbx *fbx, const char *name, char type, size_t count);
void ug_fbx_double_item(ug_fbx *fbx, double item);
void ug_fbx_vector_items(ug_fbx *fbx, ug_vec3 items);
void ug_fbx_integer_item(ug_fbx *fbx, int32_t item);

/* ---- The children of a Properties70 record, which name the attributes of an object ---- */

void ug_fbx_integer_property(ug_fbx *fbx, const char *name, int value);
void ug_fbx_enum_property(ug_fbx *fbx, const char *name, int value);
void ug_fbx_bool_property(ug_fbx *fbx, const char *name, bool value);
void ug_fbx_number_property(ug_fbx *fbx, const char *name, double value);
void ug_fbx_color_property(ug_fbx *fbx, const char *name, ug_vec3 color);

/* Adds a JSON object as the user property `undergrowth`, unless it is NULL. */
void ug_fbx_extras_property(ug_fbx *fbx, const char *json);
