/* The reference implementation of ug_tubes_write: one vertex at a time, with rotations by angle and
 * axis, and with each mitre found by cutting a straight tube with a plane. */
#pragma once

#include "geometry/tube.h"

typedef struct reference_tube_vertex {
    ug_vec3 position, normal;
    float v;
} reference_tube_vertex;

/* Returns the vertex at one side of the ring at `knot`. The last knot gives the tip. No bend may be
 * sharper than 170 degrees. */
reference_tube_vertex reference_tube_at(const ug_tube *tube, uint32_t knot, uint32_t side);

/* Returns the volume that the tube's faces enclose. */
double reference_tube_volume(const ug_tube *tube);
