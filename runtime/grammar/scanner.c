/* Converts typography, so that rules can be pasted from a book, and reads tokens. */
#include "grammar/scanner.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* No replacement is longer than what it replaces. */
static const struct {
    const char *printed, *plain;
} typography[] = {
    {"→", "\x01"},
    {"⟶", "\x01"},
    {"⇒", "\x01"},
    {"−", "-"},
    {"–", "-"},
    {"—", "-"},
    {"‐", "-"},
    {"∗", "*"},
    {"×", "*"},
    {"·", "*"},
    {"∧", "^"},
    {"ˆ", "^"},
    {"∼", "~"},
    {"˜", "~"},
    {"≤", "<="},
    {"≥", ">="},
    {"≠", "!="},
    {"∖", "\\"},
    {"∕", "/"},
    {"∣", "|"},
    {"′", "'"},
    {"’", "'"},
    {"\xc2\xa0", " "},
    {"\xe2\x80\x89", " "},
    {"\xe2\x80\x8b", " "},
    {"\xe2\x80\xaf", " "},
    {"₀", "0"},
    {"₁", "1"},
    {"₂", "2"},
    {"₃", "3"},
    {"₄", "4"},
};

/* Copies one character or its replacement, and returns how many bytes it has read. */
static size_t copy_plainly(const char *from, char **to)
{
    for (size_t i = 0; (unsigned char)*from >= 0x80 && i < UG_COUNT(typography); i++) {
        size_t length = strlen(typography[i].printed);
        if (strncmp(from, typography[i].printed, length) == 0) {
            for (const char *plain = typography[i].plain; *plain; plain++) {
                *(*to)++ = *plain;
            }
            return length;
        }
    }
    *(*to)++ = (char)((unsigned char)*from < ' ' ? ' ' : *from);
    return 1;
}

bool ug_scan_begin(ug_build *build, const char *written, const void *field, ug_scanner *scanner)
{
    char *text = UG_SCRATCH(build, char, strlen(written) + 1);
    if (!text) {
        return false;
    }
    char *end = text;
    for (const char *from = written; *from;) {
        from += copy_plainly(from, &end);
    }
    *end = '\0';
    *scanner = (ug_scanner){build, written, field, text, text, end};
    return true;
}

char ug_scan_peek(ug_scanner *scanner)
{
    while (scanner->at < scanner->end && *scanner->at == ' ') {
        scanner->at++;
    }
    return (char)(scanner->at < scanner->end ? *scanner->at : 0);
}

bool ug_scan_take(ug_scanner *scanner, const char *token)
{
    if (ug_scan_peek(scanner) != token[0]) {
        return false;
    }
    size_t length = strlen(token);
    if (length > (size_t)(scanner->end - scanner->at) || memcmp(scanner->at, token, length) != 0) {
        return false;
    }
    scanner->at += length;
    return true;
}

/* Anything beyond ASCII counts as a letter, for the Greek of books. */
static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (unsigned char)c >= 0x80;
}

bool ug_scan_name(ug_scanner *scanner, ug_name *name)
{
    if (!is_letter(ug_scan_peek(scanner))) {
        return false;
    }
    size_t length = 0;
    while (scanner->at < scanner->end && length < UG_MAX_NAME - 1
           && (is_letter(*scanner->at) || (*scanner->at >= '0' && *scanner->at <= '9'))) {
        name->text[length++] = *scanner->at++;
    }
    name->text[length] = '\0';
    return true;
}

bool ug_scan_take_word(ug_scanner *scanner, const char *word)
{
    if (ug_scan_peek(scanner) != word[0]) {
        return false;
    }
    const char *start = scanner->at;
    ug_name name;
    if (ug_scan_name(scanner, &name) && strcmp(name.text, word) == 0) {
        return true;
    }
    scanner->at = start;
    return false;
}

void ug_scan_report(const ug_scanner *scanner, const char *format, ...)
{
    char cause[300];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    int column = 1;
    for (const char *c = scanner->text; c < scanner->at; c++) {
        column += !ug_is_utf8_tail(*c);
    }
    ug_report(scanner->build, UG_ERROR_GRAMMAR, ug_locate(scanner->build, scanner->field),
              "in \"%.200s\", column %d: %s", scanner->written, column, cause);
}
