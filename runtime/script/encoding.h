/* Text files as editors save them. */
#pragma once

#include "asset/file.h"

/* Reads UTF-8 or UTF-16, with or without a byte-order mark and with any line ends, as UTF-8 with
 * \n, in scratch memory. A code page cannot be told from its bytes: outside Lua comments, where
 * it would matter, it is an error that names the line. */
const char *ug_read_text_file(ug_build *build, const char *path, ug_location where);
