/* What the command line, the editor and the renderer all do with files. Failures leave their
 * reason in errno. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define HOST_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define HOST_PRINTF(format_index)
#endif

typedef struct host_path {
    char text[4096];
} host_path;

/* A path that does not fit is left empty, and so names no file. */
HOST_PRINTF(2) bool host_format_path(host_path *path, const char *format, ...);

/* Writes beside `path`, and replaces the file there only when all has gone well. */
typedef struct host_writer {
    FILE *stream;
    const char *path;
    host_path partial;
} host_writer;

bool host_begin_file(host_writer *writer, const char *path);

/* Follows every successful begin. What is not whole, or met an error, is discarded. */
bool host_end_file(host_writer *writer, bool is_whole);

/* FNV-1a, for telling whether something has changed. */
#define HOST_HASH_START 0xcbf29ce484222325U
uint64_t host_hash(uint64_t hash, const void *bytes, size_t size);

#ifdef __cplusplus
}
#endif
