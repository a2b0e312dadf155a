/* Writes JSON as RFC 8259 defines it. The command line uses this file too, so it must not come to
 * depend on builds or on the rest of the runtime. */
#include "core/json.h"

#include "core/assert.h"
#include "core/utf8.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* A double has no more significant digits than this. */
#define MAX_DIGITS 17

/* The longest number has a sign, the whole digits of DBL_MAX, a decimal mark and its decimals. */
#define NUMBER_SIZE (DBL_MAX_10_EXP + MAX_DIGITS + 32)

static void put(ug_json *json, const char *text)
{
    json->sink(json->user, text, strlen(text));
}

static void put_quoted(ug_json *json, const char *text)
{
    put(json, "\"");
    while (*text) {
        size_t length = ug_utf8_length(text);
        if (length == 0) {
            put(json, "\\ufffd");
            length = 1;
        } else if (*text == '"' || *text == '\\') {
            put(json, *text == '"' ? "\\\"" : "\\\\");
        } else if ((uint8_t)*text < ' ') {
            char escape[8];
            snprintf(escape, sizeof escape, "\\u%04x", (unsigned)(uint8_t)*text);
            put(json, escape);
        } else {
            json->sink(json->user, text, length);
        }
        text += length;
    }
    put(json, "\"");
}

static void put_pending_line_break(ug_json *json)
{
    if (json->pending_indent) {
        put(json, "\n");
        put(json, json->pending_indent);
        json->pending_indent = NULL;
    }
}

/* Writes all that comes before a value: a comma, a line break and a key, each if it is due. */
static void begin_value(ug_json *json, const char *key)
{
    if (json->needs_comma) {
        put(json, json->is_spaced && !json->pending_indent ? ", " : ",");
    }
    put_pending_line_break(json);
    if (key) {
        put_quoted(json, key);
        put(json, json->is_spaced ? ": " : ":");
    }
    json->needs_comma = true;
}

void ug_json_open(ug_json *json, const char *key, char bracket)
{
    UG_ASSERT(bracket == '{' || bracket == '[');
    begin_value(json, key);
    json->sink(json->user, &bracket, 1);
    json->needs_comma = false;
}

void ug_json_close(ug_json *json, char bracket)
{
    UG_ASSERT(bracket == '}' || bracket == ']');
    put_pending_line_break(json);
    json->sink(json->user, &bracket, 1);
    json->needs_comma = true;
}

void ug_json_break_line(ug_json *json, const char *indent)
{
    json->pending_indent = indent;
}

void ug_json_string(ug_json *json, const char *key, const char *value)
{
    begin_value(json, key);
    put_quoted(json, value);
}

void ug_json_bool(ug_json *json, const char *key, bool value)
{
    begin_value(json, key);
    put(json, value ? "true" : "false");
}

void ug_json_integer(ug_json *json, const char *key, uint64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%llu", (unsigned long long)value);
    begin_value(json, key);
    put(json, text);
}

void ug_json_signed_integer(ug_json *json, const char *key, int64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%lld", (long long)value);
    begin_value(json, key);
    put(json, text);
}

/* Writes `value`, given the `text` that printf has made of it in the host's locale. */
static void put_number(ug_json *json, const char *key, double value, const char *text)
{
    begin_value(json, key);
    if (!isfinite(value)) {
        json->has_non_finite = true;
        put(json, "null");
        return;
    }
    /* Whatever is not part of C's notation is the locale's decimal mark, of one byte or more. */
    size_t length = strspn(text, "0123456789+-e");
    json->sink(json->user, text, length);
    if (text[length]) {
        put(json, ".");
        put(json, text + length + strcspn(text + length, "0123456789"));
    }
}

void ug_json_number(ug_json *json, const char *key, double value, int digits)
{
    UG_ASSERT(digits >= 1 && digits <= MAX_DIGITS);
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*g", digits, value == 0 ? 0 : value);
    put_number(json, key, value, text);
}

void ug_json_fixed(ug_json *json, const char *key, double value, int decimals)
{
    UG_ASSERT(decimals >= 0 && decimals <= MAX_DIGITS);
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*f", decimals, value);
    put_number(json, key, value, text);
}

void ug_json_float(ug_json *json, const char *key, float value)
{
    enum { FLOAT_DIGITS = 9 };
    ug_json_number(json, key, value, FLOAT_DIGITS);
}

void ug_json_floats(ug_json *json, const char *key, const float *values, size_t count)
{
    ug_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        ug_json_float(json, NULL, values[i]);
    }
    ug_json_close(json, ']');
}

void ug_json_marker_data(ug_json *json, const ug_result *result, uint32_t marker)
{
    const ug_datum *datum;
    ug_json_open(json, "data", '{');
    for (uint32_t i = 0; (datum = ug_marker_datum(result, marker, i)); i++) {
        switch (datum->type) {
        case UG_DATUM_NUMBER: ug_json_number(json, datum->name, datum->number, 17); break;
        case UG_DATUM_TEXT: ug_json_string(json, datum->name, datum->text); break;
        case UG_DATUM_BOOLEAN: ug_json_bool(json, datum->name, datum->boolean); break;
        }
    }
    ug_json_close(json, '}');
}

void ug_json_vector(ug_json *json, const char *key, ug_vec3 vector)
{
    ug_json_floats(json, key, (float[]){vector.x, vector.y, vector.z}, 3);
}

void ug_json_link(ug_json *json, ug_link link)
{
    ug_json_open(json, NULL, '{');
    ug_json_signed_integer(json, "from", link.from);
    ug_json_signed_integer(json, "to", link.to);
    ug_json_signed_integer(json, "door", link.door);
    ug_json_signed_integer(json, "key", link.key);
    ug_json_fixed(json, "length", link.length, 2);
    ug_json_close(json, '}');
}

void ug_json_verbatim(ug_json *json, const char *key, const char *text)
{
    begin_value(json, key);
    put(json, text);
}
