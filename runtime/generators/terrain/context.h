/* What a baked terrain and a streamed one have in common: all that their chunks are made from. */
#pragma once

#include "generators/scatter/variant_cache.h"
#include "generators/terrain/chunk_mesh.h"
#include "generators/terrain/probe.h"
#include "generators/terrain/splat.h"

typedef struct ug_terrain_context {
    const ug_terrain_def *def;
    uint64_t seed;
    ug_field field, openings;
    ug_point viewer; /* where the script's has found room */
    ug_vec3 heading;
    ug_splat splat;
    uint32_t material;
    ug_variant_cache variants;
} ug_terrain_context;

/* Compiles the field and grows the plants. Their materials, and the ground's, go into `result`,
 * with markers in metres from `origin`. */
bool ug_terrain_prepare(ug_build *build, const ug_terrain_def *def, ug_vec3 origin,
                        ug_result *result, ug_terrain_context *land);

/* One thread's tools. */
typedef struct ug_terrain_worker {
    ug_mesher mesher;
    ug_sampler openings, splatters[UG_MAX_LAYERS];
} ug_terrain_worker;

/* One for each of the build's workers, in scratch memory. `field` is the land's, with any brushes.
 */
ug_terrain_worker *ug_terrain_workers(ug_build *build, const ug_terrain_context *land,
                                      const ug_field *field);

typedef struct ug_chunk_content {
    ug_section ground; /* without indices where the chunk has no surface */
    ug_bounds rim;     /* of its openings */
    ug_plants plants;
} ug_chunk_content;

/* In metres from `origin`, and in the memory of `into`, which may be the worker's build or another.
 * Safe on any thread. */
bool ug_terrain_build_chunk(ug_build *into, const ug_terrain_context *land,
                            ug_terrain_worker *worker, const ug_chunk_plan *plan, ug_point origin,
                            ug_chunk_content *content);

/* As a component of its own. Calling thread only. */
bool ug_terrain_add_ground(ug_build *build, const ug_chunk_plan *plan,
                           const ug_chunk_content *content, ug_result *result);

/* Tells ug_check that the ground ends within `thickness` of the extent's sides. */
bool ug_terrain_add_border(ug_build *build, const ug_extent *extent, ug_point origin,
                           double thickness, ug_result *result);
