/* Box mapping projects each triangle onto the side of an axis-aligned box that it faces most. */
#include "geometry/box_map.h"

enum { SIDES = 6 };

/* For faces toward +X, -X, +Y, -Y, +Z and -Z: the directions of U and of V. */
static const ug_vec3 axes[SIDES][2] = {
    {{0, 0, -1}, {0, -1, 0}}, {{0, 0, 1}, {0, -1, 0}}, {{1, 0, 0}, {0, 0, 1}},
    {{1, 0, 0}, {0, 0, -1}},  {{1, 0, 0}, {0, -1, 0}}, {{-1, 0, 0}, {0, -1, 0}},
};

/* Returns the side of the box for a triangle, as an index into `axes`. The face's own normal keeps
 * the texture from smearing; those of its vertices keep it from changing sides at every bump. */
static uint32_t side_of(const ug_section *section, const uint32_t corners[3])
{
    const ug_vec3 *points = section->positions;
    ug_vec3 n = ug_scale(ug_normalize(ug_cross(ug_sub(points[corners[1]], points[corners[0]]),
                                               ug_sub(points[corners[2]], points[corners[0]]))),
                         3);
    for (int i = 0; i < 3; i++) {
        n = ug_add(n, section->normals[corners[i]]);
    }
    return fabsf(n.y) >= ug_max(fabsf(n.x), fabsf(n.z)) ? 2 + (n.y < 0)
         : fabsf(n.x) >= fabsf(n.z)                     ? n.x < 0
                                                        : 4 + (n.z < 0);
}

static ug_vec2 uv_of(ug_vec3 position, uint32_t side, float repeat)
{
    return (ug_vec2){ug_dot(position, axes[side][0]) / repeat,
                     ug_dot(position, axes[side][1]) / repeat};
}

static ug_vec4 tangent_of(ug_vec3 normal, uint32_t side)
{
    ug_vec3 along = ug_reject(axes[side][0], normal);
    along = ug_dot(along, along) > 1e-4F ? ug_normalize(along) : ug_perpendicular(normal);
    return (ug_vec4){along.x, along.y, along.z, 1};
}

void ug_box_map(const ug_section *section, ug_vec2 *uvs, ug_vec4 *tangents)
{
    for (uint32_t first = 0; section && first < section->index_count; first += 3) {
        const uint32_t side = side_of(section, section->indices + first);
        for (uint32_t i = first; i < first + 3; i++) {
            if (uvs) {
                uvs[i] = uv_of(section->positions[section->indices[i]], side, UG_BOX_MAP_REPEAT);
            }
            if (tangents) {
                tangents[i] = tangent_of(section->normals[section->indices[i]], side);
            }
        }
    }
}

static bool fill_vertices(ug_build *build, const ug_section *from, const uint32_t *numbers,
                          float repeat, ug_section *to)
{
    to->positions = UG_SCRATCH(build, ug_vec3, to->vertex_count);
    to->normals = UG_SCRATCH(build, ug_vec3, to->vertex_count);
    to->tangents = UG_SCRATCH(build, ug_vec4, to->vertex_count);
    to->uv0 = UG_SCRATCH(build, ug_vec2, to->vertex_count);
    to->colors = from->colors ? UG_SCRATCH(build, ug_color, to->vertex_count) : NULL;
    if (!to->positions || !to->normals || !to->tangents || !to->uv0
        || (from->colors && !to->colors)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)from->vertex_count * SIDES; i++) {
        if (numbers[i] > 0) {
            const uint32_t vertex = numbers[i] - 1, side = (uint32_t)(i % SIDES);
            to->positions[vertex] = from->positions[i / SIDES];
            to->normals[vertex] = from->normals[i / SIDES];
            to->tangents[vertex] = tangent_of(to->normals[vertex], side);
            to->uv0[vertex] = uv_of(to->positions[vertex], side, repeat);
            if (from->colors) {
                to->colors[vertex] = from->colors[i / SIDES];
            }
        }
    }
    return true;
}

const ug_section *ug_box_mapped(ug_build *build, const ug_section *section, float repeat)
{
    ug_section *mapped = UG_SCRATCH(build, ug_section, 1);
    uint32_t *indices = UG_SCRATCH(build, uint32_t, section->index_count);
    /* For each vertex and side, this holds the index of the new vertex plus one, or 0. */
    uint32_t *numbers = UG_SCRATCH_ZEROED(build, uint32_t, (size_t)section->vertex_count * SIDES);
    if (!mapped || !indices || !numbers) {
        return NULL;
    }
    *mapped = (ug_section){
        .index_count = section->index_count, .material = section->material, .indices = indices};
    for (uint32_t first = 0; first < section->index_count; first += 3) {
        const uint32_t side = side_of(section, section->indices + first);
        for (uint32_t i = first; i < first + 3; i++) {
            uint32_t *number = &numbers[(size_t)section->indices[i] * SIDES + side];
            *number = *number ? *number : ++mapped->vertex_count;
            indices[i] = *number - 1;
        }
    }
    const bool filled = fill_vertices(build, section, numbers, repeat, mapped);
    ug_scratch_free(build, numbers);
    return filled ? mapped : NULL;
}
