/* Sweeps a circle along each tube with a rotation-minimising frame, so that the rings never twist.
 * At a bend the ring lies in the bisecting plane, and is stretched into a mitre joint. Each SIMD
 * lane holds one tube. tests/oracle/reference_tube.c is the reference implementation. */
#include "geometry/tube.h"

#include "core/simd.h"

/* A texture may be stretched or squeezed around the tube by this factor, before the number of
 * repeats gives way. */
#define MAX_STRETCH 1.3F

/* A tilted ring may extend along this share of a segment. Below one half, two rings cannot meet. */
#define MAX_TILT_SHARE 0.45F

/* The cosine of half a bend counts as at least this, so that a hairpin has a finite mitre. */
#define MIN_BEND_COSINE 0.05F

/* The first ring's normals also serve the cap, so they lean back by this slope. */
#define CAP_SLOPE (-0.05F)

/* Normals lean with the taper only within these slopes, so that a sudden change of radius does not
 * turn them away from their faces. */
#define MIN_SLOPE (-0.4F)
#define MAX_SLOPE 0.8F

/* Holds one ring of each of four tubes. */
typedef struct rings {
    ug_v3x4 center, axis, across;
    /* This points into the bend, and stretches the ring to where two straight tubes would meet. */
    ug_v3x4 mitre;
    ug_x4 radius;
    ug_x4 slope; /* how far the normals lean toward the tip */
    float u_span[UG_LANES], v[UG_LANES];
} rings;

/* Returns how many repeats of the texture go round a ring. Whole repeats hide the seam, so a stout
 * tube keeps the number of the ring before until the stretch would show. */
static float u_span_for(const ug_tube *tube, float span_so_far, float radius)
{
    float girth = 2 * (float)UG_PI * radius / tube->texture_size;
    float span = span_so_far > 0 ? span_so_far : girth < 0.5F ? 0 : roundf(girth);
    return span > 0 ? ug_clamp(span, girth / MAX_STRETCH, girth * MAX_STRETCH) : girth;
}

/* Scales a unit vector in the ring's plane out to the mitred ellipse. */
UG_FORCE_INLINE ug_v3x4 stretch(const rings *at, ug_v3x4 spoke)
{
    return ug_v3x4_scale(ug_v3x4_move(spoke, at->mitre, ug_v3x4_dot(spoke, at->mitre)), at->radius);
}

/* Writes ring `k` of those tubes that have one. A position or normal is stored with a fourth float,
 * which the next vertex overwrites; the tip comes last, and is stored without. */
static void write_rings(const ug_tube *tubes, int count, uint32_t k, rings *at, ug_section section)
{
    const ug_x4 one = ug_x4_all(1);
    const ug_v3x4 onward = ug_v3x4_cross(at->axis, at->across);
    const ug_x4 radial =
        ug_x4_div(one, ug_x4_sqrt(ug_x4_add(one, ug_x4_mul(at->slope, at->slope))));
    ug_x4 centers[UG_LANES], acrosses[UG_LANES], onwards[UG_LANES];
    ug_x4 leans[UG_LANES], wides[UG_LANES], deeps[UG_LANES];
    ug_v3x4_rows(at->center, 0, centers);
    ug_v3x4_rows(at->across, 0, acrosses);
    ug_v3x4_rows(onward, 0, onwards);
    ug_v3x4_rows(ug_v3x4_scale(at->axis, ug_x4_mul(at->slope, radial)), 0, leans);
    ug_v3x4_rows(stretch(at, at->across), 0, wides);
    ug_v3x4_rows(stretch(at, onward), 0, deeps);
    const ug_x4 handedness = ug_x4_of(-0.0F, -0.0F, -0.0F, 1); /* adding -0 changes no bit */
    for (int i = 0; i < count; i++) {
        const ug_tube tube = tubes[i];
        if (k + 1 >= tube.knot_count) {
            continue;
        }
        const float u_span = u_span_for(&tube, at->u_span[i], ug_x4_lane(&at->radius, i));
        const float u_step = u_span / (float)tube.sides, v = at->v[i];
        const float radial_share = ug_x4_lane(&radial, i);
        at->u_span[i] = u_span;
        size_t vertex = tube.first_vertex + (size_t)k * (tube.sides + 1);
        for (uint32_t side = 0; side <= tube.sides; side++, vertex++) {
            const ug_vec2 turn = tube.circle[side == tube.sides ? 0 : side];
            ug_x4 outward =
                ug_x4_add(ug_x4_times(acrosses[i], turn.x), ug_x4_times(onwards[i], turn.y));
            ug_x4 around =
                ug_x4_sub(ug_x4_times(onwards[i], turn.x), ug_x4_times(acrosses[i], turn.y));
            ug_x4_store(&section.positions[vertex],
                        ug_x4_add(ug_x4_add(centers[i], ug_x4_times(wides[i], turn.x)),
                                  ug_x4_times(deeps[i], turn.y)));
            ug_x4_store(&section.normals[vertex],
                        ug_x4_add(leans[i], ug_x4_times(outward, radial_share)));
            ug_x4_store(&section.tangents[vertex], ug_x4_add(around, handedness));
            section.uv0[vertex] = (ug_vec2){(float)side * u_step - 0.5F * u_span, v};
        }
    }
}

static uint32_t *put_triangle(uint32_t *index, uint32_t a, uint32_t b, uint32_t c)
{
    index[0] = a;
    index[1] = b;
    index[2] = c;
    return index + 3;
}

/* Writes the cap as a fan, then two triangles a side between rings, and then the cone to the
 * tip. */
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

/* Applies the least rotation between two unit axes to a vector across the first. This is parallel
 * transport, and a frame that is carried on by it never twists. */
UG_FORCE_INLINE ug_v3x4 transport(ug_v3x4 across, ug_v3x4 from, ug_v3x4 to)
{
    ug_x4 share =
        ug_x4_div(ug_v3x4_dot(across, to),
                  ug_x4_max(ug_x4_add(ug_x4_all(1), ug_v3x4_dot(from, to)), ug_x4_all(1e-6F)));
    ug_v3x4 carried = ug_v3x4_sub(across, ug_v3x4_scale(ug_v3x4_add(from, to), share));
    return ug_v3x4_normalize_across(ug_v3x4_reject(carried, to), 0.25F, to);
}

/* Sets the ring's mitre, and narrows it if its tilt would take it through a neighbouring ring,
 * which is `gap` metres away. */
static void fit_to_bend(rings *at, const ug_v3x4 *going, ug_x4 radius, ug_x4 gap)
{
    const ug_x4 one = ug_x4_all(1);
    ug_v3x4 bend = ug_v3x4_reject(*going, at->axis);
    ug_x4 cosine = ug_x4_clamp(ug_v3x4_dot(at->axis, *going), MIN_BEND_COSINE, 1);
    ug_x4 tilt = ug_x4_div(ug_x4_sqrt(ug_v3x4_dot(bend, bend)), cosine);
    at->mitre =
        ug_v3x4_scale(ug_v3x4_normalize(bend), ug_x4_sqrt(ug_x4_sub(ug_x4_div(one, cosine), one)));
    ug_x4 room = ug_x4_times(gap, MAX_TILT_SHARE);
    at->radius =
        ug_x4_select(ug_x4_less(room, ug_x4_mul(radius, tilt)), ug_x4_div(room, tilt), radius);
}

static ug_vec3 lane_of(const ug_v3x4 *v, int lane)
{
    return ug_v3(ug_x4_lane(&v->x, lane), ug_x4_lane(&v->y, lane), ug_x4_lane(&v->z, lane));
}

/* Writes a tube's tip and its indices. */
static void finish_tube(const ug_tube *tube, ug_vec3 heading, ug_vec3 across, float v,
                        const ug_section *section)
{
    uint32_t tip = tube->first_vertex + ug_tube_vertex_count(tube->knot_count, tube->sides) - 1;
    section->positions[tip] = tube->knots[tube->knot_count - 1].position;
    section->normals[tip] = heading;
    section->tangents[tip] = (ug_vec4){across.x, across.y, across.z, 1};
    section->uv0[tip] = (ug_vec2){0, v};
    write_indices(tube, section->indices + (size_t)tube->first_triangle * 3, tube->first_vertex);
}

/* Writes up to four tubes, ring by ring. A lane whose tube has ended, or that has none, repeats the
 * last segment and writes nothing. */
static void write_four(const ug_tube *tubes, int count, const ug_section *section)
{
    const ug_knot *here[UG_LANES], *next[UG_LANES], *tips[UG_LANES];
    rings at = {.slope = ug_x4_all(CAP_SLOPE)};
    uint32_t max_knot_count = 0;
    for (int i = 0; i < UG_LANES; i++) {
        const ug_tube *tube = &tubes[UG_MIN(i, count - 1)];
        UG_ASSERT(tube->knot_count >= 2);
        UG_ASSERT(tube->sides >= 3 && tube->sides <= UG_MAX_TUBE_SIDES);
        here[i] = tube->knots;
        next[i] = tube->knots + 1;
        tips[i] = tube->knots + tube->knot_count - 1;
        at.v[i] = tube->v_start;
        max_knot_count = UG_MAX(max_knot_count, tube->knot_count);
    }
    ug_v3x4 coming = ug_v3x4_normalize(
        ug_v3x4_sub(UG_V3X4_GATHER(next, position), UG_V3X4_GATHER(here, position)));
    ug_v3x4 across = transport(ug_v3x4_perpendicular(coming), coming, coming);
    ug_x4 coming_length = ug_x4_all(FLT_MAX), last_radius = ug_x4_all(0);
    for (uint32_t k = 0; k + 1 < max_knot_count; k++) {
        at.center = UG_V3X4_GATHER(here, position);
        ug_v3x4 going = ug_v3x4_sub(UG_V3X4_GATHER(next, position), at.center);
        ug_x4 length = ug_x4_sqrt(ug_v3x4_dot(going, going));
        going = ug_v3x4_scale(going, ug_x4_div(ug_x4_all(1), length));
        /* The frame turns in two halves: into the bisecting plane, and on to the next segment. */
        at.axis = ug_v3x4_normalize_across(ug_v3x4_add(coming, going), 1e-30F, going);
        at.across = transport(across, coming, at.axis);
        across = transport(at.across, at.axis, going);

        ug_x4 radius = UG_X4_GATHER(here, radius);
        fit_to_bend(&at, &going, radius, ug_x4_min(length, coming_length));
        float next_radii[UG_LANES];
        for (int i = 0; i < UG_LANES; i++) {
            next_radii[i] = next[i] < tips[i] ? next[i]->radius : 0;
            here[i] += next[i] < tips[i];
            next[i] = here[i] + 1;
        }
        if (k > 0) {
            ug_x4 taper = ug_x4_sub(last_radius, ug_x4_load(next_radii));
            at.slope = ug_x4_clamp(ug_x4_div(taper, ug_x4_add(coming_length, length)), MIN_SLOPE,
                                   MAX_SLOPE);
        }
        write_rings(tubes, count, k, &at, *section);
        for (int i = 0; i < count; i++) {
            at.v[i] -= ug_x4_lane(&length, i) / tubes[i].texture_size;
            if (k + 2 == tubes[i].knot_count) {
                finish_tube(&tubes[i], lane_of(&going, i), lane_of(&across, i), at.v[i], section);
            }
        }
        coming = going;
        coming_length = length;
        last_radius = radius;
    }
}

void ug_tubes_write(const ug_tube *tubes, size_t count, const ug_section *section)
{
    for (size_t i = 0; i < count; i += UG_LANES) {
        write_four(tubes + i, (int)UG_MIN(count - i, UG_LANES), section);
    }
}
