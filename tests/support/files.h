/* Scripts whose files are in memory, given through the host's file reader. */
#pragma once

#include "support/testing.h"

typedef struct test_file {
    const char *path, *bytes;
    size_t size; /* This is 0 for a text, whose end gives its size. */
} test_file;

/* Runs the first of the files, of which the last has no path. Returns NULL on failure. */
const ug_result *files_try(const test_file *files, uint32_t threads, ug_error *error);
const ug_result *files_generate(const test_file *files);
void assert_files_fail(const test_file *files, const char *part);
