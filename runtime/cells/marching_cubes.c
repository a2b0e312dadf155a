/* Marching cubes (Lorensen and Cline, 1987) without a table of cases. Each side of a cube cuts its
 * filled corners off with lines between the middles of edges. Both cubes at a side draw the same
 * lines, so the loops that these form make a watertight surface. */
#include "cells/placement.h"

typedef struct triangle {
    ug_vec3 corners[3];
} triangle;

typedef UG_ARRAY(triangle) triangles;

/* The corners of each side, numbered x + 2y + 4z, and counter-clockwise as seen from outside. */
static const uint8_t sides[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};

/* Links each edge that the surface crosses to the next one on its loop. Such an edge is numbered 8
 * times its filled corner plus its empty one, and so is never 0. */
static void link_edges(unsigned filled, uint8_t next[64])
{
    for (int side = 0; side < 6; side++) {
        const uint8_t *ring = sides[side];
        for (int i = 0; i < 4; i++) {
            int last = (i + 1) % 4;
            /* Each run of filled corners round the side gets one line, from the edge by which the
             * run is entered to the edge by which it is left. */
            if ((filled >> ring[i] & 1) || !(filled >> ring[last] & 1)) {
                continue;
            }
            const int entry = 8 * ring[last] + ring[i];
            while (filled >> ring[(last + 1) % 4] & 1) {
                last = (last + 1) % 4;
            }
            next[entry] = (uint8_t)(8 * ring[last] + ring[(last + 1) % 4]);
        }
    }
}

static ug_vec3 corner_offset(int corner)
{
    return ug_v3((float)(corner & 1), (float)(corner >> 1 & 1), (float)(corner >> 2));
}

/* Triangulates each loop of one cube. `filled` has a bit for each corner. */
static bool march_cube(ug_build *build, unsigned filled, ug_vec3 lowest, triangles *found)
{
    UG_ASSERT(filled != 0 && filled < 255);
    uint8_t next[64] = {0};
    link_edges(filled, next);
    for (int first = 1; first < 64; first++) {
        ug_vec3 loop[12], sum = {0};
        int count = 0;
        for (int edge = first; next[edge]; count++) {
            const ug_vec3 middle = ug_lerp(corner_offset(edge / 8), corner_offset(edge % 8), 0.5F);
            loop[count] = ug_add(lowest, middle);
            sum = ug_add(sum, middle);
            const int following = next[edge];
            next[edge] = 0;
            edge = following;
        }
        /* A longer loop is fanned from its centre, because a fan from one of its corners could
         * fold, or lie in a side of the cube. */
        const bool is_short = count <= 4;
        for (int i = is_short; i < count - is_short; i++) {
            const ug_vec3 hub = is_short ? loop[0] : ug_move(lowest, sum, 1 / (float)count);
            if (!UG_PUSH(build, found, (triangle){{hub, loop[i], loop[(i + 1) % count]}})) {
                return false;
            }
        }
    }
    return true;
}

/* Visits every cube between the middles of cells, and those that overhang the grid, which closes
 * the surface. */
static bool march(ug_build *build, const ug_cells *cells, triangles *found)
{
    for (int32_t z = -1; z < (int32_t)cells->size[2]; z++) {
        for (int32_t y = -1; y < (int32_t)cells->size[1]; y++) {
            for (int32_t x = -1; x < (int32_t)cells->size[0]; x++) {
                unsigned filled = 0;
                for (int i = 0; i < 8; i++) {
                    const uint8_t kind = ug_cells_at(cells, x + i % 2, y + i / 2 % 2, z + i / 4);
                    filled |= (unsigned)(kind != 0) << i;
                }
                const ug_vec3 lowest = {(float)x + 0.5F, (float)y + 0.5F, (float)z + 0.5F};
                if (filled != 0 && filled != 255 && !march_cube(build, filled, lowest, found)) {
                    return false;
                }
            }
        }
        if (!ug_progress(build, (float)(z + 1) / (float)cells->size[2])) {
            return false;
        }
    }
    return true;
}

bool ug_cells_mesh_marching(ug_build *build, const ug_cells *cells, ug_cells_place place,
                            uint32_t material, ug_result *result)
{
    const ug_cells solid = ug_cells_laid_down(cells);
    triangles found = {0};
    ug_section section = {0};
    if (!ug_stage(build, "surface") || !march(build, &solid, &found) || found.count == 0
        || !ug_section_alloc(build, &section, 3 * found.count, found.count, 0)) {
        return !ug_failed(build);
    }
    section.material = material;
    for (uint32_t i = 0; i < 3 * found.count; i++) {
        const ug_vec3 *at = found.items[i / 3].corners;
        section.indices[i] = i;
        section.positions[i] = ug_move(place.corner, at[i % 3], place.cell_size);
        section.normals[i] = ug_normalize(ug_cross(ug_sub(at[1], at[0]), ug_sub(at[2], at[0])));
    }
    ug_component *component = ug_add_component(build, result, "cells", 1);
    return component && ug_add_section(build, &component->mesh.lods[0], section)
        && ug_add_collision(build, &component->mesh);
}
