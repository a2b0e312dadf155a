/* Which files a script may read: those under its own folder, under the nearest folder above it that
 * holds UG_ROOT_MARK, and under the folders that the host allows. */
#pragma once

#include "core/build.h"

#define UG_ROOT_MARK "undergrowth.root"

/* Fails the build for any other path, whether or not there is such a file. */
bool ug_check_access(ug_build *build, const char *path, ug_location where);

/* False too for a file that may not be read. */
bool ug_file_exists(ug_build *build, const char *path);
