/* Trails: ledges, bridges and ramps that join a cave's docks for a walker. They are planned on a
 * coarse lattice, cut into the voxels, and then walked once to be sure. */
#pragma once

#include "corridor/routing.h"
#include "voxel/floors.h"

typedef struct ug_walker_def {
    float radius, height, step, slope;
} ug_walker_def;

extern const ug_class ug_walker_class;

/* What a walker needs of a trail, in voxels. */
typedef struct ug_agent_metrics {
    int32_t cell;      /* of the lattice; also the trail's width */
    int32_t footprint; /* to each side of the middle, that must be good to walk on */
    int32_t height, headroom;
    int32_t rise;   /* the most from one cell to the next */
    float steepest; /* the gradient that a floor may reach where trails blend */
} ug_agent_metrics;

/* Voxels of rock under the middle of a trail. */
#define UG_TRAIL_SLAB 3

bool ug_agent_metrics_for(ug_build *build, const ug_walker_def *walker, float voxel_size,
                          ug_agent_metrics *agent);

/* Fails unless the walker fits through corridors of this profile. `field` is to blame. */
bool ug_walker_fits(ug_build *build, const ug_walker_def *walker, const ug_profile *profile,
                    const void *field);

/* A straight stretch of a trail's middle, on its floor, in voxels. */
typedef struct ug_leg {
    ug_vec3 from, to;
} ug_leg;

typedef struct ug_trails {
    ug_agent_metrics agent;
    UG_ARRAY(ug_leg) legs;
    ug_floors floors;
    UG_ARRAY(ug_vec3) snags; /* where earlier plans could not be walked; the next avoids them */
} ug_trails;

/* Joins all docks of the space. Later attempts search more greedily. False, with no failure in the
 * build, if one cannot be reached. */
bool ug_trails_plan(const ug_occupancy *space, uint32_t attempt, ug_trails *trails);

/* Walks the final grid, and fails the build if a trail has lost its floor or its headroom. */
bool ug_trails_check(const ug_occupancy *space, const ug_trails *trails);

/* Plans and cuts. The cave's facets then get `trails->floors`. */
bool ug_trails_make(ug_occupancy *space, ug_agent_metrics agent, ug_trails *trails);

/* Whether a walker on the middle of a trail would touch a ball. All is in voxels. */
bool ug_trails_pass(const ug_trails *trails, ug_vec3 center, float radius);

/* Where the rock around a dock's rim and adapter must stay as it is. */
ug_voxel_box ug_dock_collar(const ug_dock *dock, const ug_agent_metrics *agent);
