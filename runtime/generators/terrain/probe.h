/* Answers queries straight from a terrain's field, so they need no chunks. */
#pragma once

#include "field/sampler.h"
#include "generators/terrain/terrain.h"

#define UG_PROBE_PLACES 1024 /* the most points that a probe samples at once */

/* A probe belongs to one thread at a time. */
typedef struct ug_probe {
    ug_sampler sampler;
    float cell_size;
} ug_probe;

/* Prepares a probe in the build's scratch memory. `cell_size`, in metres, sets how finely it
 * samples. */
static inline bool ug_probe_begin(ug_build *build, const ug_field *field, float cell_size,
                                  ug_probe *probe)
{
    probe->cell_size = cell_size;
    return ug_sampler_begin(build, field, UG_PROBE_PLACES, &probe->sampler);
}

/* These implement ug_terrain_density, ug_terrain_cast (a raycast) and ug_terrain_find_spawn, whose
 * contracts are in the public runtime.h. */
float ug_probe_density(ug_probe *probe, ug_point point, ug_vec3 *normal);
float ug_probe_cast(ug_probe *probe, ug_point from, ug_vec3 direction, float max_distance);
bool ug_probe_find_spawn(ug_probe *probe, float clearance, ug_point *position, ug_vec3 *heading);

/* Tells whether a point is finite, and near enough to the origin for a terrain. */
static inline bool ug_is_within_reach(ug_point point)
{
    return fabs(point.x) <= UG_TERRAIN_REACH && fabs(point.y) <= UG_TERRAIN_REACH
        && fabs(point.z) <= UG_TERRAIN_REACH;
}
