/* Results made by hand, for testing what reads them. */
#pragma once

#include "result/result.h"
#include "support/testing.h"

/* A component of one section: 8 vertices with every attribute, and 12 faces that point outward.
 * Corner i is at the high end of X, Y and Z by its bits 0, 1 and 2. */
ug_section *add_box(ug_build *build, ug_result *result, ug_vec3 low, ug_vec3 high, uint32_t flags);

/* Reverses both a section's winding and its normals. */
void turn_inside_out(ug_section *section);
