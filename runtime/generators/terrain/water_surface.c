#include "generators/terrain/water_surface.h"

/* An ocean is a cube that is blown up to a ball, with this many quads along each edge. Its faces
 * then sink less than a two-thousandth of the radius below the true surface. */
#define OCEAN_QUADS 48

/* Writes the indices of a square grid of quads whose vertices start at `first`, row by row. The
 * faces point along the cross product of the rows' direction and the columns'. */
static uint32_t *index_grid(uint32_t *indices, uint32_t first, uint32_t quads)
{
    const uint32_t row = quads + 1;
    const uint32_t offsets[6] = {0, 1, row + 1, 0, row + 1, row};
    for (uint32_t quad = 0; quad < quads * quads; quad++) {
        for (int i = 0; i < 6; i++) {
            *indices++ = first + quad / quads * row + quad % quads + offsets[i];
        }
    }
    return indices;
}

static bool mesh_ocean(ug_build *build, float radius, ug_section *surface)
{
    enum { ROW = OCEAN_QUADS + 1, SIDE_VERTICES = ROW * ROW };
    if (!ug_section_alloc(build, surface, (size_t)6 * SIDE_VERTICES,
                          (size_t)12 * OCEAN_QUADS * OCEAN_QUADS, 0)) {
        return false;
    }
    uint32_t *indices = surface->indices;
    for (uint32_t side = 0; side < 6; side++) {
        const float sign = side % 2 ? -1 : 1;
        for (uint32_t i = 0; i < SIDE_VERTICES; i++) {
            const int column = (int)(i % ROW), row = (int)(i / ROW);
            float point[3];
            point[side / 2] = sign;
            point[(side / 2 + 1) % 3] = sign * (float)(2 * column - OCEAN_QUADS) / OCEAN_QUADS;
            point[(side / 2 + 2) % 3] = (float)(2 * row - OCEAN_QUADS) / OCEAN_QUADS;
            const ug_vec3 normal = ug_normalize(ug_v3(point[0], point[1], point[2]));
            surface->normals[side * SIDE_VERTICES + i] = normal;
            surface->positions[side * SIDE_VERTICES + i] = ug_scale(normal, radius);
        }
        indices = index_grid(indices, side * SIDE_VERTICES, OCEAN_QUADS);
    }
    return true;
}

static bool mesh_plane(ug_build *build, ug_bounds ground, ug_section *surface)
{
    if (!ug_section_alloc(build, surface, 4, 2, 0)) {
        return false;
    }
    for (int i = 0; i < 4; i++) {
        surface->positions[i] =
            ug_v3(i & 2 ? ground.max.x : ground.min.x, 0, i & 1 ? ground.max.z : ground.min.z);
        surface->normals[i] = ug_v3(0, 1, 0);
    }
    index_grid(surface->indices, 0, 1);
    return true;
}

bool ug_mesh_water_surface(ug_build *build, ug_bounds ground, ug_water *water)
{
    if (water->radius > 0) {
        return mesh_ocean(build, water->radius, &water->surface);
    }
    return ground.min.y >= water->transform.position.y
        || mesh_plane(build, ground, &water->surface);
}
