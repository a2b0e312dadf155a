/* What is settled before a colony grows: its obstacles, the attractors in reach, and the stem. */
#pragma once

#include "colonize.h"
#include "shape.h"

typedef struct ug_stem_node {
    ug_vec3 position;
    bool is_bare; /* no limb may leave it */
} ug_stem_node;

typedef struct ug_site {
    ug_shapes volumes, obstacles;
    ug_attractors attractors;
    UG_ARRAY(ug_stem_node) stem; /* from the root to the leader's tip; at least the root */
} ug_site;

bool ug_site_prepare(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                     ug_site *site);
