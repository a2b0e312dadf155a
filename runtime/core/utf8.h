/* Checking and encoding UTF-8, as RFC 3629 defines it. This file depends on nothing else. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns how many bytes the first character of a zero-terminated text takes, from 1 to 4. Returns
 * 0 if those bytes are not valid UTF-8: a stray or missing continuation byte, an overlong form, a
 * surrogate, or a code point above U+10FFFF. */
size_t ug_utf8_length(const char *text);

/* Writes a code point as 1 to 4 bytes, with no terminator, and returns the address after them. */
char *ug_utf8_encode(char *to, uint32_t code);
