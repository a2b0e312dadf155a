/* A corridor's course: a cubic Hermite spline, cut into rings at even distances. */
#pragma once

#include "core/property.h"
#include "core/vec.h"

#define UG_MAX_RINGS 8192

/* Right-handed. `side` is level, so that floors never bank. */
typedef struct ug_ring {
    ug_vec3 center, side, up, forward;
} ug_ring;

typedef struct ug_spline {
    ug_vec3 from, from_heading, to, to_heading; /* the headings are unit vectors */
    ug_points via;
    float swing; /* the tangents at both ends, as a multiple of the distance to the next knot */
} ug_spline;

typedef struct ug_path {
    UG_ARRAY(ug_ring) rings;
    float length;
} ug_path;

float ug_spline_length(const ug_spline *spline);

/* Replaces the rings of a path, which starts zeroed, by at least 2 and at most UG_MAX_RINGS that
 * lie about `spacing` apart. */
bool ug_path_trace(ug_build *build, const ug_spline *spline, float spacing, ug_path *path);

static inline ug_vec3 ug_ring_direction(const ug_ring *ring, ug_vec2 direction)
{
    return ug_move(ug_scale(ring->side, direction.x), ring->up, direction.y);
}

/* Sweeps and adapters both place vertices with this, so theirs agree to the bit. */
static inline ug_vec3 ug_ring_point(const ug_ring *ring, ug_vec2 point)
{
    return ug_add(ring->center, ug_ring_direction(ring, point));
}
