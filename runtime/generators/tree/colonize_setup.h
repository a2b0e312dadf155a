/* The set-up is what is settled before space colonization starts: the obstacles, the attractors
 * that can be reached, and the stem. */
#pragma once

#include "generators/tree/colonize.h"
#include "geometry/volume_query.h"

typedef struct ug_stem_node {
    ug_vec3 position;
    bool is_bare; /* no limb may leave it */
} ug_stem_node;

typedef struct ug_colony_setup {
    ug_volumes volumes, obstacles;
    ug_attractors attractors;
    UG_ARRAY(ug_stem_node) stem; /* from the root to the leader's tip; at least the root */
} ug_colony_setup;

/* Fills `setup`, in scratch memory. It fails if the root lies in an obstacle. */
bool ug_colony_setup_prepare(ug_build *build, const ug_colony_def *def,
                             const ug_attractors *attractors, ug_colony_setup *setup);
