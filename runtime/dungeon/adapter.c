/* The band between a rim and a ring is the one whose crossing edges are shortest in all, found as
 * a cheapest path after Fuchs, Kedem and Uselton, 1977. */
#include "sweep.h"

typedef struct loop_vertex {
    ug_vec3 position;
    ug_vec2 uv;
} loop_vertex;

/* Both loops turn the same way, start at neighbouring vertices and repeat those at the end. */
typedef struct band {
    loop_vertex *rim, *ring;
    uint32_t rim_count, ring_count;
} band;

static void line_up(const ug_sweep *sweep, bool at_start, ug_rim rim, const band *loops)
{
    const ug_profile *profile = sweep->profile;
    const ug_ring *end = &sweep->path->rings.items[at_start ? 0 : sweep->path->rings.count - 1];
    const float u = at_start ? 0 : sweep->path->length / sweep->texture_size;
    for (uint32_t i = 0; i <= profile->count; i++) {
        float share = profile->distances[i] / profile->distances[profile->count];
        loops->ring[i] = (loop_vertex){ug_ring_point(end, profile->points[i % profile->count]),
                                       {u, ug_sweep_v(sweep, share)}};
    }
    uint32_t nearest = 0;
    float around = 0, walked = 0;
    for (uint32_t i = 0; i < rim.count; i++) {
        around += ug_distance(rim.points[i], rim.points[(i + 1) % rim.count]);
        if (ug_distance_squared(rim.points[i], loops->ring[0].position)
            < ug_distance_squared(rim.points[nearest], loops->ring[0].position)) {
            nearest = i;
        }
    }
    for (uint32_t i = 0; i <= rim.count; i++) {
        ug_vec3 point = rim.points[(nearest + (at_start ? i : rim.count - i)) % rim.count];
        walked += i > 0 ? ug_distance(point, loops->rim[i - 1].position) : 0;
        float ahead = ug_dot(ug_sub(point, end->center), end->forward);
        loops->rim[i] = (loop_vertex){
            point, {u + ahead / sweep->texture_size, ug_sweep_v(sweep, walked / around)}};
    }
}

/* costs[i][j] is the least length of crossing edges up to the one from rim i to ring j. */
static void find_costs(const band *loops, float *costs)
{
    const size_t width = loops->ring_count + 1;
    for (size_t i = 0; i <= loops->rim_count; i++) {
        for (size_t j = 0; j < width; j++) {
            float by_rim = i > 0 ? costs[(i - 1) * width + j] : FLT_MAX;
            float by_ring = j > 0 ? costs[i * width + j - 1] : FLT_MAX;
            costs[i * width + j] = (i + j > 0 ? ug_min(by_rim, by_ring) : 0)
                                 + ug_distance(loops->rim[i].position, loops->ring[j].position);
        }
    }
}

/* Flat shaded: hewn stone between the rough rock and the smooth corridor. */
static void put_triangle(ug_section *section, uint32_t first, const loop_vertex corners[3])
{
    ug_vec3 one = ug_sub(corners[1].position, corners[0].position);
    ug_vec3 two = ug_sub(corners[2].position, corners[0].position);
    ug_vec2 uv_one = {corners[1].uv.x - corners[0].uv.x, corners[1].uv.y - corners[0].uv.y};
    ug_vec2 uv_two = {corners[2].uv.x - corners[0].uv.x, corners[2].uv.y - corners[0].uv.y};
    float sign = uv_one.x * uv_two.y - uv_two.x * uv_one.y < 0 ? -1.0F : 1.0F;
    ug_vec3 normal = ug_normalize(ug_cross(one, two));
    ug_vec3 tangent = ug_normalize_or(
        ug_move(ug_scale(one, sign * uv_two.y), two, -sign * uv_one.y), ug_perpendicular(normal));
    for (uint32_t i = 0; i < 3; i++) {
        section->indices[first + i] = first + i;
        section->positions[first + i] = corners[i].position;
        section->normals[first + i] = normal;
        section->tangents[first + i] = (ug_vec4){tangent.x, tangent.y, tangent.z, -sign};
        section->uv0[first + i] = corners[i].uv;
    }
}

bool ug_adapter_mesh(ug_build *build, const ug_sweep *sweep, bool at_start, ug_rim rim,
                     ug_section *section)
{
    if (rim.count < 3) {
        return ug_fail(build, UG_ERROR_IMPOSSIBLE,
                       "a dock has no outline; give it three points or more");
    }
    const uint32_t width = sweep->profile->count + 1, triangles = rim.count + width - 1;
    loop_vertex *vertices = UG_SCRATCH(build, loop_vertex, triangles + 2);
    float *costs = UG_SCRATCH(build, float, (size_t)(rim.count + 1) * width);
    if (!vertices || !costs
        || !ug_section_alloc(build, section, (size_t)3 * triangles, triangles,
                             UG_WITH_TANGENTS | UG_WITH_UV0)) {
        return false;
    }
    const band loops = {vertices, vertices + rim.count + 1, rim.count, width - 1};
    line_up(sweep, at_start, rim, &loops);
    find_costs(&loops, costs);
    for (uint32_t i = loops.rim_count, j = loops.ring_count; i + j > 0;) {
        bool by_rim = j == 0 || (i > 0 && costs[(i - 1) * width + j] < costs[i * width + j - 1]);
        loop_vertex corners[3];
        corners[at_start ? 1 : 2] = loops.ring[j];
        corners[at_start ? 2 : 1] = loops.rim[i];
        corners[0] = by_rim ? loops.rim[--i] : loops.ring[--j];
        put_triangle(section, 3 * (i + j), corners);
    }
    ug_scratch_free(build, costs);
    ug_scratch_free(build, vertices);
    return true;
}
