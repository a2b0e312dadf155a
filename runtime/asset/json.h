/* Writing JSON into text. Commas are put in as needed. `key` is NULL inside an array. Nothing is
 * returned: after a failure the calls do nothing, so ask ug_failed once at the end. */
#pragma once

#include "core/text.h"

typedef struct ug_json {
    ug_build *build;
    ug_text text;
} ug_json;

/* `bracket` is one of { [ when opening, and one of } ] when closing. */
void ug_json_open(ug_json *json, const char *key, char bracket);
void ug_json_close(ug_json *json, char bracket);

/* Bytes that are not UTF-8 become U+FFFD. */
void ug_json_string(ug_json *json, const char *key, const char *value);
void ug_json_integer(ug_json *json, const char *key, uint64_t value);
void ug_json_true(ug_json *json, const char *key);

/* A value that is not finite fails the build. */
void ug_json_float(ug_json *json, const char *key, float value);
void ug_json_floats(ug_json *json, const char *key, const float *values, size_t count);
