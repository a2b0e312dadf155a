/* ug.level: a script that builds nothing itself, and places actors. */
#pragma once

#include "property.h"

extern const ug_class ug_level_class;
extern const ug_class ug_actor_class;
