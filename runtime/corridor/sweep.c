/* Sweeps a profile along a path of rings, which makes a corridor's tube. */
#include "corridor/sweep.h"

#define CREASE_COSINE 0.75F /* corners of the profile sharper than some 40 degrees stay sharp */
#define SKIP_COSINE 0.85F   /* a stretch without rings turns by some 30 degrees at most */
#define LONGEST_SKIP 32     /* gaps between rings that one face may span */

/* A line of vertices along the corridor. */
typedef struct rail {
    ug_vec2 point, normal;
    float v;
    bool starts_strip; /* there are faces between it and the next */
} rail;

static ug_vec3 inward_normal(const ug_profile *profile, uint32_t edge)
{
    ug_vec2 from = profile->points[edge % profile->count];
    ug_vec2 to = profile->points[(edge + 1) % profile->count];
    return ug_normalize(ug_v3(from.y - to.y, to.x - from.x, 0));
}

/* Lays two rails at each crease and where the texture wraps, and one at every other point of the
 * profile. Returns their number. */
static uint32_t lay_rails(const ug_sweep *sweep, rail *rails)
{
    const ug_profile *profile = sweep->profile;
    uint32_t count = 0;
    for (uint32_t i = 0; i <= profile->count; i++) {
        ug_vec3 before = inward_normal(profile, i + profile->count - 1);
        ug_vec3 after = inward_normal(profile, i);
        bool creased = ug_dot(before, after) < CREASE_COSINE;
        if (!creased) {
            before = after = ug_normalize(ug_add(before, after));
        }
        ug_vec2 point = profile->points[i % profile->count];
        float v = ug_sweep_v(sweep, profile->distances[i] / profile->distances[profile->count]);
        if (i == profile->count || (creased && i > 0)) {
            rails[count++] = (rail){point, {before.x, before.y}, v, false};
        }
        if (i < profile->count) {
            rails[count++] = (rail){point, {after.x, after.y}, v, true};
        }
    }
    return count;
}

/* Tells whether the rings between two lie near enough to the straight line from one to the
 * other. */
static bool can_skip(const ug_sweep *sweep, uint32_t from, uint32_t to, float tolerance)
{
    const ug_ring *rings = sweep->path->rings.items;
    bool near = tolerance > 0 && to - from <= LONGEST_SKIP
             && ug_dot(rings[from].forward, rings[to].forward) > SKIP_COSINE;
    for (uint32_t i = from + 1; near && i < to; i++) {
        const float share = (float)(i - from) / (float)(to - from);
        near = ug_distance(rings[i].center, ug_lerp(rings[from].center, rings[to].center, share))
            <= tolerance;
    }
    return near;
}

/* Returns the farthest ring that can follow this one, by skipping greedily. */
static uint32_t next_ring(const ug_sweep *sweep, uint32_t ring, float tolerance)
{
    uint32_t next = ring + 1;
    while (next + 1 < sweep->path->rings.count && can_skip(sweep, ring, next + 1, tolerance)) {
        next++;
    }
    return next;
}

bool ug_sweep_mesh(ug_build *build, const ug_sweep *sweep, float tolerance, ug_section *section)
{
    UG_ASSERT(sweep->path->rings.count >= 2 && tolerance >= 0);
    rail rails[2 * UG_MAX_PROFILE_POINTS];
    const uint32_t rail_count = lay_rails(sweep, rails);
    const uint32_t gaps = (uint32_t)sweep->path->rings.count - 1;
    size_t kept = 0;
    for (uint32_t i = 0; i < gaps; i = next_ring(sweep, i, tolerance)) {
        kept++;
    }
    if (!ug_section_alloc(build, section, (kept + 1) * rail_count, kept * sweep->profile->count * 2,
                          UG_WITH_TANGENTS | UG_WITH_UV0)) {
        return false;
    }
    uint32_t vertex = 0, *index = section->indices;
    for (uint32_t i = 0; i <= gaps; i = next_ring(sweep, i, tolerance)) {
        const ug_ring *ring = &sweep->path->rings.items[i];
        float u = (float)i / (float)gaps * sweep->path->length / sweep->texture_size;
        for (uint32_t j = 0; j < rail_count; j++, vertex++) {
            section->positions[vertex] = ug_ring_point(ring, rails[j].point);
            section->normals[vertex] = ug_ring_direction(ring, rails[j].normal);
            section->tangents[vertex] =
                (ug_vec4){ring->forward.x, ring->forward.y, ring->forward.z, 1};
            section->uv0[vertex] = (ug_vec2){u, rails[j].v};
            if (i < gaps && rails[j].starts_strip) {
                uint32_t ahead = vertex + rail_count;
                const uint32_t quad[6] = {vertex, ahead, vertex + 1, vertex + 1, ahead, ahead + 1};
                for (int k = 0; k < 6; k++) {
                    *index++ = quad[k];
                }
            }
        }
    }
    UG_ASSERT(index == section->indices + section->index_count);
    return true;
}
