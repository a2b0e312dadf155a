#include "oracle/reference_tube.h"

static ug_vec3 heading(const ug_tube *tube, uint32_t segment)
{
    return ug_normalize(ug_sub(tube->knots[segment + 1].position, tube->knots[segment].position));
}

static float length(const ug_tube *tube, uint32_t segment)
{
    return ug_distance(tube->knots[segment + 1].position, tube->knots[segment].position);
}

static float angle_between(ug_vec3 a, ug_vec3 b)
{
    return atan2f(ug_length(ug_cross(a, b)), ug_dot(a, b));
}

/* Rodrigues' formula, about a unit axis. */
static ug_vec3 rotated(ug_vec3 v, ug_vec3 axis, float angle)
{
    const ug_vec3 in_plane = ug_move(ug_scale(v, cosf(angle)), ug_cross(axis, v), sinf(angle));
    return ug_move(in_plane, axis, ug_dot(axis, v) * (1 - cosf(angle)));
}

/* Turns a vector as the least rotation from one direction to another does. */
static ug_vec3 turned(ug_vec3 v, ug_vec3 from, ug_vec3 to)
{
    return rotated(v, ug_normalize(ug_cross(from, to)), angle_between(from, to));
}

/* Returns the tangent of the angle by which a ring's normals lean toward the tip. */
static float slope(const ug_tube *tube, uint32_t knot)
{
    if (knot == 0) {
        return -0.05F;
    }
    const float next_radius = knot + 2 < tube->knot_count ? tube->knots[knot + 1].radius : 0;
    const float run = length(tube, knot - 1) + length(tube, knot);
    return ug_clamp((tube->knots[knot - 1].radius - next_radius) / run, -0.4F, 0.8F);
}

reference_tube_vertex reference_tube_at(const ug_tube *tube, uint32_t knot, uint32_t side)
{
    const uint32_t before = knot > 0 ? knot - 1 : 0;
    const ug_vec3 center = tube->knots[knot].position, coming = heading(tube, before);
    float v = tube->v_start;
    for (uint32_t i = 0; i < knot; i++) {
        v -= length(tube, i) / tube->texture_size;
    }
    if (knot + 1 == tube->knot_count) {
        return (reference_tube_vertex){center, coming, v};
    }
    ug_vec3 spoke = rotated(ug_perpendicular(heading(tube, 0)), heading(tube, 0),
                            2 * (float)UG_PI * (float)side / (float)tube->sides);
    for (uint32_t i = 0; i < before; i++) {
        spoke = turned(spoke, heading(tube, i), heading(tube, i + 1));
    }
    const ug_vec3 plane = ug_normalize(ug_add(coming, heading(tube, knot)));
    const float room = 0.45F * ug_min(length(tube, before), length(tube, knot));
    const float tilt = tanf(angle_between(coming, plane));
    const float radius =
        tube->knots[knot].radius * tilt > room ? room / tilt : tube->knots[knot].radius;
    const ug_vec3 cut = ug_move(spoke, coming, -ug_dot(spoke, plane) / ug_dot(coming, plane));
    const ug_vec3 normal = ug_move(turned(spoke, coming, plane), plane, slope(tube, knot));
    return (reference_tube_vertex){ug_move(center, cut, radius), ug_normalize(normal), v};
}

static double tetrahedron(ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    return ug_dot(a, ug_cross(b, c)) / 6.0;
}

double reference_tube_volume(const ug_tube *tube)
{
    double volume = 0;
    for (uint32_t knot = 0; knot + 1 < tube->knot_count; knot++) {
        for (uint32_t side = 0; side < tube->sides; side++) {
            const ug_vec3 a = reference_tube_at(tube, knot, side).position;
            const ug_vec3 b = reference_tube_at(tube, knot, side + 1).position;
            const ug_vec3 c = reference_tube_at(tube, knot + 1, side + 1).position;
            const ug_vec3 d = reference_tube_at(tube, knot + 1, side).position;
            volume += tetrahedron(a, b, c) + tetrahedron(a, c, d);
            volume += knot == 0 ? tetrahedron(tube->knots[0].position, b, a) : 0;
        }
    }
    return volume;
}
