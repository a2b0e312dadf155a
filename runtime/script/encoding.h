/* Reads scripts in the encodings in which text editors save them. */
#pragma once

#include "asset/file.h"

/* Reads a file in UTF-8 or UTF-16, with or without a byte-order mark and with any line ends.
 * Returns it as UTF-8 with \n in scratch memory, or NULL on failure. A legacy code page cannot
 * be told from its bytes, so such bytes are an error that names the line, except in Lua
 * comments. */
const char *ug_read_text_file(ug_build *build, const char *path, ug_location where);
