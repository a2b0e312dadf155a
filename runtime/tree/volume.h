/* The shapes that a colonized crown fills, and the attractors strewn in them. */
#pragma once

#include "property.h"
#include "vec.h"

/* Every class of the family "volume" has this definition, and uses the fields that it needs. */
typedef struct ug_volume_def {
    ug_vec3 center;
    int32_t points;
    float radius, height;
} ug_volume_def;

extern const ug_class ug_sphere_class;
extern const ug_class ug_cylinder_class;

typedef struct ug_attractor {
    ug_vec3 position;
    uint32_t volume;
} ug_attractor;

typedef UG_ARRAY(ug_attractor) ug_attractors;

bool ug_strew_attractors(ug_build *build, const ug_objects *volumes, ug_attractors *attractors);
