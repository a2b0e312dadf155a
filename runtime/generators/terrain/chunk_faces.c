/* Turns a chunk's quads into triangles that face the way of their normals, and writes them out. */
#include "generators/terrain/chunk_mesh.h"

#include <string.h>

/* Returns a triangle's normal, with twice its area as the length. */
static ug_vec3 area_of(const ug_dual_vertex *vertices, const uint32_t corners[3])
{
    const ug_vec3 first = vertices[corners[0]].position;
    return ug_cross(ug_sub(vertices[corners[1]].position, first),
                    ug_sub(vertices[corners[2]].position, first));
}

/* Tells whether a triangle has an area, and clearly faces the way of its corners' normals. */
static bool faces_its_normals(const ug_dual_vertex *vertices, const uint32_t corners[3])
{
    const ug_vec3 area = area_of(vertices, corners);
    const float along =
        ug_dot(area, ug_add(ug_add(vertices[corners[0]].normal, vertices[corners[1]].normal),
                            vertices[corners[2]].normal));
    return along > 1e-4F && along * along > 0.01F * ug_dot(area, area);
}

/* Gives a triangle corners of its own, in the same places, so that it is shaded flat. This is for
 * where the field bends within a grid cell, and its normals point behind the face. */
static bool flatten(ug_mesher *mesher, uint32_t corners[3])
{
    const ug_vec3 normal = ug_normalize(area_of(mesher->dual.vertices.items, corners));
    for (int i = 0; i < 3; i++) {
        const ug_dual_vertex copy = {mesher->dual.vertices.items[corners[i]].position, normal};
        corners[i] = (uint32_t)mesher->dual.vertices.count;
        if (!UG_PUSH(mesher->build, &mesher->dual.vertices, copy)) {
            return false;
        }
    }
    return true;
}

/* Cuts a quad into two triangles, along the diagonal from corner `first`, which is 0 or 1. */
static void cut(const uint32_t quad[4], int first, uint32_t corners[6])
{
    corners[0] = corners[3] = quad[first];
    corners[1] = quad[first + 1];
    corners[2] = corners[4] = quad[first + 2];
    corners[5] = quad[(first + 3) % 4];
}

static float smaller_area(const ug_dual_vertex *vertices, const uint32_t corners[6])
{
    return ug_min(ug_length(area_of(vertices, corners)), ug_length(area_of(vertices, corners + 3)));
}

/* Cuts a quad along its shorter diagonal, unless that folds a triangle over. If both diagonals do,
 * it takes the one that avoids a sliver, and returns false. */
static bool cut_well(const ug_dual_vertex *vertices, const uint32_t quad[4], uint32_t corners[6])
{
    const int shorter = ug_distance_squared(vertices[quad[1]].position, vertices[quad[3]].position)
                      < ug_distance_squared(vertices[quad[0]].position, vertices[quad[2]].position);
    for (int tries = 0; tries < 2; tries++) {
        cut(quad, shorter ^ tries, corners);
        if (faces_its_normals(vertices, corners) && faces_its_normals(vertices, corners + 3)) {
            return true;
        }
    }
    uint32_t other[6];
    cut(quad, shorter, other);
    if (smaller_area(vertices, other) > smaller_area(vertices, corners)) {
        memcpy(corners, other, sizeof other);
    }
    return false;
}

/* Adds a quad's triangles. At a seam two neighbouring corners may be one vertex, which leaves
 * one. */
static bool add_face(ug_mesher *mesher, const uint32_t quad[4])
{
    uint32_t *corners = mesher->indices.items + mesher->indices.count;
    int distinct = 0;
    for (int i = 0; i < 4; i++) {
        corners[distinct] = quad[i];
        distinct += quad[i] != quad[(i + 1) % 4];
    }
    UG_ASSERT(distinct >= 3);
    const int count = distinct == 4 ? 6 : 3;
    mesher->indices.count += (size_t)count;
    if (distinct == 4 && cut_well(mesher->dual.vertices.items, quad, corners)) {
        return true;
    }
    for (int i = 0; i < count; i += 3) {
        if (!faces_its_normals(mesher->dual.vertices.items, corners + i)
            && !flatten(mesher, corners + i)) {
            return false;
        }
    }
    return true;
}

/* Compacts the vertices. The table of their new numbers borrows the spare room behind the
 * indices. */
static bool drop_unused_vertices(ug_mesher *mesher)
{
    const size_t count = mesher->dual.vertices.count;
    if (!UG_RESERVE(mesher->build, &mesher->indices, count)) {
        return false;
    }
    uint32_t *indices = mesher->indices.items, *numbers = indices + mesher->indices.count, kept = 0;
    memset(numbers, 0, count * sizeof *numbers);
    for (size_t i = 0; i < mesher->indices.count; i++) {
        numbers[indices[i]] = 1;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t is_used = numbers[i];
        mesher->dual.vertices.items[kept] = mesher->dual.vertices.items[i];
        numbers[i] = kept;
        kept += is_used;
    }
    for (size_t i = 0; i < mesher->indices.count; i++) {
        indices[i] = numbers[indices[i]];
    }
    mesher->dual.vertices.count = kept;
    return true;
}

bool ug_chunk_triangulate(ug_mesher *mesher)
{
    mesher->indices.count = 0;
    bool added = UG_RESERVE(mesher->build, &mesher->indices, 6 * mesher->dual.quads.count);
    for (size_t i = 0; added && i < mesher->dual.quads.count; i++) {
        added = add_face(mesher, mesher->dual.quads.items[i].vertices);
    }
    return added && drop_unused_vertices(mesher);
}

void ug_chunk_write(const ug_mesher *mesher, ug_point origin, ug_section *section)
{
    UG_ASSERT(section->vertex_count == mesher->dual.vertices.count
              && section->index_count == mesher->indices.count);
    for (uint32_t i = 0; i < section->vertex_count; i++) {
        const ug_point at = ug_chunk_vertex(mesher, i);
        section->positions[i] =
            ug_v3((float)(at.x - origin.x), (float)(at.y - origin.y), (float)(at.z - origin.z));
        section->normals[i] = mesher->dual.vertices.items[i].normal;
    }
    memcpy(section->indices, mesher->indices.items, section->index_count * sizeof(uint32_t));
}
