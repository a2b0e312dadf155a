/* Building and reading text. Numbers always have a decimal point, whatever the host's locale. */
#pragma once

#include "core/build.h"

/* A growing string in scratch memory. It starts zeroed, and `items` is terminated once anything
 * has been written. */
typedef UG_ARRAY(char) ug_text;

bool ug_text_add(ug_build *build, ug_text *text, const char *bytes, size_t length);

/* Appends like printf. Floating-point conversions would follow the locale, so pass
 * ug_number_text(x).text in their place. */
bool ug_text_print(ug_build *build, ug_text *text, const char *format, ...) UG_PRINTF(3, 4);

/* Returns a new string in scratch memory, formatted in the same way, or NULL if the build has
 * failed. */
const char *ug_scratch_print(ug_build *build, const char *format, ...) UG_PRINTF(2, 3);

/* Returns a copy of the text in an arena, or NULL if the build has failed. */
char *ug_copy_text(ug_build *build, ug_arena *arena, const char *text);

typedef struct ug_digits {
    char text[32];
} ug_digits;

/* Formats a number like %g with that many significant digits, but never as "-0". */
ug_digits ug_number_text(double value, int precision);

/* Returns the shortest text that reads back as the same float. */
ug_digits ug_float_text(float value);

/* Reads digits with an optional fraction and exponent, but no sign. Returns how many bytes that
 * took: 0 if `text` does not start with a number. */
size_t ug_read_number(const char *text, double *value);

/* Finds the likeliest meaning of a misspelt name: start with only `wanted` set, offer each known
 * name, then read `best`, which stays NULL if none is close. */
typedef struct ug_suggestion {
    const char *wanted;
    const char *best;
    size_t distance;
} ug_suggestion;

void ug_suggest(ug_suggestion *suggestion, const char *candidate);

/* Returns whether a text has this ending, ignoring the case of ASCII letters. `ending` must be
 * in lower case. */
bool ug_ends_with(const char *text, const char *ending);

/* Returns what follows the last slash or backslash of a path. */
const char *ug_file_name(const char *path);
