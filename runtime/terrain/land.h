/* What a baked terrain and a streamed one have in common: all that their chunks are made from. */
#pragma once

#include "chunk_mesh.h"
#include "nursery.h"
#include "probe.h"
#include "splat.h"

typedef struct ug_land {
    const ug_terrain_def *def;
    uint64_t seed;
    ug_field field, openings;
    ug_point viewer; /* where the script's has found room */
    ug_vec3 heading;
    ug_splat splat;
    uint32_t material;
    ug_nursery nursery;
} ug_land;

/* Compiles the field and grows the plants. Their materials, and the ground's, go into `result`,
 * with markers in metres from `origin`. */
bool ug_land_prepare(ug_build *build, const ug_terrain_def *def, ug_vec3 origin, ug_result *result,
                     ug_land *land);

/* One thread's tools. */
typedef struct ug_land_worker {
    ug_mesher mesher;
    ug_sampler openings, splatters[UG_MAX_LAYERS];
} ug_land_worker;

/* One for each of the build's workers, in scratch memory. `field` is the land's, with any brushes.
 */
ug_land_worker *ug_land_workers(ug_build *build, const ug_land *land, const ug_field *field);

typedef struct ug_chunk_content {
    ug_section ground; /* without indices where the chunk has no surface */
    ug_bounds rim;     /* of its openings */
    ug_plants plants;
} ug_chunk_content;

/* In metres from `origin`, and in the memory of `into`, which may be the worker's build or another.
 * Safe on any thread. */
bool ug_land_build_chunk(ug_build *into, const ug_land *land, ug_land_worker *worker,
                         const ug_chunk_plan *plan, ug_point origin, ug_chunk_content *content);

/* As a component of its own. Calling thread only. */
bool ug_land_add_ground(ug_build *build, const ug_chunk_plan *plan, const ug_chunk_content *content,
                        ug_result *result);

/* Tells ug_check that the ground ends within `thickness` of the extent's sides. */
bool ug_land_add_border(ug_build *build, const ug_extent *extent, ug_point origin, double thickness,
                        ug_result *result);
