/* Wraps the operating system's files behind UTF-8 paths. A failure leaves its reason in errno. */
#pragma once

#include <stdio.h>
#include <undergrowth/runtime.h>

/* Returns the file reader that is used if the host gives none. It reads only regular files. */
ug_file_reader ug_disk_reader(void);

typedef struct ug_disk_path {
    char text[4096];
} ug_disk_path;

/* Makes a path absolute, and follows every symbolic link in it. The file or folder must exist. */
bool ug_disk_real_path(const char *path, ug_disk_path *real);

/* Works like fopen. */
FILE *ug_disk_open(const char *path, const char *mode);

/* Renames `from` to `to` in one step, so that `to` is never missing or partly written. */
bool ug_disk_replace(const char *from, const char *to);

/* Deletes a file, and ignores a failure. */
void ug_disk_remove(const char *path);
