/* Where a script set each field of a definition. Lua knows only the line of a constructor's call,
 * so the line of a property or a rule is found in the text, and only when a message needs it. */
#pragma once

#include "core/build.h"

#define UG_NO_ORIGIN UINT32_MAX

typedef struct ug_chunk {
    const char *path, *text;
} ug_chunk;

/* Either a call at `line` of `chunk`, or an entry of the table that `parent` stands for. */
typedef struct ug_origin {
    uint32_t chunk;
    int line;
    uint32_t parent;
    const char *key;     /* the entry's key; for a call, the function's name; may be NULL */
    uint32_t position;   /* from 1, for an entry without a key */
    const char *literal; /* the entry's text, to look for if the table is not written in place */
    const void *field;
    size_t size;
} ug_origin;

typedef struct ug_origins {
    UG_ARRAY(ug_chunk) chunks;
    UG_ARRAY(ug_origin) items; /* the definition first, and a struct before its fields */
} ug_origins;

ug_location ug_origin_location(const ug_origins *origins, const ug_origin *origin);

/* For ug_build.locate, with the origins as `user`. */
ug_location ug_origins_locate(void *user, const void *field);
