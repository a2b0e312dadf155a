/* A scatter's variants, grown once, for planting one patch of ground after another. */
#pragma once

#include "generators/scatter/planting.h"
#include "geometry/volume_query.h"

typedef struct ug_variant_cache {
    const ug_scatter_def *def;
    ug_objects species;
    ug_volumes exclusions;
    const ug_component *components; /* with the instances of one plant at the origin */
    uint32_t *starts;               /* of each variant's, UG_MAX_VARIANTS a species, and the end */
    uint32_t kind_count;
} ug_variant_cache;

/* The variants' materials go into `result`, which has no components yet. */
bool ug_variant_cache_build(ug_build *build, const ug_scatter_def *def, ug_result *result,
                            ug_variant_cache *variants);

/* Ground and plants are in metres from `origin`. Patches that fit each other share no plant. */
bool ug_variant_cache_plant(ug_build *build, const ug_variant_cache *variants,
                            const ug_section *ground, ug_point origin, ug_plants *plants);

/* Adds components that point to the nursery's meshes, to a result that has its materials. */
bool ug_variant_cache_add_instances(ug_build *build, const ug_variant_cache *variants,
                                    const ug_plants *plants, ug_result *result);
