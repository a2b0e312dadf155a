/* Meshes a grid of cells as blocks, with one section for each kind and no hidden faces. */
#include "cells/placement.h"

#include <stdio.h>

typedef struct blocks {
    ug_cells cells;
    ug_cells_place place;
    size_t face_counts[256];
    ug_section sections[256];
} blocks;

/* Writes the quad on one side of a cell, as face number `face` of its section. */
static void put_face(const blocks *self, const ug_section *section, size_t face, ug_vec3 cell,
                     int side)
{
    static const uint32_t order[2][6] = {{0, 2, 1, 1, 2, 3}, {0, 1, 2, 1, 3, 2}};
    static const ug_vec3 normals[6] = {{-1, 0, 0}, {1, 0, 0},  {0, -1, 0},
                                       {0, 1, 0},  {0, 0, -1}, {0, 0, 1}};
    static const ug_vec3 corners[6][4] = {
        {{0, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 1, 1}}, {{1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}},
        {{0, 0, 0}, {0, 0, 1}, {1, 0, 0}, {1, 0, 1}}, {{0, 1, 0}, {0, 1, 1}, {1, 1, 0}, {1, 1, 1}},
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, {{0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}};
    const ug_cells_place place = self->place;
    for (int corner = 0; corner < 4; corner++) {
        section->positions[4 * face + corner] =
            ug_move(place.corner, ug_add(cell, corners[side][corner]), place.cell_size);
        section->normals[4 * face + corner] = normals[side];
    }
    for (int i = 0; i < 6; i++) {
        section->indices[6 * face + i] = (uint32_t)(4 * face) + order[side % 2][i];
    }
}

/* Returns a bit for each side on which a cell meets an empty one or the grid's end. */
static uint32_t open_sides(const ug_cells *cells, const uint8_t *kind, uint32_t x, uint32_t y,
                           uint32_t z)
{
    const size_t row = cells->size[0], layer = row * cells->size[1];
    return (uint32_t)((x == 0 || !*(kind - 1)) | (x + 1 == cells->size[0] || !kind[1]) << 1
                      | (y == 0 || !*(kind - row)) << 2
                      | (y + 1 == cells->size[1] || !kind[row]) << 3
                      | (z == 0 || !*(kind - layer)) << 4
                      | (z + 1 == cells->size[2] || !kind[layer]) << 5);
}

/* Counts the faces of each kind, and fills them in if its section has been allocated. */
static bool visit_faces(ug_build *build, blocks *self)
{
    const ug_cells *cells = &self->cells;
    const uint8_t *kind = cells->kinds;
    for (uint32_t z = 0; z < cells->size[2]; z++) {
        for (uint32_t y = 0; y < cells->size[1]; y++) {
            for (uint32_t x = 0; x < cells->size[0]; x++, kind++) {
                const ug_section *section = &self->sections[*kind];
                uint32_t sides = *kind ? open_sides(cells, kind, x, y, z) : 0;
                size_t face = self->face_counts[*kind];
                self->face_counts[*kind] += (size_t)ug_count_bits(sides);
                for (; section->indices && sides; sides &= sides - 1) {
                    put_face(self, section, face++, ug_v3((float)x, (float)y, (float)z),
                             ug_lowest_bit(sides));
                }
            }
        }
        if (!ug_progress(build, (float)z / (float)cells->size[2])) {
            return false;
        }
    }
    return true;
}

/* Allocates a kind's section and adds its material. Its count starts again for the second pass. */
static bool begin_section(ug_build *build, blocks *self, int kind, ug_result *result)
{
    const uint32_t color = self->cells.palette[kind];
    const ug_vec3 srgb = {(float)(color & 255), (float)(color >> 8 & 255),
                          (float)(color >> 16 & 255)};
    char name[24];
    snprintf(name, sizeof name, "cell_%d", kind);
    const ug_material material = {
        .name = name, .color = ug_linear_from_srgb(ug_scale(srgb, 1.0F / 255)), .roughness = 0.9F};
    const size_t faces = self->face_counts[kind];
    self->face_counts[kind] = 0;
    return ug_section_alloc(build, &self->sections[kind], 4 * faces, 2 * faces, 0)
        && ug_add_material(build, result, material, &self->sections[kind].material);
}

bool ug_cells_mesh_blocks(ug_build *build, const ug_cells *cells, ug_cells_place place,
                          ug_result *result)
{
    blocks *self = UG_SCRATCH_ZEROED(build, blocks, 1);
    if (!self || !ug_stage(build, "surface")) {
        return false;
    }
    self->cells = ug_cells_laid_down(cells);
    self->place = place;
    bool made = visit_faces(build, self), any = false;
    for (int kind = 1; made && kind < 256; kind++) {
        any |= self->face_counts[kind] > 0;
        made = self->face_counts[kind] == 0 || begin_section(build, self, kind, result);
    }
    if (!made || !any) {
        return made;
    }
    ug_component *component = ug_add_component(build, result, "cells", 1);
    made = component && visit_faces(build, self);
    for (int kind = 1; made && kind < 256; kind++) {
        made = self->face_counts[kind] == 0
            || ug_add_section(build, &component->mesh.lods[0], self->sections[kind]);
    }
    return made && ug_add_collision(build, &component->mesh);
}
