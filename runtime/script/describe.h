/* Rows for details panels, in output memory. */
#pragma once

#include "core/property.h"

/* Everything but the two values. */
bool ug_describe_property(ug_build *build, const ug_property *property, const char *name,
                          ug_property_info *info);

/* Adds a row for each property of the definition, and of those inside it. */
bool ug_describe_definition(ug_build *build, ug_object definition, ug_result *result);
