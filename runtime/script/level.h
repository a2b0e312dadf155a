/* ug.level: a script that builds nothing itself, and places actors. */
#pragma once

#include "core/property.h"

extern const ug_class ug_level_class;
extern const ug_class ug_actor_class;

/* A newer level fails at the first class or property that we lack, perhaps before its version has
 * been read. So after a failure the version is sought in the text, and replaces the error. */
void ug_level_blame_version(ug_build *build, const char *path, const char *text);
