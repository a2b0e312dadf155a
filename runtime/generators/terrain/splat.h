/* How much of each layer covers a vertex, as the red, green, blue and alpha of its colour. */
#pragma once

#include "generators/terrain/chunk_mesh.h"

typedef struct ug_splat {
    ug_field wheres[UG_MAX_LAYERS];
    float upness[UG_MAX_LAYERS][4]; /* the cosines of slope at which it fades in, and out again */
    uint32_t count;
    bool is_planet;
} ug_splat;

bool ug_splat_prepare(ug_build *build, const ug_terrain_materials_def *look, ug_splat *splat);

/* Makes one thread's samplers. */
bool ug_splat_begin(ug_build *build, const ug_splat *splat, ug_sampler samplers[UG_MAX_LAYERS]);

bool ug_splat_chunk(const ug_splat *splat, ug_sampler samplers[UG_MAX_LAYERS],
                    const ug_mesher *mesher, ug_color *colors);
