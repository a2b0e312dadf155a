/* The inside of a runtime: what the host supplied, with defaults filled in. */
#pragma once

#include "core/arena.h"
#include "core/cache.h"
#include "core/compiler.h"

#define UG_MAX_THREADS 64

struct ug_runtime {
    ug_runtime_options options; /* In these, `files` stays empty if the disk is to be read. */
    ug_arena arena;
    ug_cache textures, patterns, scripts;
    struct ug_pool *pool; /* This is NULL if the host brought a job system. */
};

/* Copies a public option struct that may come from an older or a newer header, and zeroes the
 * fields that it lacks. NULL reads as all defaults. */
bool ug_read_options(void *into, size_t size, const void *options, ug_error *error);

/* Reports a failure outside a build, and returns false. `error` may be NULL. */
bool ug_set_error(ug_error *error, ug_status status, const char *format, ...) UG_PRINTF(3, 4);
