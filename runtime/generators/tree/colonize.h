/* Space colonization (Runions, Lane and Prusinkiewicz, 2007), with the limits and the weighted
 * growth of Liebemann, 2017. */
#pragma once

#include "generators/tree/skeleton.h"
#include "geometry/volume.h"

typedef struct ug_colony_def {
    ug_objects volumes, obstacles;
    float clearance;
    float trunk_height, leader, limb_spacing, limb_lift;
    float influence_radius, kill_radius, step;
    ug_vec3 tropism;
    int32_t max_iterations, max_children, max_depth, max_idle;
    bool weighted_growth;
} ug_colony_def;

extern const ug_class ug_colony_class;

/* Pulls are multiplied by this and summed as integers, so that their order does not matter. */
#define UG_PULL_SCALE 1048576.0F

/* A new child within this share of a step of a sibling would be the same child again. */
#define UG_SAME_CHILD 0.1F

/* A limb keeps this share of its lift from one step to the next. */
#define UG_LIFT_KEPT 0.92F

/* A stem that has turned aside at an obstacle prefers that heading this many times as much as its
 * goal, so that it keeps to one side. */
#define UG_OBSTACLE_SIDE_BIAS 1.5F

/* Grows a skeleton, in scratch memory, from the origin toward the attractors. Sets `points_left` to
 * the number of attractors that were not used up. */
bool ug_colonize(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                 ug_skeleton *skeleton, uint32_t *points_left);
