/* Reading text files that were saved as UTF-16, as some Windows programs do. */
#pragma once

#include "asset/file.h"

/* If `bytes` holds UTF-16 of either byte order, replaces it with the same text as zero-terminated
 * UTF-8 in the build's scratch memory. Any other text is left as it is. Returns false only if
 * memory runs out. */
bool ug_convert_utf16(ug_build *build, ug_bytes *bytes);
