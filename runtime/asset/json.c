#include "json.h"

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

/* How many bytes the first character takes; 0 if they are not the shortest form of a code point. */
static size_t utf8_length(const char *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (uint8_t)text[0];
    if (code < 0xc0 || code >= 0xf8) {
        return code < 0x80;
    }
    size_t length = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text[i] & 0x3f);
    }
    bool is_surrogate = code >= 0xd800 && code < 0xe000;
    return code >= least[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}

void ug_json_string(ug_json *json, const char *key, const char *value)
{
    ug_json_open(json, key, '"');
    while (*value) {
        size_t length = utf8_length(value);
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
