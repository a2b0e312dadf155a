/* A ug.level builds nothing itself. Its result lists placements, from which a host makes actors. */
#pragma once

#include "core/property.h"

extern const ug_class ug_level_class;
extern const ug_class ug_actor_class;

/* Call this after a script has failed. A level from a newer release fails at the first class or
 * property that this one lacks, perhaps before its version has been read. So this looks for the
 * version in the script's text, and replaces the error if the version is too new. */
void ug_level_blame_version(ug_build *build, const char *path, const char *text);
