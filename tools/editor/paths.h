/* Paths with forward slashes, and the few things that the editor does with files. */
#pragma once

#include "common/host_files.h"

#include <undergrowth/runtime.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Without . and .., by its text alone. */
host_path ed_path_absolute(const char *path);

/* An absolute path as seen from the folder of an absolute file. */
host_path ed_path_relative(const char *path, const char *from_file);

/* The file's name without its ending. */
host_path ed_path_stem(const char *path);

/* A file in the user's folder for the editor's own state, which is made if need be. */
host_path ed_state_file(const char *kind, uint64_t key, const char *ending);

uint64_t ed_hash_text(uint64_t hash, const char *text);

/* With a zero after it, to be freed; NULL if it cannot be read. `size` may be NULL. */
char *ed_read_file(const char *path, size_t *size);

/* On failure, an earlier file at that path is left whole. */
bool ed_write_file(const char *path, const void *bytes, size_t size, ug_error *error);

#ifdef __cplusplus
}
#endif
