/* The heuristic of the trail planner: a rough distance to the trails so far, which knows that the
 * cave's passages are cheaper than rock. Without it, A* would flood every hall that lies toward its
 * goal as the crow flies. */
#pragma once

#include "core/priority_queue.h"
#include "core/vec.h"
#include "voxel/voxels.h"

typedef struct ug_guide {
    int32_t spacing;           /* voxels between its points */
    int32_t counts[3];         /* points along each axis */
    float per_voxel, per_rise; /* steps of a trail in one voxel across, and in one voxel up */
    /* For each point: the cost of a step there, and the cost to the trails. */
    float *costs, *distances;
    ug_priority_queue queue;
} ug_guide;

/* Prepares a guide with no trails, in scratch memory. `cell` and `rise` are those of
 * ug_agent_metrics. */
bool ug_guide_begin(ug_build *build, const ug_voxels *voxels, int32_t cell, int32_t rise,
                    ug_guide *guide);

/* Adds a place on a trail, in voxels. */
bool ug_guide_add(ug_build *build, ug_guide *guide, ug_vec3 place);

/* Brings the distances up to date. Call it after adding places, and before asking for a
 * distance. */
bool ug_guide_settle(ug_build *build, ug_guide *guide);

/* Returns the estimated cost from a place in voxels to the nearest trail. */
float ug_guide_distance(const ug_guide *guide, ug_vec3 place);

/* Returns the length of an offset in voxels, measured in steps of a trail. */
static inline float ug_guide_steps(const ug_guide *guide, ug_vec3 way)
{
    return ug_length(ug_mul(way, ug_v3(guide->per_voxel, guide->per_rise, guide->per_voxel)));
}
