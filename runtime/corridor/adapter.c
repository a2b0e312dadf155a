/* An adapter is the band of triangles that joins a corridor's end ring to the rim of a hole in
 * another mesh, so that the two are watertight.
 *
 * It is found as by Fuchs, Kedem and Uselton, 1977. A rung is an edge from a rim vertex to a ring
 * vertex, and each triangle advances one end of the rung by one vertex. A band is thus a monotone
 * path through the table of all rungs, and dynamic programming finds the one whose rungs are
 * shortest in all. Should that band intersect itself, other measures of a rung's length are
 * tried. */
#include "corridor/sweep.h"

/* The ways to measure a rung, in the order in which they are tried. */
typedef enum measure {
    BY_LENGTH, /* the distance in space */
    BY_SHAPE,  /* the distance as seen head on, with both loops scaled to a unit square */
    BY_ANGLE,  /* the difference in direction from each loop's centre, as seen head on */
    BY_SHARE,  /* the difference in how far round its loop each vertex is */
    MEASURES
} measure;

typedef struct loop_vertex {
    ug_vec3 position;
    ug_vec2 uv;
    /* The vertex colour, by which a shader blends toward the other mesh's material. */
    ug_color blend;
    ug_vec3 key; /* a rung costs the distance between the keys of its ends */
} loop_vertex;

/* The two loops of an adapter. Both turn the same way, start at vertices that are near each other,
 * and repeat their first vertex at the end. */
typedef struct band {
    loop_vertex *rim, *ring;
    uint32_t rim_count, ring_count;
} band;

/* Fills both loops with positions and UVs. The rim starts at its vertex nearest to the ring's
 * first. */
static void line_up(const ug_sweep *sweep, bool at_start, ug_rim rim, ug_color at_rim,
                    const band *loops)
{
    const ug_profile *profile = sweep->profile;
    const ug_ring *end = &sweep->path->rings.items[at_start ? 0 : sweep->path->rings.count - 1];
    const float u = at_start ? 0 : sweep->path->length / sweep->texture_size;
    for (uint32_t i = 0; i <= profile->count; i++) {
        float share = profile->distances[i] / profile->distances[profile->count];
        loops->ring[i] = (loop_vertex){ug_ring_point(end, profile->points[i % profile->count]),
                                       {u, ug_sweep_v(sweep, share)},
                                       .blend = {0, 0, 0, 255}};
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
    /* The corridor's two ends face opposite ways, so at the far end the rim is walked backward. */
    for (uint32_t i = 0; i <= rim.count; i++) {
        ug_vec3 point = rim.points[(nearest + (at_start ? i : rim.count - i)) % rim.count];
        walked += i > 0 ? ug_distance(point, loops->rim[i - 1].position) : 0;
        float ahead = ug_dot(ug_sub(point, end->center), end->forward);
        loops->rim[i] =
            (loop_vertex){point,
                          {u + ahead / sweep->texture_size, ug_sweep_v(sweep, walked / around)},
                          .blend = at_rim};
    }
}

/* Sets the key of each vertex of a loop, for one measure. */
static void set_keys(loop_vertex *loop, uint32_t count, const ug_ring *end, measure by)
{
    ug_bounds bounds = ug_no_bounds();
    ug_vec3 mean = {0, 0, 0};
    for (uint32_t i = 0; i <= count; i++) {
        const ug_vec3 offset = ug_sub(loop[i].position, end->center);
        loop[i].key = ug_v3(ug_dot(offset, end->side), ug_dot(offset, end->up), 0);
        bounds = ug_bounds_add(bounds, loop[i].key);
        mean = ug_move(mean, loop[i].key, i < count ? 1 / (float)count : 0);
    }
    const ug_vec3 size = ug_sub(bounds.max, bounds.min);
    const ug_vec3 shrink = {1 / ug_max(size.x, 1e-6F), 1 / ug_max(size.y, 1e-6F), 0};
    for (uint32_t i = 0; i <= count; i++) {
        const ug_vec3 keys[MEASURES] = {loop[i].position,
                                        ug_mul(ug_sub(loop[i].key, bounds.min), shrink),
                                        ug_normalize(ug_sub(loop[i].key, mean)),
                                        {loop[i].uv.y, 0, 0}};
        loop[i].key = keys[by];
    }
}

/* Fills the table in which costs[i][j] is the least total cost of the rungs up to the one from rim
 * vertex i to ring vertex j. */
static void find_costs(const band *loops, float *costs)
{
    const size_t width = loops->ring_count + 1;
    for (size_t i = 0; i <= loops->rim_count; i++) {
        for (size_t j = 0; j < width; j++) {
            float by_rim = i > 0 ? costs[(i - 1) * width + j] : FLT_MAX;
            float by_ring = j > 0 ? costs[i * width + j - 1] : FLT_MAX;
            costs[i * width + j] = (i + j > 0 ? ug_min(by_rim, by_ring) : 0)
                                 + ug_distance(loops->rim[i].key, loops->ring[j].key);
        }
    }
}

/* Writes a flat-shaded triangle, which looks like hewn stone between the rough rock and the smooth
 * corridor. */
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
        section->colors[first + i] = corners[i].blend;
    }
}

/* Traces the cheapest path back from the last rung, and writes one triangle for each step. */
static void put_band(const band *loops, const float *costs, bool at_start, ug_section *section)
{
    const uint32_t width = loops->ring_count + 1;
    for (uint32_t i = loops->rim_count, j = loops->ring_count; i + j > 0;) {
        bool by_rim = j == 0 || (i > 0 && costs[(i - 1) * width + j] < costs[i * width + j - 1]);
        loop_vertex corners[3];
        corners[at_start ? 1 : 2] = loops->ring[j];
        corners[at_start ? 2 : 1] = loops->rim[i];
        corners[0] = by_rim ? loops->rim[--i] : loops->ring[--j];
        put_triangle(section, 3 * (i + j), corners);
    }
}

/* Tells whether a segment passes through a triangle. Merely touching it, as the edges of its
 * neighbours do, does not count. */
static bool segment_crosses_triangle(ug_vec3 from, ug_vec3 to, const ug_vec3 corners[3],
                                     ug_vec3 normal)
{
    const float slack = 1e-3F; /* metres */
    const float before = ug_dot(ug_sub(from, corners[0]), normal);
    const float after = ug_dot(ug_sub(to, corners[0]), normal);
    if (ug_min(before, after) > -slack || ug_max(before, after) < slack) {
        return false;
    }
    const ug_vec3 point = ug_lerp(from, to, before / (before - after));
    for (int i = 0; i < 3; i++) {
        const ug_vec3 side = ug_sub(corners[(i + 1) % 3], corners[i]);
        if (ug_dot(ug_cross(side, ug_sub(point, corners[i])), normal) <= 0) {
            return false;
        }
    }
    return true;
}

/* Tests the band for self-intersection, edge against triangle. */
static bool crosses_itself(ug_build *build, const ug_section *section)
{
    const ug_vec3 *points = section->positions;
    for (uint32_t face = 0; face < section->vertex_count && !ug_failed(build); face += 3) {
        /* A face's first two corners and its first and last give every rung and rim edge. */
        for (uint32_t other = 0; other < section->vertex_count; other += 3) {
            if (segment_crosses_triangle(points[other], points[other + 1], &points[face],
                                         section->normals[face])
                || segment_crosses_triangle(points[other], points[other + 2], &points[face],
                                            section->normals[face])) {
                return true;
            }
        }
    }
    return false;
}

bool ug_adapter_mesh(ug_build *build, const ug_sweep *sweep, bool at_start, ug_rim rim,
                     ug_color at_rim, ug_section *section)
{
    if (rim.count < 3) {
        return ug_fail(build, UG_ERROR_IMPOSSIBLE,
                       "a dock has no outline; give it three points or more");
    }
    UG_ASSERT(sweep->profile->count >= 3 && sweep->path->rings.count > 0);
    const uint32_t width = sweep->profile->count + 1, triangles = rim.count + width - 1;
    loop_vertex *vertices = UG_SCRATCH(build, loop_vertex, triangles + 2);
    float *costs = UG_SCRATCH(build, float, (size_t)(rim.count + 1) * width);
    if (!vertices || !costs
        || !ug_section_alloc(build, section, (size_t)3 * triangles, triangles,
                             UG_WITH_TANGENTS | UG_WITH_UV0 | UG_WITH_COLORS)) {
        return false;
    }
    const band loops = {vertices, vertices + rim.count + 1, rim.count, width - 1};
    const ug_ring *end = &sweep->path->rings.items[at_start ? 0 : sweep->path->rings.count - 1];
    line_up(sweep, at_start, rim, at_rim, &loops);
    bool crossed = true;
    for (int by = 0; crossed && by < MEASURES; by++) {
        set_keys(loops.rim, loops.rim_count, end, (measure)by);
        set_keys(loops.ring, loops.ring_count, end, (measure)by);
        find_costs(&loops, costs);
        put_band(&loops, costs, at_start, section);
        crossed = crosses_itself(build, section);
    }
    ug_scratch_free(build, costs);
    ug_scratch_free(build, vertices);
    if (crossed) {
        return ug_fail(build, UG_ERROR_IMPOSSIBLE,
                       "the corridor cannot join the dock at (%.1f, %.1f, %.1f) without crossing "
                       "itself; give the dock or the corridor's profile a simpler outline",
                       end->center.x, end->center.y, end->center.z);
    }
    return !ug_failed(build);
}
