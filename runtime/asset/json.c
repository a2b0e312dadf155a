#include "asset/json.h"
#include "asset/unicode.h"

#include <math.h>
#include <string.h>

static void put(ug_json *json, const char *bytes, size_t length)
{
    if (!ug_failed(json->build)) {
        ug_text_add(json->build, &json->text, bytes, length);
    }
}

static void begin_value(ug_json *json, const char *key)
{
    if (json->text.count > 0 && !strchr("{[", json->text.items[json->text.count - 1])) {
        put(json, ",", 1);
    }
    if (key) {
        put(json, "\"", 1);
        put(json, key, strlen(key));
        put(json, "\":", 2);
    }
}

void ug_json_open(ug_json *json, const char *key, char bracket)
{
    begin_value(json, key);
    put(json, &bracket, 1);
}

void ug_json_close(ug_json *json, char bracket)
{
    put(json, &bracket, 1);
}

void ug_json_string(ug_json *json, const char *key, const char *value)
{
    ug_json_open(json, key, '"');
    while (*value) {
        size_t length = ug_utf8_length(value);
        if (length == 0 || (uint8_t)*value < ' ' || *value == '"' || *value == '\\') {
            ug_text_print(json->build, &json->text, "\\u%04x", length ? (unsigned)*value : 0xfffdU);
            value++;
        } else {
            put(json, value, length);
            value += length;
        }
    }
    ug_json_close(json, '"');
}

void ug_json_integer(ug_json *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    ug_text_print(json->build, &json->text, "%llu", (unsigned long long)value);
}

void ug_json_true(ug_json *json, const char *key)
{
    begin_value(json, key);
    put(json, "true", 4);
}

void ug_json_float(ug_json *json, const char *key, float value)
{
    if (!isfinite(value)) {
        (void)ug_fail(json->build, UG_ERROR_IMPOSSIBLE,
                      "a position or transform is infinite or NaN, and cannot be written; check "
                      "the sizes in the script");
    }
    ug_digits digits = ug_number_text(value, 9);
    begin_value(json, key);
    put(json, digits.text, strlen(digits.text));
}

void ug_json_floats(ug_json *json, const char *key, const float *values, size_t count)
{
    ug_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        ug_json_float(json, NULL, values[i]);
    }
    ug_json_close(json, ']');
}
