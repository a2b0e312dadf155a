#include "tube.h"

/* How far a texture may be stretched around the tube before its width gives way. */
#define MOST_STRETCH 1.3F

typedef struct ring {
    ug_vec3 center, axis, across;
    ug_vec3 mitre; /* along the bend; stretches the ring to where two straight tubes would meet */
    float radius;
    float slope; /* how far the normals lean toward the tip */
    float u_span, v;
} ring;

static void write_ring(const ug_tube *tube, const ring *at, const ug_section *section,
                       uint32_t first)
{
    ug_vec3 onward = ug_cross(at->axis, at->across);
    float radial_share = 1 / sqrtf(1 + at->slope * at->slope);
    ug_vec3 lean = ug_scale(at->axis, at->slope * radial_share);
    ug_vec3 wide =
        ug_scale(ug_move(at->across, at->mitre, ug_dot(at->across, at->mitre)), at->radius);
    ug_vec3 deep = ug_scale(ug_move(onward, at->mitre, ug_dot(onward, at->mitre)), at->radius);
    float u_step = at->u_span / (float)tube->sides;
    for (uint32_t side = 0; side <= tube->sides; side++) {
        ug_vec2 turn = tube->circle[side == tube->sides ? 0 : side];
        ug_vec3 outward = ug_move(ug_scale(at->across, turn.x), onward, turn.y);
        ug_vec3 around = ug_move(ug_scale(onward, turn.x), at->across, -turn.y);
        section->positions[first + side] = ug_move(ug_move(at->center, wide, turn.x), deep, turn.y);
        section->normals[first + side] = ug_move(lean, outward, radial_share);
        section->tangents[first + side] = (ug_vec4){around.x, around.y, around.z, 1};
        section->uv0[first + side] = (ug_vec2){(float)side * u_step - 0.5F * at->u_span, at->v};
    }
}

static uint32_t *put_triangle(uint32_t *index, uint32_t a, uint32_t b, uint32_t c)
{
    index[0] = a;
    index[1] = b;
    index[2] = c;
    return index + 3;
}

static void write_indices(const ug_tube *tube, uint32_t *index, uint32_t first)
{
    uint32_t stride = tube->sides + 1;
    for (uint32_t side = 2; side < tube->sides; side++) {
        index = put_triangle(index, first, first + side, first + side - 1);
    }
    for (uint32_t k = 2; k < tube->knot_count; k++, first += stride) {
        for (uint32_t v = first; v < first + tube->sides; v++) {
            index = put_triangle(index, v, v + 1, v + stride + 1);
            index = put_triangle(index, v, v + stride + 1, v + stride);
        }
    }
    for (uint32_t v = first; v < first + tube->sides; v++) {
        index = put_triangle(index, v, v + 1, first + stride);
    }
}

/* The least rotation that takes one unit axis to another, applied to a vector across the first:
 * a frame that is carried on in this way never twists. */
static ug_vec3 carry(ug_vec3 across, ug_vec3 from, ug_vec3 to)
{
    float share = ug_dot(across, to) / ug_max(1 + ug_dot(from, to), 1e-6F);
    ug_vec3 carried = ug_reject(ug_move(across, ug_add(from, to), -share), to);
    return ug_dot(carried, carried) > 0.25F ? ug_normalize(carried) : ug_perpendicular(to);
}

/* Whole repeats hide the seam, so a stout tube keeps them until the stretch would show. */
static float u_span_for(const ug_tube *tube, float span_so_far, float radius)
{
    float girth = 2 * (float)UG_PI * radius / tube->tile;
    float span = span_so_far > 0 ? span_so_far : roundf(girth);
    return span > 0 ? ug_clamp(span, girth / MOST_STRETCH, girth * MOST_STRETCH) : girth;
}

void ug_tube_write(const ug_tube *tube, const ug_section *section, uint32_t first_vertex,
                   uint32_t first_triangle)
{
    const ug_knot *knots = tube->knots;
    uint32_t tip = tube->knot_count - 1;
    ug_vec3 coming = ug_normalize(ug_sub(knots[1].position, knots[0].position));
    float coming_length = FLT_MAX;
    ring at = {.axis = coming, .across = ug_perpendicular(coming), .v = tube->v_start};
    uint32_t vertex = first_vertex;
    for (uint32_t k = 0; k < tip; k++, vertex += tube->sides + 1) {
        float length = ug_distance(knots[k].position, knots[k + 1].position);
        ug_vec3 going = ug_scale(ug_sub(knots[k + 1].position, knots[k].position), 1 / length);
        ug_vec3 axis = ug_normalize_or(ug_add(coming, going), ug_perpendicular(going));
        at.across = carry(carry(at.across, at.axis, coming), coming, axis);
        at.axis = axis;
        at.center = knots[k].position;

        /* A ring that is tilted in a bend must not reach through its neighbours. */
        ug_vec3 bend = ug_reject(going, axis);
        float cosine = ug_clamp(ug_dot(axis, going), 0.05F, 1);
        float tilt = ug_length(bend) / cosine;
        at.mitre = ug_scale(ug_normalize(bend), sqrtf(1 / cosine - 1));
        float room = 0.45F * ug_min(length, coming_length);
        at.radius = knots[k].radius * tilt > room ? room / tilt : knots[k].radius;

        /* The first ring's normals lean back, for they serve the cap as well. */
        float next_radius = k + 1 < tip ? knots[k + 1].radius : 0;
        at.slope = k == 0 ? -0.05F
                          : ug_clamp((knots[k - 1].radius - next_radius) / (coming_length + length),
                                     -0.4F, 0.8F);
        at.u_span = u_span_for(tube, at.u_span, at.radius);
        write_ring(tube, &at, section, vertex);
        at.v -= length / tube->tile;
        coming = going;
        coming_length = length;
    }
    ug_vec3 across = carry(at.across, at.axis, coming);
    section->positions[vertex] = knots[tip].position;
    section->normals[vertex] = coming;
    section->tangents[vertex] = (ug_vec4){across.x, across.y, across.z, 1};
    section->uv0[vertex] = (ug_vec2){0, at.v};
    write_indices(tube, section->indices + (size_t)first_triangle * 3, first_vertex);
}
