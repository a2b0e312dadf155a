/* Quickhull (Barber, Dobkin and Huhdanpaa, 1996) that stops early. It always adds the point that
 * lies farthest outside, so whenever it stops, the vertices so far are those that matter most. With
 * so few faces it can test every point against every face, and needs no conflict lists. */
#include "geometry/convex_hull.h"

#include <string.h>

/* A point that lies less than this share of the diagonal outside the hull is not worth a vertex. */
#define TOLERANCE 0.002F

/* A point must lie this share of the diagonal above a face to see it, which is more than rounding
 * can account for. */
#define EPSILON 1e-6F

/* By Euler's formula, a closed triangle mesh of V vertices has 2V - 4 faces. */
#define MAX_FACES (2 * UG_MAX_HULL_VERTICES - 4)

typedef struct face {
    uint32_t corners[3];
    ug_vec3 normal;
} face;

typedef struct polyhedron {
    ug_vec3 vertices[UG_MAX_HULL_VERTICES];
    face faces[MAX_FACES];
    uint32_t vertex_count, face_count;
} polyhedron;

static face face_between(const polyhedron *hull, uint32_t a, uint32_t b, uint32_t c)
{
    const ug_vec3 *at = hull->vertices;
    return (face){{a, b, c}, ug_normalize(ug_cross(ug_sub(at[b], at[a]), ug_sub(at[c], at[a])))};
}

static float height_above(const polyhedron *hull, const face *own, ug_vec3 point)
{
    return ug_dot(ug_sub(point, hull->vertices[own->corners[0]]), own->normal);
}

/* Starts with a triangle that has a face on either side. Each vertex is the point that is farthest
 * from what the earlier ones span. Returns false if the points lie on one line. */
static bool start(polyhedron *hull, const ug_vec3 *points, size_t count, float tolerance)
{
    ug_vec3 from = points[0], axis = {0, 0, 0};
    for (uint32_t corner = 0; corner < 3; corner++) {
        float farthest = 0;
        for (size_t i = 0; i < count; i++) {
            const float distance = ug_length(ug_reject(ug_sub(points[i], from), axis));
            if (distance > farthest) {
                farthest = distance;
                hull->vertices[corner] = points[i];
            }
        }
        if (farthest <= tolerance) {
            return false;
        }
        from = hull->vertices[0];
        axis = corner == 1 ? ug_normalize(ug_sub(hull->vertices[1], from)) : axis;
    }
    hull->faces[0] = face_between(hull, 0, 1, 2);
    hull->faces[1] = face_between(hull, 0, 2, 1);
    hull->vertex_count = 3;
    hull->face_count = 2;
    return true;
}

/* Returns the point that lies farthest above a face, or NULL if none is beyond the tolerance. */
static const ug_vec3 *farthest_outside(const polyhedron *hull, const ug_vec3 *points, size_t count,
                                       float tolerance)
{
    const ug_vec3 *farthest = NULL;
    for (const face *own = hull->faces; own < hull->faces + hull->face_count; own++) {
        for (size_t i = 0; i < count; i++) {
            const float height = height_above(hull, own, points[i]);
            if (height > tolerance) {
                tolerance = height;
                farthest = &points[i];
            }
        }
    }
    return farthest;
}

/* Removes the faces that see the point, and joins it to the horizon around them. Returns false,
 * with nothing changed, if rounding has made that horizon more than one loop. */
static bool add_vertex(polyhedron *hull, ug_vec3 point, float epsilon)
{
    bool has_edge[UG_MAX_HULL_VERTICES][UG_MAX_HULL_VERTICES] = {0};
    polyhedron grown = *hull;
    const uint32_t apex = grown.vertex_count++;
    grown.vertices[apex] = point;
    grown.face_count = 0;
    for (const face *own = hull->faces; own < hull->faces + hull->face_count; own++) {
        if (height_above(hull, own, point) <= epsilon) {
            grown.faces[grown.face_count++] = *own;
            continue;
        }
        for (int i = 0; i < 3; i++) {
            has_edge[own->corners[i]][own->corners[(i + 1) % 3]] = true;
        }
    }
    /* An edge of a removed face is on the horizon unless the face beyond it was removed too. */
    for (uint32_t a = 0; a < apex; a++) {
        for (uint32_t b = 0; b < apex; b++) {
            if (has_edge[a][b] && !has_edge[b][a]) {
                if (grown.face_count == hull->face_count + 2) {
                    return false;
                }
                grown.faces[grown.face_count++] = face_between(&grown, a, b, apex);
            }
        }
    }
    *hull = grown;
    return true;
}

/* Copies the faces, and those vertices that they still use. */
static bool keep(ug_build *build, ug_arena *arena, const polyhedron *from, ug_collision *hull)
{
    hull->positions = ug_alloc(build, arena, from->vertex_count, sizeof(ug_vec3));
    hull->indices = ug_alloc(build, arena, (size_t)from->face_count * 3, sizeof(uint32_t));
    if (!hull->positions || !hull->indices) {
        return false;
    }
    uint32_t numbers[UG_MAX_HULL_VERTICES] = {0}; /* These count from 1. */
    for (uint32_t i = 0; i < from->face_count * 3; i++) {
        const uint32_t vertex = from->faces[i / 3].corners[i % 3];
        if (numbers[vertex] == 0) {
            hull->positions[hull->vertex_count++] = from->vertices[vertex];
            numbers[vertex] = hull->vertex_count;
        }
        hull->indices[hull->index_count++] = numbers[vertex] - 1;
    }
    return true;
}

bool ug_convex_hull(ug_build *build, ug_arena *arena, const ug_vec3 *points, size_t count,
                    ug_collision *hull)
{
    *hull = (ug_collision){0};
    if (count < 4) {
        return true;
    }
    const ug_bounds bounds = ug_bounds_of(points, count);
    const float diagonal = ug_distance(bounds.min, bounds.max);
    polyhedron grown = {0};
    bool grows = start(&grown, points, count, TOLERANCE * diagonal);
    while (grows && grown.vertex_count < UG_MAX_HULL_VERTICES) {
        if (!ug_progress(build, (float)grown.vertex_count / UG_MAX_HULL_VERTICES)) {
            return false;
        }
        const ug_vec3 *next = farthest_outside(&grown, points, count, TOLERANCE * diagonal);
        grows = next && add_vertex(&grown, *next, EPSILON * diagonal);
    }
    return grown.vertex_count < 4 || keep(build, arena, &grown, hull);
}

bool ug_capsule_hull(ug_build *build, ug_arena *arena, ug_collider capsule, ug_collision *hull)
{
    /* Each end has a pole, a ring at its equator, and a ring halfway between. */
    enum { SIDES = 8, RINGS = 4, RING_VERTICES = SIDES * RINGS };
    static const float latitudes[RINGS] = {-45, 0, 0, 45};
    hull->vertex_count = RING_VERTICES + 2;
    hull->index_count = 0;
    hull->positions = ug_alloc(build, arena, hull->vertex_count, sizeof(ug_vec3));
    hull->indices = ug_alloc(build, arena, (size_t)RING_VERTICES * 6, sizeof(uint32_t));
    if (!hull->positions || !hull->indices) {
        return false;
    }
    const ug_vec3 axis = ug_normalize(ug_sub(capsule.to, capsule.from));
    const ug_vec3 right = ug_perpendicular(axis), ahead = ug_cross(axis, right);
    const uint32_t bottom = RING_VERTICES, top = RING_VERTICES + 1;
    hull->positions[bottom] = ug_move(capsule.from, axis, -capsule.radius);
    hull->positions[top] = ug_move(capsule.to, axis, capsule.radius);
    for (uint32_t i = 0; i < RING_VERTICES; i++) {
        const uint32_t ring = i / SIDES, next = ring * SIDES + (i + 1) % SIDES;
        const ug_turn around = ug_turn_degrees(360.0 * (i % SIDES) / SIDES);
        const ug_turn up = ug_turn_degrees(latitudes[ring]);
        const ug_vec3 out = ug_move(ug_scale(right, (float)around.cos), ahead, (float)around.sin);
        hull->positions[i] =
            ug_move(ring < RINGS / 2 ? capsule.from : capsule.to,
                    ug_move(ug_scale(out, (float)up.cos), axis, (float)up.sin), capsule.radius);
        /* Each vertex adds the triangle above its edge to the next, and the one below. */
        const uint32_t corners[6] = {i,    next, ring + 1 < RINGS ? next + SIDES : top,
                                     next, i,    ring > 0 ? i - SIDES : bottom};
        memcpy(hull->indices + hull->index_count, corners, sizeof corners);
        hull->index_count += 6;
    }
    return true;
}
