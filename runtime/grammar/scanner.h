/* Reading the text of a rule, with the typography of books turned into plain characters. */
#pragma once

#include "core/build.h"

typedef struct ug_scanner {
    ug_build *build;
    const char *written; /* as the script has it */
    const void *field;   /* to blame */
    char *text;          /* plain, in scratch memory */
    const char *at, *end;
} ug_scanner;

/* Stands for an arrow that was one character. */
#define UG_ARROW '\x01'

bool ug_scan_begin(ug_build *build, const char *written, const void *field, ug_scanner *scanner);

/* Skips spaces and returns the next character, or 0 at `end`. */
char ug_scan_peek(ug_scanner *scanner);

/* Each takes its text if that comes next. A name is a letter or _ and any more of those or digits.
 */
bool ug_scan_take(ug_scanner *scanner, const char *token);
bool ug_scan_take_word(ug_scanner *scanner, const char *word);

#define UG_MAX_NAME 32
typedef struct ug_name {
    char text[UG_MAX_NAME];
} ug_name;

bool ug_scan_name(ug_scanner *scanner, ug_name *name);

/* Fails the build, quoting the rule and naming the column. */
void ug_scan_report(const ug_scanner *scanner, const char *format, ...) UG_PRINTF(2, 3);
#define ug_scan_fail(scanner, ...) (ug_scan_report(scanner, __VA_ARGS__), false)

static inline bool ug_is_utf8_tail(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}
