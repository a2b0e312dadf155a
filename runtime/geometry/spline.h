/* Cubic Hermite splines, sampled at even distances into the rings along which a profile is
 * swept. */
#pragma once

#include "core/property.h"
#include "core/vec.h"

#define UG_MAX_RINGS 8192

/* A ring is a right-handed frame on the curve. `side` is horizontal, so that floors never bank. */
typedef struct ug_ring {
    ug_vec3 center, side, up, forward;
} ug_ring;

/* The curve passes through its knots in order: `from`, each point of `via`, and `to`. */
typedef struct ug_spline {
    ug_vec3 from, from_heading, to, to_heading; /* the headings are unit vectors */
    ug_points via;
    /* The tangents at both ends are this multiple of the distance to the next knot. */
    float swing;
} ug_spline;

typedef struct ug_path {
    UG_ARRAY(ug_ring) rings;
    float length;
} ug_path;

/* Returns the curve's arc length in metres. */
float ug_spline_length(const ug_spline *spline);

/* Replaces the rings of a path, which starts zeroed, with from 2 to UG_MAX_RINGS that lie about
 * `spacing` metres apart. They are in scratch memory. */
bool ug_path_trace(ug_build *build, const ug_spline *spline, float spacing, ug_path *path);

/* Converts a direction in the ring's plane (x to the side, y up) to the spline's space. */
static inline ug_vec3 ug_ring_direction(const ug_ring *ring, ug_vec2 direction)
{
    return ug_move(ug_scale(ring->side, direction.x), ring->up, direction.y);
}

/* Converts a point likewise. Sweeps and adapters both place vertices with this, so theirs agree to
 * the bit. */
static inline ug_vec3 ug_ring_point(const ug_ring *ring, ug_vec2 point)
{
    return ug_add(ring->center, ug_ring_direction(ring, point));
}
