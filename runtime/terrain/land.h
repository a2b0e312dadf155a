/* What a baked terrain and a streamed one have in common: all that their chunks are made from. */
#pragma once

#include "chunk_mesh.h"
#include "nursery.h"

typedef struct ug_land {
    const ug_terrain_def *def;
    uint64_t seed;
    ug_field field;
    uint32_t material;
    ug_nursery nursery;
} ug_land;

/* Compiles the field and grows the plants. Their materials, and the ground's, go into `result`. */
bool ug_land_prepare(ug_build *build, const ug_terrain_def *def, ug_result *result, ug_land *land);

typedef struct ug_chunk_content {
    ug_section ground; /* without indices where the chunk has no surface */
    ug_plants plants;
} ug_chunk_content;

/* In metres from `origin`, and in the memory of `into`, which may be the mesher's build or another.
 * Safe on any thread. */
bool ug_land_build_chunk(ug_build *into, const ug_land *land, ug_mesher *mesher,
                         const ug_chunk_plan *plan, ug_point origin, ug_chunk_content *content);

/* As a component of its own. Calling thread only. */
bool ug_land_add_ground(ug_build *build, const ug_chunk_plan *plan, ug_section ground,
                        ug_result *result);

/* Tells ug_check that the ground ends within `thickness` of the extent's sides. */
bool ug_land_add_border(ug_build *build, const ug_extent *extent, ug_point origin, double thickness,
                        ug_result *result);
