#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_NAME 63

bool ug_text_add(ug_build *build, ug_text *text, const char *bytes, size_t length)
{
    if (!UG_RESERVE(build, text, length + 1)) {
        return false;
    }
    memcpy(text->items + text->count, bytes, length);
    text->count += length;
    text->items[text->count] = '\0';
    return true;
}

UG_PRINTF(3, 0)
static bool print_list(ug_build *build, ug_text *text, const char *format, va_list arguments)
{
    char brief[128]; /* Most texts fit here, and are then formatted only once. */
    va_list copy;
    va_copy(copy, arguments);
    size_t length = (size_t)vsnprintf(brief, sizeof brief, format, copy);
    va_end(copy);
    if (length < sizeof brief) {
        return ug_text_add(build, text, brief, length);
    }
    if (!UG_RESERVE(build, text, length + 1)) {
        return false;
    }
    vsnprintf(text->items + text->count, length + 1, format, arguments);
    text->count += length;
    return true;
}

bool ug_text_print(ug_build *build, ug_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const bool printed = print_list(build, text, format, arguments);
    va_end(arguments);
    return printed;
}

const char *ug_scratch_print(ug_build *build, const char *format, ...)
{
    ug_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    const bool printed = print_list(build, &text, format, arguments);
    va_end(arguments);
    return printed ? text.items : NULL;
}

char *ug_copy_text(ug_build *build, ug_arena *arena, const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = ug_alloc(build, arena, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

ug_digits ug_number_text(double value, int precision)
{
    ug_digits local;
    snprintf(local.text, sizeof local.text, "%.*g", precision, value == 0 ? 0 : value);

    /* Whatever is not part of C's notation is the locale's decimal mark, of one byte or more. */
    ug_digits digits = {0};
    size_t length = 0;
    for (const char *c = local.text; *c; c++) {
        if (is_digit(*c) || strchr("+-einfa", *c)) {
            digits.text[length++] = *c;
        } else if (length == 0 || digits.text[length - 1] != '.') {
            digits.text[length++] = '.';
        }
    }
    return digits;
}

ug_digits ug_float_text(float value)
{
    for (int precision = 6; precision < 9; precision++) {
        ug_digits digits = ug_number_text(value, precision);
        double read = 0;
        ug_read_number(digits.text + (value < 0), &read);
        if ((float)(value < 0 ? -read : read) == value) {
            return digits;
        }
    }
    return ug_number_text(value, 9);
}

/* Reads "e-12" if it is there. */
static const char *read_exponent(const char *text, long *exponent)
{
    if (lower(text[0]) != 'e' || !is_digit(text[text[1] == '-' || text[1] == '+' ? 2 : 1])) {
        return text;
    }
    char *end;
    long written = strtol(text + 1, &end, 10);
    *exponent += UG_CLAMP(written, -99999, 99999);
    return end;
}

size_t ug_read_number(const char *text, double *value)
{
    if (!is_digit(text[text[0] == '.'])) {
        return 0;
    }
    /* The number is rewritten as "digits e exponent", which strtod reads alike in every locale. */
    enum { KEPT_DIGITS = 40 };
    char plain[KEPT_DIGITS + 24] = "0";
    size_t length = 1;
    long exponent = 0;
    bool in_fraction = false;
    const char *c = text;
    for (; is_digit(*c) || (*c == '.' && !in_fraction); c++) {
        if (*c == '.') {
            in_fraction = true;
            continue;
        }
        exponent -= in_fraction;
        if (length == KEPT_DIGITS) {
            exponent++;
        } else if (*c != '0' || length > 1) {
            plain[length++] = *c;
        }
    }
    c = read_exponent(c, &exponent);
    /* Up to 15 digits and ten to the 22nd are exact, so one division rounds as strtod would
     * (Clinger, 1990). */
    if (length <= 16 && exponent <= 0 && exponent >= -22) {
        double digits = 0, divisor = 1;
        for (size_t i = 1; i < length; i++) {
            digits = digits * 10 + (plain[i] - '0');
        }
        for (; exponent < 0; exponent++) {
            divisor *= 10;
        }
        *value = digits / divisor;
        return (size_t)(c - text);
    }
    snprintf(plain + length, sizeof plain - length, "e%ld", exponent);
    *value = strtod(plain, NULL);
    return (size_t)(c - text);
}

/* Returns the Damerau-Levenshtein distance, ignoring case: the fewest insertions, deletions,
 * changes and swaps of neighbours that turn one text into the other. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0) {
                best = UG_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = UG_MIN(best, cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = UG_MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

void ug_suggest(ug_suggestion *suggestion, const char *candidate)
{
    size_t wanted_length = strlen(suggestion->wanted);
    size_t length = strlen(candidate);
    if (wanted_length > LONGEST_NAME || length > LONGEST_NAME) {
        return;
    }
    size_t distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    bool close = distance * 2 <= UG_MAX(wanted_length, length)
              || (wanted_length >= 3 && strstr(candidate, suggestion->wanted));
    if (close && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

bool ug_ends_with(const char *text, const char *ending)
{
    size_t text_length = strlen(text);
    size_t length = strlen(ending);
    for (size_t i = 0; i < length; i++) {
        if (text_length < length || lower(text[text_length - length + i]) != ending[i]) {
            return false;
        }
    }
    return true;
}

const char *ug_file_name(const char *path)
{
    const char *name = path;
    for (const char *at = path; *at; at++) {
        name = *at == '/' || *at == '\\' ? at + 1 : name;
    }
    return name;
}
