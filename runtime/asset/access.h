/* Which files a script may read: those under its own folder, under the nearest folder above it that
 * holds UG_ROOT_MARK, and under the folders that the host allows. */
#pragma once

#include "build.h"

#define UG_ROOT_MARK "undergrowth.root"

/* The answer is the same whether or not there is such a file. */
bool ug_may_read(ug_build *build, const char *path);

/* Fails the build if it may not. */
bool ug_check_access(ug_build *build, const char *path, ug_location where);

/* False too for a file that may not be read. */
bool ug_file_exists(ug_build *build, const char *path);
