/* What a terrain is made of. */
#pragma once

#include "property.h"
#include "result.h"

typedef struct ug_terrain_look {
    ug_vec3 rock;
} ug_terrain_look;

extern const ug_class ug_terrain_look_class;

bool ug_add_terrain_material(ug_build *build, ug_result *result, const ug_terrain_look *look,
                             uint32_t *index);
