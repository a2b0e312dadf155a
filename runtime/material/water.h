/* The material of pools, lakes and seas. */
#pragma once

#include "result/result.h"

/* Adds a rippled, glossy, triplanar material, and sets `index` to it. `color` is in sRGB. */
bool ug_add_water_material(ug_build *build, ug_result *result, const char *name, ug_vec3 color,
                           float opacity, uint32_t *index);
