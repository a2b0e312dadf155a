#pragma once

#include "generators/tree/colonize.h"

/* The reference implementation of ug_colonize: every round compares every attractor with every
 * node. */
void reference_colonize(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                        ug_skeleton *skeleton, uint32_t *points_left);
