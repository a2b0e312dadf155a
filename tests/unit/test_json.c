/* The JSON writer and the UTF-8 check, against exact texts and the C library's own decoder. */
#include "core/json.h"
#include "core/utf8.h"
#include "support/testing.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <wchar.h>

static char written[1024];

static void collect(void *user, const char *bytes, size_t length)
{
    (void)user;
    require(strlen(written) + length < sizeof written);
    strncat(written, bytes, length);
}

static ug_json begin(bool is_spaced)
{
    written[0] = '\0';
    return (ug_json){.sink = collect, .is_spaced = is_spaced};
}

static void write_nested(ug_json *json)
{
    ug_json_open(json, NULL, '{');
    ug_json_open(json, "a", '[');
    ug_json_open(json, NULL, '[');
    ug_json_close(json, ']');
    ug_json_open(json, NULL, '{');
    ug_json_close(json, '}');
    ug_json_string(json, NULL, "{");
    ug_json_bool(json, NULL, true);
    ug_json_close(json, ']');
    ug_json_bool(json, "", false);
    ug_json_close(json, '}');
}

TEST(commas_and_spaces_follow_the_nesting)
{
    ug_json json = begin(false);
    write_nested(&json);
    assert_string_equal(written, "{\"a\":[[],{},\"{\",true],\"\":false}");
    json = begin(true);
    write_nested(&json);
    assert_string_equal(written, "{\"a\": [[], {}, \"{\", true], \"\": false}");
}

TEST(a_line_breaks_after_the_comma)
{
    ug_json json = begin(true);
    ug_json_open(&json, NULL, '[');
    for (int i = 0; i < 2; i++) {
        ug_json_break_line(&json, "  ");
        ug_json_floats(&json, NULL, (float[]){1, 2}, 2);
    }
    ug_json_break_line(&json, "");
    ug_json_close(&json, ']');
    assert_string_equal(written, "[\n  [1, 2],\n  [1, 2]\n]");
}

TEST(keys_and_strings_are_escaped)
{
    static const char *const cases[][2] = {
        {"\"\\/", "\\\"\\\\/"},
        {"\x01\n\x1f \x7f", "\\u0001\\u000a\\u001f \x7f"},
        {"\xc3\xa9\xe2\x82\xac\xf0\x9f\x8c\xb3", "\xc3\xa9\xe2\x82\xac\xf0\x9f\x8c\xb3"},
        {"\x80z\xff", "\\ufffdz\\ufffd"},                     /* stray bytes */
        {"\xc0\xaf", "\\ufffd\\ufffd"},                       /* an overlong slash */
        {"\xed\xa0\x80", "\\ufffd\\ufffd\\ufffd"},            /* a surrogate */
        {"\xf4\x90\x80\x80", "\\ufffd\\ufffd\\ufffd\\ufffd"}, /* U+110000 */
        {"\xc3\"", "\\ufffd\\\""},                            /* cut off by a quote */
        {"\xe2\x82", "\\ufffd\\ufffd"},                       /* cut off by the end */
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        char expected[128];
        snprintf(expected, sizeof expected, "\"%s\":\"%s\"", cases[i][1], cases[i][1]);
        ug_json json = begin(false);
        ug_json_string(&json, cases[i][0], cases[i][0]);
        assert_string_equal(written, expected);
    }
}

TEST(numbers_have_the_digits_asked_for)
{
    ug_json json = begin(false);
    ug_json_integer(&json, NULL, UINT64_MAX);
    ug_json_signed_integer(&json, NULL, INT64_MIN);
    ug_json_number(&json, NULL, 2.0 / 3, 5);
    ug_json_number(&json, NULL, -1.5e-30, 15);
    ug_json_number(&json, NULL, 1e30, 15);
    ug_json_number(&json, NULL, -0.0, 15);
    ug_json_fixed(&json, NULL, 7, 2);
    ug_json_float(&json, NULL, 0.1F);
    assert_string_equal(written, "18446744073709551615,-9223372036854775808,0.66667,-1.5e-30,"
                                 "1e+30,0,7.00,0.100000001");
    assert_false(json.has_non_finite);

    json = begin(false);
    ug_json_fixed(&json, NULL, -DBL_MAX, 17);
    assert_int_equal(strlen(written), 1 + 309 + 1 + 17);
    assert_true(strtod(written, NULL) == -DBL_MAX);
}

TEST(non_finite_numbers_are_null_and_remembered)
{
    ug_json json = begin(false);
    ug_json_floats(&json, NULL, (float[]){NAN, INFINITY, 1}, 3);
    assert_string_equal(written, "[null,null,1]");
    assert_true(json.has_non_finite);

    json = begin(false);
    ug_json_fixed(&json, NULL, -INFINITY, 2);
    assert_string_equal(written, "null");
    assert_true(json.has_non_finite);
}

TEST(utf8_agrees_with_the_c_library)
{
    require(setlocale(LC_CTYPE, "C.UTF-8"));
    for (uint32_t code = 1; code <= 0x10ffff; code++) {
        char text[5] = "";
        const size_t length = (size_t)(ug_utf8_encode(text, code) - text);
        if (code >= 0xd800 && code < 0xe000) {
            require(ug_utf8_length(text) == 0);
            continue;
        }
        wchar_t decoded = 0;
        require(mbrtowc(&decoded, text, length, &(mbstate_t){0}) == length);
        require((uint32_t)decoded == code && ug_utf8_length(text) == length);
    }
    setlocale(LC_CTYPE, "C");
}

RUN_TESTS(cmocka_unit_test(commas_and_spaces_follow_the_nesting),
          cmocka_unit_test(a_line_breaks_after_the_comma),
          cmocka_unit_test(keys_and_strings_are_escaped),
          cmocka_unit_test(numbers_have_the_digits_asked_for),
          cmocka_unit_test(non_finite_numbers_are_null_and_remembered),
          cmocka_unit_test(utf8_agrees_with_the_c_library))
