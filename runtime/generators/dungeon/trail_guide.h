/* A rough distance to the trails so far, which knows that the cave's passages are cheaper than
 * rock. Without it a search would flood every hall that lies toward its goal as the crow flies. */
#pragma once

#include "core/priority_queue.h"
#include "core/vec.h"
#include "voxel/voxels.h"

typedef struct ug_guide {
    int32_t spacing; /* voxels between its points */
    int32_t counts[3];
    float per_voxel, per_rise; /* the length of a voxel's way across, and up, in steps of a trail */
    float *prices, *distances;
    ug_priority_queue queue;
} ug_guide;

bool ug_guide_begin(ug_build *build, const ug_voxels *voxels, int32_t cell, int32_t rise,
                    ug_guide *guide);

/* Places are in voxels. Settle after adding, and before asking. */
bool ug_guide_add(ug_build *build, ug_guide *guide, ug_vec3 place);
bool ug_guide_settle(ug_build *build, ug_guide *guide);
float ug_guide_distance(const ug_guide *guide, ug_vec3 place);

static inline float ug_guide_steps(const ug_guide *guide, ug_vec3 way)
{
    return ug_length(ug_mul(way, ug_v3(guide->per_voxel, guide->per_rise, guide->per_voxel)));
}
