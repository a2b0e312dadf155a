/* The list of classes that scripts can construct. */
#pragma once

#include "core/property.h"

/* NULL past the last, or where there is none. */
const ug_class *ug_class_at(uint32_t index);
const ug_class *ug_find_class(const char *name);
const char *ug_nearest_class(const char *name);
