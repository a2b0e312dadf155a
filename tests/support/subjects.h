/* A small script for every generator, each of which takes milliseconds. */
#pragma once

#include <stdbool.h>

/* The list ends with NULL. */
extern const char *const small_subjects[];

bool subject_is(const char *subject, const char *class_name);
