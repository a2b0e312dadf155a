/* Reading through the host's file reader, and writing so that no file is ever half written. */
#pragma once

#include "core/build.h"

#include <stdio.h>

typedef struct ug_bytes {
    char *data; /* in scratch memory, with a zero after the last byte */
    size_t size;
} ug_bytes;

/* The host's, or else the disk's. */
ug_file_reader ug_file_reader_of(const ug_build *build);

/* Keeps to access.h, and adds the path to the build's files. A failure is blamed on `where`. */
bool ug_file_read(ug_build *build, const char *path, ug_location where, ug_bytes *bytes);

/* `path` as seen from the folder of the file `origin`, with forward slashes, in scratch memory. */
const char *ug_path_resolve(ug_build *build, const char *origin, const char *path);

/* Writes beside `path`, and replaces the file there only when all has gone well. */
typedef struct ug_file_writer {
    ug_build *build;
    const char *path, *partial_path;
    FILE *stream;
} ug_file_writer;

bool ug_file_begin(ug_build *build, const char *path, ug_file_writer *writer);
bool ug_file_write(ug_file_writer *writer, const void *data, size_t size);

/* Follows every successful begin. If the build has failed, it discards what was written. */
bool ug_file_end(ug_file_writer *writer);

/* All three at once. */
bool ug_file_save(ug_build *build, const char *path, const void *data, size_t size);
