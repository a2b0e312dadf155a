/* A scatter's variants, grown once, for planting one patch of ground after another. */
#pragma once

#include "planting.h"
#include "shape.h"

typedef struct ug_nursery {
    const ug_scatter_def *def;
    ug_objects species;
    ug_shapes exclusions;
    const ug_component *components; /* with the instances of one plant at the origin */
    uint32_t *starts;               /* of each variant's, UG_MAX_VARIANTS a species, and the end */
    uint32_t kind_count;
} ug_nursery;

/* The variants' materials go into `result`, which has no components yet. */
bool ug_nursery_grow(ug_build *build, const ug_scatter_def *def, ug_result *result,
                     ug_nursery *nursery);

/* Ground and plants are in metres from `origin`. Patches that fit each other share no plant. */
bool ug_nursery_plant(ug_build *build, const ug_nursery *nursery, const ug_section *ground,
                      ug_point origin, ug_plants *plants);

/* Adds components that point to the nursery's meshes, to a result that has its materials. */
bool ug_nursery_add(ug_build *build, const ug_nursery *nursery, const ug_plants *plants,
                    ug_result *result);
