/* The operating system's files, by UTF-8 paths. Failures leave their reason in errno. */
#pragma once

#include <stdio.h>
#include <undergrowth/runtime.h>

ug_file_reader ug_disk_reader(void);

typedef struct ug_disk_path {
    char text[4096];
} ug_disk_path;

/* Absolute, and with every link followed. The file or folder must exist. */
bool ug_disk_real_path(const char *path, ug_disk_path *real);

FILE *ug_disk_open(const char *path, const char *mode);

/* In one step: `to` is never missing or partly written. */
bool ug_disk_replace(const char *from, const char *to);

void ug_disk_remove(const char *path);
