#include "oracle/reference_dual.h"

/* Corner x + 2 * y + 4 * z of a grid cell is at those offsets from its lowest sample. */
typedef struct cube {
    double values[8];
    int sheets[8][8]; /* for each crossed edge, by its two corners, a label above 0 */
} cube;

static bool is_open(const cube *self, int corner)
{
    return self->values[corner] > 0;
}

/* Lists the corners of side 2 * axis + upper, in order around it. */
static void corners_of_side(int side, int ring[4])
{
    const int axis = side / 2, u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3;
    ring[0] = side % 2 << axis;
    ring[1] = ring[0] + u;
    ring[2] = ring[0] + u + v;
    ring[3] = ring[0] + v;
}

static void relabel(cube *self, int from, int to)
{
    for (int i = 0; i < 64; i++) {
        if (self->sheets[i / 8][i % 8] == from) {
            self->sheets[i / 8][i % 8] = to;
        }
    }
}

/* On each side, the surface cuts off every stretch of corners whose openness is `cut_off`. The two
 * edges at the ends of a stretch therefore belong to one sheet. */
static void find_sheets(cube *self, bool cut_off)
{
    for (int i = 0; i < 64; i++) {
        const int a = i / 8, b = i % 8, step = a ^ b;
        const bool is_crossed =
            (step == 1 || step == 2 || step == 4) && is_open(self, a) != is_open(self, b);
        self->sheets[a][b] = is_crossed ? 8 * UG_MIN(a, b) + UG_MAX(a, b) : 0;
    }
    for (int i = 0; i < 24; i++) {
        int ring[4];
        corners_of_side(i / 4, ring);
        const int entry = self->sheets[ring[i % 4]][ring[(i + 1) % 4]];
        if (entry && is_open(self, ring[(i + 1) % 4]) == cut_off) {
            int last = i + 1;
            while (is_open(self, ring[(last + 1) % 4]) == cut_off) {
                last++;
            }
            relabel(self, self->sheets[ring[last % 4]][ring[(last + 1) % 4]], entry);
        }
    }
}

static cube cube_at(const ug_dual_chunk *chunk, const int lowest[3])
{
    cube self;
    for (int i = 0; i < 8; i++) {
        const int x = lowest[0] + i % 2, y = lowest[1] + i / 2 % 2, z = lowest[2] + i / 4;
        self.values[i] = chunk->samples[(z * chunk->size + y) * chunk->size + x];
    }
    find_sheets(&self, false);
    return self;
}

/* Returns whether one sheet crosses all four edges of a side. */
static bool is_pinched(const cube *self, int side)
{
    int ring[4];
    corners_of_side(side, ring);
    const int sheet = self->sheets[ring[3]][ring[0]];
    return sheet && self->sheets[ring[0]][ring[1]] == sheet
        && self->sheets[ring[1]][ring[2]] == sheet && self->sheets[ring[2]][ring[3]] == sheet;
}

/* Two grid cells that are pinched on the side between them both cut the open corners off instead.
 */
static cube manifold_cube_at(const ug_dual_chunk *chunk, const int lowest[3])
{
    cube self = cube_at(chunk, lowest);
    for (int side = 0; side < 6; side++) {
        int beyond[3] = {lowest[0], lowest[1], lowest[2]};
        beyond[side / 2] += side % 2 ? 1 : -1;
        const cube neighbor = cube_at(chunk, beyond);
        if (is_pinched(&self, side) && is_pinched(&neighbor, side ^ 1)) {
            find_sheets(&self, true);
            break;
        }
    }
    return self;
}

static double trilinear(const cube *self, double x, double y, double z)
{
    double sum = 0;
    for (int i = 0; i < 8; i++) {
        sum += self->values[i] * (i & 1 ? x : 1 - x) * (i & 2 ? y : 1 - y) * (i & 4 ? z : 1 - z);
    }
    return sum;
}

/* Returns the vertex of a sheet, measured from the grid cell's lowest sample. */
static ug_dual_vertex vertex_of(const cube *self, int sheet)
{
    double sum[3] = {0}, count = 0;
    for (int i = 0; i < 64; i++) {
        const int a = i / 8, b = i % 8;
        if (a < b && self->sheets[a][b] == sheet) {
            const double zero = self->values[a] / (self->values[a] - self->values[b]);
            const double t = UG_CLAMP(zero, UG_DUAL_CLEARANCE, 1 - UG_DUAL_CLEARANCE);
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += (a >> axis & 1) * (1 - t) + (b >> axis & 1) * t;
            }
            count++;
        }
    }
    const double x = sum[0] / count, y = sum[1] / count, z = sum[2] / count;
    const ug_vec3 gradient = {(float)(trilinear(self, 1, y, z) - trilinear(self, 0, y, z)),
                              (float)(trilinear(self, x, 1, z) - trilinear(self, x, 0, z)),
                              (float)(trilinear(self, x, y, 1) - trilinear(self, x, y, 0))};
    return (ug_dual_vertex){{(float)x, (float)y, (float)z}, ug_normalize(gradient)};
}

bool reference_dual_quad(const ug_dual_chunk *chunk, const int sample[3], int axis,
                         ug_dual_vertex corners[4])
{
    const int u_axis = (axis + 1) % 3, v_axis = (axis + 2) % 3;
    for (int i = 0; i < 4; i++) {
        const int u = i == 1 || i == 2, v = i >= 2;
        int lowest[3] = {sample[0] - 1, sample[1] - 1, sample[2] - 1};
        lowest[u_axis] += u;
        lowest[v_axis] += v;
        const cube cell = manifold_cube_at(chunk, lowest);
        const int start = (1 - u) << u_axis | (1 - v) << v_axis, end = start | 1 << axis;
        if (!cell.sheets[start][end]) {
            return false;
        }
        ug_dual_vertex vertex = vertex_of(&cell, cell.sheets[start][end]);
        vertex.position = ug_add(vertex.position, ug_v3((float)(chunk->origin[0] + lowest[0]),
                                                        (float)(chunk->origin[1] + lowest[1]),
                                                        (float)(chunk->origin[2] + lowest[2])));
        corners[is_open(&cell, end) ? i : (4 - i) % 4] = vertex;
    }
    return true;
}
