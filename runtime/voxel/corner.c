/* Groups the twelve voxel faces that can meet at a corner into connected sheets of surface. */
#include "voxel/corner.h"

enum { FACES = 12 };

/* Returns the face between two neighbouring voxels of the eight, as a flat index into
 * `sheet_of`. */
static int face_between(int a, int b)
{
    int axis = (a ^ b) >> 1;
    return axis * 4 + (a >> (axis + 1) % 3 & 1) + 2 * (a >> (axis + 2) % 3 & 1);
}

typedef struct sheets {
    int label[FACES];   /* equal for the faces of one sheet; -1 where there is no face */
    int pull[FACES][3]; /* toward the neighbouring vertices */
} sheets;

/* Walks round one of the six edges that leave the corner. Each stretch of rock on the way lies
 * between two faces, which therefore belong to one sheet. */
static void join_around_edge(sheets *found, unsigned open, int axis, int side)
{
    const int u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3, base = side << axis;
    const int ring[4] = {base, base | u, base | u | v, base | v};
    for (int i = 0; i < 4; i++) {
        if (!(open >> ring[i] & 1) || open >> ring[(i + 1) % 4] & 1) {
            continue;
        }
        int rock = 1;
        while (!(open >> ring[(i + rock + 1) % 4] & 1)) {
            rock++;
        }
        int entry = face_between(ring[i], ring[(i + 1) % 4]);
        int leave = face_between(ring[(i + rock) % 4], ring[(i + rock + 1) % 4]);
        int absorbed = found->label[leave], kept = found->label[entry];
        for (int face = 0; face < FACES; face++) {
            found->label[face] = found->label[face] == absorbed ? kept : found->label[face];
        }
        /* An edge within a flat wall pulls twice as hard as a crease. */
        found->pull[entry][axis] += (side ? 1 : -1) * (rock == 2 ? 2 : 1);
    }
}

/* A vertex may move either way along an axis on which it is not pulled, and otherwise only with the
 * pull. */
static ug_lean lean_toward(const int pull[3])
{
    float base[3], range[3];
    for (int axis = 0; axis < 3; axis++) {
        base[axis] = pull[axis] == 0 ? -1.0F : 0.0F;
        range[axis] = pull[axis] == 0 ? 2.0F : pull[axis] > 0 ? 1.0F : -1.0F;
    }
    return (ug_lean){{base[0], base[1], base[2]}, {range[0], range[1], range[2]}};
}

ug_corner ug_corner_of(unsigned open, bool smoothing)
{
    UG_ASSERT(open < 256);
    sheets found = {0};
    for (int voxel = 0; voxel < 8; voxel++) {
        for (int step = 1; step < 8; step *= 2) {
            int face = face_between(voxel, voxel ^ step);
            found.label[face] = (open >> voxel ^ open >> (voxel ^ step)) & 1 ? face : -1;
        }
    }
    for (int edge = 0; edge < 6; edge++) {
        join_around_edge(&found, open, edge / 2, edge % 2);
    }
    ug_corner corner = {0};
    for (int label = 0; label < FACES; label++) {
        int pull[3] = {0}, members = 0;
        for (int face = 0; face < FACES; face++) {
            if (found.label[face] == label) {
                members++;
                corner.sheet_of[face / 4][face % 4] = corner.sheet_count;
                for (int axis = 0; smoothing && axis < 3; axis++) {
                    pull[axis] += found.pull[face][axis];
                }
            }
        }
        if (members > 0) {
            UG_ASSERT(corner.sheet_count < UG_COUNT(corner.leans));
            corner.leans[corner.sheet_count++] = lean_toward(pull);
        }
    }
    return corner;
}

ug_vec3 ug_facets_corner(const ug_facets *facets, const int32_t corner[3])
{
    if (facets->method) {
        return facets->method->corner(facets, corner);
    }
    unsigned open = 0;
    for (int i = 0; i < 8; i++) {
        open |= (unsigned)ug_voxel_is_open(facets->voxels, corner[0] - 1 + (i & 1),
                                           corner[1] - 1 + (i >> 1 & 1), corner[2] - 1 + (i >> 2))
             << i;
    }
    const ug_lean lean = ug_corner_of(open, facets->smoothing).leans[0];
    const ug_v3x4 placed = ug_corners_position(
        facets, ug_v3x4_all(ug_v3((float)corner[0], (float)corner[1], (float)corner[2])),
        ug_v3x4_all(lean.base), ug_v3x4_all(lean.range),
        ug_v3x4_all(ug_corner_draws(facets, corner)));
    ug_vec3 position = {ug_x4_lane(&placed.x, 0), ug_x4_lane(&placed.y, 0),
                        ug_x4_lane(&placed.z, 0)};
    ug_corner_on_floor(facets, corner[0], corner[1], corner[2], &position);
    return position;
}
