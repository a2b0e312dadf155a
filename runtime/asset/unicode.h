/* UTF-8, and text files as Windows programs save them. */
#pragma once

#include "asset/file.h"

/* Turns text in UTF-16 into UTF-8, and leaves any other as it is. */
bool ug_convert_utf16(ug_build *build, ug_bytes *bytes);

/* How many bytes the first character takes; 0 if they are not the shortest form of a code point. */
size_t ug_utf8_length(const char *text);
