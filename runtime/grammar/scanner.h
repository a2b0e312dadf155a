/* The scanner reads the text of a rule, with the typography of books turned into ASCII. */
#pragma once

#include "core/build.h"

typedef struct ug_scanner {
    ug_build *build;
    const char *written; /* the text as the script has it */
    const void *field;   /* the definition's member to blame for errors */
    char *text;          /* the converted text, in scratch memory */
    const char *at, *end;
} ug_scanner;

/* This stands for an arrow that was one character. */
#define UG_ARROW '\x01'

/* Starts a scanner on a converted copy of `written`, which must outlive it. */
bool ug_scan_begin(ug_build *build, const char *written, const void *field, ug_scanner *scanner);

/* Skips spaces and returns the next character, or 0 at `end`. */
char ug_scan_peek(ug_scanner *scanner);

/* Takes `token` and returns true if it comes next, after any spaces. */
bool ug_scan_take(ug_scanner *scanner, const char *token);

/* Takes `word` likewise, but only if it is a whole name. */
bool ug_scan_take_word(ug_scanner *scanner, const char *word);

#define UG_MAX_NAME 32
typedef struct ug_name {
    char text[UG_MAX_NAME];
} ug_name;

/* Takes a name if one comes next. A name is a letter or _, and any more of those or digits. */
bool ug_scan_name(ug_scanner *scanner, ug_name *name);

/* Fails the build, quoting the rule and naming the column. */
void ug_scan_report(const ug_scanner *scanner, const char *format, ...) UG_PRINTF(2, 3);
#define ug_scan_fail(scanner, ...) (ug_scan_report(scanner, __VA_ARGS__), false)

static inline bool ug_is_utf8_tail(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}
