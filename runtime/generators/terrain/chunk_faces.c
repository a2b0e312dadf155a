#include "generators/terrain/chunk_mesh.h"

#include <string.h>

static ug_vec3 area_of(const ug_dual_vertex *vertices, const uint32_t corners[3])
{
    const ug_vec3 first = vertices[corners[0]].position;
    return ug_cross(ug_sub(vertices[corners[1]].position, first),
                    ug_sub(vertices[corners[2]].position, first));
}

/* Whether it has an area, and clearly faces the way of its corners' normals. */
static bool agrees(const ug_dual_vertex *vertices, const uint32_t corners[3])
{
    const ug_vec3 area = area_of(vertices, corners);
    const float along =
        ug_dot(area, ug_add(ug_add(vertices[corners[0]].normal, vertices[corners[1]].normal),
                            vertices[corners[2]].normal));
    return along > 1e-4F && along * along > 0.01F * ug_dot(area, area);
}

/* Where the field bends within a cell, its normals can point behind a face. That face gets corners
 * of its own, in the same places, and is shaded flat. */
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

/* Along the shorter diagonal, unless that folds a triangle over. False if both do. */
static bool cut_well(const ug_dual_vertex *vertices, const uint32_t quad[4], uint32_t corners[6])
{
    const int shorter = ug_distance_squared(vertices[quad[1]].position, vertices[quad[3]].position)
                      < ug_distance_squared(vertices[quad[0]].position, vertices[quad[2]].position);
    for (int tries = 0; tries < 2; tries++) {
        cut(quad, shorter ^ tries, corners);
        if (agrees(vertices, corners) && agrees(vertices, corners + 3)) {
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

static bool add_face(ug_mesher *mesher, const uint32_t quad[4])
{
    uint32_t *corners = mesher->indices.items + mesher->indices.count;
    int distinct = 0;
    for (int i = 0; i < 4; i++) {
        corners[distinct] = quad[i];
        distinct += quad[i] != quad[(i + 1) % 4];
    }
    const int count = distinct == 4 ? 6 : 3;
    mesher->indices.count += (size_t)count;
    if (distinct == 4 && cut_well(mesher->dual.vertices.items, quad, corners)) {
        return true;
    }
    for (int i = 0; i < count; i += 3) {
        if (!agrees(mesher->dual.vertices.items, corners + i) && !flatten(mesher, corners + i)) {
            return false;
        }
    }
    return true;
}

/* The new numbers are kept behind the indices. */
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
    for (uint32_t i = 0; i < section->vertex_count; i++) {
        const ug_point at = ug_chunk_vertex(mesher, i);
        section->positions[i] =
            ug_v3((float)(at.x - origin.x), (float)(at.y - origin.y), (float)(at.z - origin.z));
        section->normals[i] = mesher->dual.vertices.items[i].normal;
    }
    memcpy(section->indices, mesher->indices.items, section->index_count * sizeof(uint32_t));
}
