/* The list of classes that scripts can construct. */
#pragma once

#include "core/property.h"

/* Returns a class by its place in the list, or NULL past the last. */
const ug_class *ug_class_at(uint32_t index);

/* Returns the class of that name, such as "cave" or "field.perlin", or NULL. */
const ug_class *ug_find_class(const char *name);

/* Returns the class name that a misspelt name most resembles, or NULL if none is close. */
const char *ug_nearest_class(const char *name);
