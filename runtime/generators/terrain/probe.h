/* Asking a field, which needs no chunks. runtime.h has the contracts, under ug_terrain_. */
#pragma once

#include "field/sampler.h"
#include "generators/terrain/terrain.h"

#define UG_PROBE_PLACES 1024

/* For one thread at a time. */
typedef struct ug_probe {
    ug_sampler sampler;
    float cell_size;
} ug_probe;

static inline bool ug_probe_begin(ug_build *build, const ug_field *field, float cell_size,
                                  ug_probe *probe)
{
    probe->cell_size = cell_size;
    return ug_sampler_begin(build, field, UG_PROBE_PLACES, &probe->sampler);
}

float ug_probe_density(ug_probe *probe, ug_point point, ug_vec3 *normal);
float ug_probe_cast(ug_probe *probe, ug_point from, ug_vec3 direction, float reach);
bool ug_probe_find_spawn(ug_probe *probe, float clearance, ug_point *position, ug_vec3 *heading);

static inline bool ug_is_within_reach(ug_point point)
{
    return fabs(point.x) <= UG_TERRAIN_REACH && fabs(point.y) <= UG_TERRAIN_REACH
        && fabs(point.z) <= UG_TERRAIN_REACH;
}
