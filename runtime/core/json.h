/* A streaming JSON writer, shared by the GLB exporter and the command line. It allocates nothing,
 * needs no build, and writes the same bytes in every locale.
 *
 * Commas are put in as needed. Each function takes the value's `key` inside an object, and NULL
 * inside an array or for the outermost value. Keys and strings may hold any bytes: those that are
 * not valid UTF-8 are written as U+FFFD. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <undergrowth/runtime.h>

/* Receives the next bytes of the text. A sink that can fail must remember that by itself. */
typedef void ug_json_sink(void *user, const char *bytes, size_t length);

/* Set the first three fields, and leave the others zero. */
typedef struct ug_json {
    ug_json_sink *sink;
    void *user;
    bool is_spaced; /* If true, a space follows each comma and colon. */

    /* JSON has no infinity or NaN, so such a number is written as null, and this becomes true. */
    bool has_non_finite;

    bool needs_comma;
    const char *pending_indent; /* It is NULL unless a line break is due. */
} ug_json;

/* Begins an object if `bracket` is '{', or an array if it is '['. */
void ug_json_open(ug_json *json, const char *key, char bracket);

/* Ends the innermost object or array with `bracket`, which is '}' or ']' to match. */
void ug_json_close(ug_json *json, char bracket);

/* Makes the next value or closing bracket start a new line, after `indent`. That string must last
 * until then. */
void ug_json_break_line(ug_json *json, const char *indent);

/* Writes a zero-terminated string. */
void ug_json_string(ug_json *json, const char *key, const char *value);

/* Writes true or false. */
void ug_json_bool(ug_json *json, const char *key, bool value);

/* These two write all the digits of a whole number. */
void ug_json_integer(ug_json *json, const char *key, uint64_t value);
void ug_json_signed_integer(ug_json *json, const char *key, int64_t value);

/* Writes a number with at most `digits` significant digits, from 1 to 17, as printf's %g does.
 * Negative zero is written as 0. */
void ug_json_number(ug_json *json, const char *key, double value, int digits);

/* Writes a number with exactly `decimals` digits after the point, from 0 to 17, as %f does. */
void ug_json_fixed(ug_json *json, const char *key, double value, int decimals);

/* These two write a float, and an array of floats, with enough digits to read back exactly. */
void ug_json_float(ug_json *json, const char *key, float value);
void ug_json_floats(ug_json *json, const char *key, const float *values, size_t count);

/* Writes a marker's data as an object under the key "data". */
void ug_json_marker_data(ug_json *json, const ug_result *result, uint32_t marker);

/* Writes a vector as an array of three numbers. */
void ug_json_vector(ug_json *json, const char *key, ug_vec3 vector);

/* Writes a link of a room graph as an object in an array. */
void ug_json_link(ug_json *json, ug_link link);

/* Writes text that is valid JSON already. */
void ug_json_verbatim(ug_json *json, const char *key, const char *text);
