#include "cells.h"

#include <stdio.h>

typedef struct blocks {
    ug_cells cells;
    ug_cells_place place;
    size_t face_counts[256];
    ug_section sections[256];
} blocks;

static void put_face(const blocks *self, ug_section *section, size_t face, const int32_t cell[3],
                     int axis, int upper)
{
    static const uint32_t order[2][6] = {{0, 2, 1, 1, 2, 3}, {0, 1, 2, 1, 3, 2}};
    float normal[3] = {0};
    normal[axis] = upper ? 1 : -1;
    for (int corner = 0; corner < 4; corner++) {
        int32_t at[3] = {cell[0], cell[1], cell[2]};
        at[axis] += upper;
        at[(axis + 1) % 3] += corner & 1;
        at[(axis + 2) % 3] += corner >> 1;
        section->positions[4 * face + corner] =
            ug_move(self->place.corner, ug_v3((float)at[0], (float)at[1], (float)at[2]),
                    self->place.cell_size);
        section->normals[4 * face + corner] = ug_v3(normal[0], normal[1], normal[2]);
    }
    for (int i = 0; i < 6; i++) {
        section->indices[6 * face + i] = (uint32_t)(4 * face) + order[upper][i];
    }
}

/* Counts the faces of each kind, and fills them in if its section has been allocated. */
static bool visit_faces(ug_build *build, blocks *self)
{
    const ug_cells *cells = &self->cells;
    const uint8_t *kind = cells->kinds;
    for (int32_t z = 0; z < (int32_t)cells->size[2]; z++) {
        for (int32_t y = 0; y < (int32_t)cells->size[1]; y++) {
            for (int32_t x = 0; x < (int32_t)cells->size[0]; x++, kind++) {
                for (int side = 0; *kind && side < 6; side++) {
                    int32_t beside[3] = {x, y, z};
                    beside[side / 2] += side % 2 ? 1 : -1;
                    if (ug_cells_at(cells, beside[0], beside[1], beside[2])) {
                        continue;
                    }
                    const size_t face = self->face_counts[*kind]++;
                    if (self->sections[*kind].indices) {
                        put_face(self, &self->sections[*kind], face, (int32_t[]){x, y, z}, side / 2,
                                 side % 2);
                    }
                }
            }
        }
        if (!ug_progress(build, (float)z / (float)cells->size[2])) {
            return false;
        }
    }
    return true;
}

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
