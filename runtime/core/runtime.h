/* The inside of a runtime: what the host supplied, with defaults filled in. */
#pragma once

#include "core/arena.h"
#include "core/compiler.h"

#define UG_MAX_THREADS 64

/* The latest things that were costly to make. A key of 0 marks an empty place. */
typedef struct ug_cache {
    ug_mutex mutex;
    uint64_t keys[48];
    void *items[48];
    size_t added;
    void (*drop)(void *item);
} ug_cache;

struct ug_runtime {
    ug_runtime_options options; /* `files` stays empty where the disk is to be read */
    ug_arena arena;
    ug_cache textures, patterns, scripts;
    struct ug_pool *pool; /* NULL when the host brought a job system */
};

/* Copies a public option struct that may come from an older or a newer header, and zeroes the
 * fields that it lacks. NULL reads as all defaults. */
bool ug_read_options(void *into, size_t size, const void *options, ug_error *error);

/* For failures outside a build. `error` may be NULL. Returns false. */
bool ug_set_error(ug_error *error, ug_status status, const char *format, ...) UG_PRINTF(3, 4);
