/* Text files as Windows programs save them. */
#pragma once

#include "file.h"

/* Turns text in UTF-16 into UTF-8, and leaves any other as it is. */
bool ug_convert_utf16(ug_build *build, ug_bytes *bytes);
