/* The inside of a runtime: what the host supplied, with defaults filled in. */
#pragma once

#include "arena.h"
#include "compiler.h"

#define UG_MAX_THREADS 64

struct ug_runtime {
    ug_runtime_options options; /* `files` stays empty where the disk is to be read */
    ug_arena arena;
    struct ug_pool *pool; /* NULL when the host brought a job system */
};

/* Copies a public option struct that may come from an older or a newer header, and zeroes the
 * fields that it lacks. NULL reads as all defaults. */
bool ug_read_options(void *into, size_t size, const void *options, ug_error *error);

/* For failures outside a build. `error` may be NULL. Returns false. */
bool ug_set_error(ug_error *error, ug_status status, const char *format, ...) UG_PRINTF(3, 4);
