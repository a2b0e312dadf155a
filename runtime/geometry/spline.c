/* Evaluates Hermite splines, and parameterises them by arc length with the midpoint rule. */
#include "geometry/spline.h"

/* The curve between two knots is measured in this many steps. */
enum { STEPS = 256 };

static ug_vec3 knot(const ug_spline *spline, uint32_t index)
{
    if (index == 0) {
        return spline->from;
    }
    return index > spline->via.count ? spline->to : spline->via.items[index - 1];
}

/* An inner knot heads halfway between its two chords. The more that differs from `chord`, the
 * longer the tangent, as for an arc of a circle, so that the turn is not all made at the knot. */
static ug_vec3 tangent(const ug_spline *spline, uint32_t index, ug_vec3 chord)
{
    if (index == 0 || index > spline->via.count) {
        return ug_scale(index == 0 ? spline->from_heading : spline->to_heading,
                        spline->swing * ug_length(chord));
    }
    ug_vec3 in = ug_normalize(ug_sub(knot(spline, index), knot(spline, index - 1)));
    ug_vec3 out = ug_normalize(ug_sub(knot(spline, index + 1), knot(spline, index)));
    ug_vec3 heading = ug_normalize(ug_add(in, out));
    return ug_scale(heading, 2 * ug_length(chord) / (1 + ug_max(ug_dot(heading, in), 0)));
}

/* Holds the polynomial between two knots, lowest power first. */
typedef struct cubic {
    ug_vec3 a, b, c, d;
} cubic;

static cubic piece(const ug_spline *spline, uint32_t index)
{
    ug_vec3 from = knot(spline, index), chord = ug_sub(knot(spline, index + 1), from);
    ug_vec3 leaving = tangent(spline, index, chord);
    ug_vec3 arriving = tangent(spline, index + 1, chord);
    return (cubic){from, leaving, ug_sub(ug_move(ug_scale(chord, 3), leaving, -2), arriving),
                   ug_move(ug_add(leaving, arriving), chord, -2)};
}

static ug_vec3 position_at(const cubic *curve, float t)
{
    return ug_move(curve->a, ug_move(curve->b, ug_move(curve->c, curve->d, t), t), t);
}

static ug_vec3 velocity_at(const cubic *curve, float t)
{
    return ug_move(curve->b, ug_move(ug_scale(curve->c, 2), curve->d, 3 * t), t);
}

static double step_length(const cubic *curve, int step)
{
    return (double)ug_length(velocity_at(curve, ((float)step + 0.5F) / STEPS)) / STEPS;
}

float ug_spline_length(const ug_spline *spline)
{
    double length = 0;
    for (uint32_t i = 0; i <= spline->via.count; i++) {
        cubic curve = piece(spline, i);
        for (int step = 0; step < STEPS; step++) {
            length += step_length(&curve, step);
        }
    }
    return (float)length;
}

static ug_ring ring_at(ug_vec3 center, ug_vec3 heading)
{
    ug_vec3 forward = ug_normalize(heading);
    ug_vec3 side = ug_normalize_or(ug_cross(ug_v3(0, 1, 0), forward), ug_v3(1, 0, 0));
    return (ug_ring){center, side, ug_cross(forward, side), forward};
}

bool ug_path_trace(ug_build *build, const ug_spline *spline, float spacing, ug_path *path)
{
    path->length = ug_spline_length(spline);
    uint32_t gaps = (uint32_t)ug_clamp(path->length / spacing + 0.5F, 1, UG_MAX_RINGS - 1);
    path->rings.count = 0;
    if (!UG_RESERVE(build, &path->rings, gaps + 1)) {
        return false;
    }
    ug_ring *rings = path->rings.items;
    uint32_t count = 0;
    rings[count++] = ring_at(spline->from, spline->from_heading);
    double gap = (double)path->length / gaps, walked = 0;
    for (uint32_t i = 0; i <= spline->via.count; i++) {
        cubic curve = piece(spline, i);
        for (int step = 0; step < STEPS; step++) {
            double length = step_length(&curve, step);
            while (count < gaps && count * gap < walked + length) {
                float t = (float)((step + (count * gap - walked) / length) / STEPS);
                rings[count++] = ring_at(position_at(&curve, t), velocity_at(&curve, t));
            }
            walked += length;
        }
    }
    rings[count++] = ring_at(spline->to, spline->to_heading);
    path->rings.count = count;
    return true;
}
