/* Blurs the voxels near a patch's surface into samples, and meshes those by dual marching cubes. */
#include "field/smooth.h"

#include "field/dual.h"
#include "voxel/patch.h"

#include <string.h>

enum {
    SIZE = UG_PATCH_WINDOW,
    BLUR_RADIUS = 2,
    TAPS = 2 * BLUR_RADIUS + 1,
    WIDE = SIZE + 2 * BLUR_RADIUS
};

/* The blur's weights add up to 4096, and the surface lies at half of that. A sample stays at least
 * this far on its own voxel's side, so that thin walls and passages keep some width. */
#define MIN_DEPTH 200

typedef struct smoother {
    ug_dual_table table;
    ug_dual_mesh mesh;
    /* With the blur's radius, a row outgrows a word, so each half of the window has its own. */
    uint64_t halves[2][WIDE * WIDE];
    float samples[SIZE][SIZE][SIZE];
} smoother;

static bool in_opening(const ug_opening *opening, const int32_t voxel[3])
{
    bool inside = true;
    for (int axis = 0; axis < 3; axis++) {
        inside =
            inside && voxel[axis] >= opening->box.min[axis] && voxel[axis] < opening->box.max[axis];
    }
    return inside;
}

/* Reads side * side rows for the blur. To it, a bore goes on past its opening, or it would narrow
 * toward its end. */
static void load_rows(const ug_facets *facets, const int32_t first[3], int32_t side, uint64_t *rows)
{
    ug_voxels_read_rows(facets->voxels, first, side, rows);
    for (uint32_t i = 0; i < facets->opening_count; i++) {
        ug_voxel_box box = facets->openings[i].box;
        const int axis = facets->openings[i].axis;
        box.max[axis] = box.min[axis] + BLUR_RADIUS + 1;
        box.min[axis] -= BLUR_RADIUS + 1;
        const uint64_t span = ug_bit_span(box.min[0] - first[0], box.max[0] - first[0]);
        const int32_t y_end = UG_MIN(box.max[1] - first[1], side);
        const int32_t z_end = UG_MIN(box.max[2] - first[2], side);
        for (int32_t z = UG_MAX(box.min[2] - first[2], 0); z < z_end; z++) {
            for (int32_t y = UG_MAX(box.min[1] - first[1], 0); y < y_end; y++) {
                rows[z * side + y] |= span;
            }
        }
    }
}

/* Returns a binomial blur of the 5 x 5 x 5 voxels from bit x of `rows` on, with the sign of the
 * middle voxel. Whole numbers keep it exact. */
static float sample_at(const uint64_t *rows, ptrdiff_t side, int32_t x, bool open)
{
    static const int32_t weights[TAPS] = {1, 4, 6, 4, 1};
    /* This is the weighted sum of each pattern of five bits along X. */
    static const uint8_t sums[1 << TAPS] = {0, 1, 4, 5, 6, 7, 10, 11, 4, 5, 8, 9,  10, 11, 14, 15,
                                            1, 2, 5, 6, 7, 8, 11, 12, 5, 6, 9, 10, 11, 12, 15, 16};
    int32_t depth = -2048;
    for (int z = 0; z < TAPS; z++, rows += side) {
        depth += weights[z]
               * (sums[rows[0] >> x & 31] + sums[rows[4] >> x & 31] + 6 * sums[rows[2] >> x & 31]
                  + 4 * (sums[rows[1] >> x & 31] + sums[rows[3] >> x & 31]));
    }
    return (float)(open ? UG_MAX(depth, MIN_DEPTH) : UG_MIN(depth, -MIN_DEPTH));
}

/* Blurs only the voxels that have a neighbour of the other kind, because no other samples are
 * read. */
static void take_samples(const ug_patch *patch, smoother *self)
{
    for (int32_t z = 1; z < SIZE - 1; z++) {
        for (int32_t y = 1; y < SIZE - 1; y++) {
            uint64_t any = 0, all = UINT64_MAX;
            for (int32_t i = z - 1; i <= z + 1; i++) {
                const uint64_t *rows = &patch->window[i][y - 1];
                any |= rows[0] | rows[1] | rows[2];
                all &= rows[0] & rows[1] & rows[2];
            }
            uint64_t near = (any | any << 1 | any >> 1) & ~(all & all << 1 & all >> 1);
            for (near &= ug_bit_span(1, SIZE - 1); near; near &= near - 1) {
                const int32_t x = ug_lowest_bit(near);
                self->samples[z][y][x] =
                    sample_at(&self->halves[x / (SIZE / 2)][z * WIDE + y], WIDE, x % (SIZE / 2),
                              patch->window[z][y] >> x & 1);
            }
        }
    }
}

/* Samples stand at the middles of voxels. */
static ug_vec3 in_metres(const ug_facets *facets, ug_vec3 position)
{
    return ug_facets_to_metres(facets, ug_add(position, ug_v3(0.5F, 0.5F, 0.5F)));
}

static bool is_left_out(const ug_patch *patch, const ug_dual_quad *quad)
{
    const int32_t voxel[3] = {patch->origin[0] + quad->sample[0],
                              patch->origin[1] + quad->sample[1],
                              patch->origin[2] + quad->sample[2]};
    for (uint32_t i = 0; i < patch->facets->opening_count; i++) {
        const ug_opening *opening = &patch->facets->openings[i];
        if (in_opening(opening, voxel) && opening->axis == quad->axis) {
            return true;
        }
    }
    return false;
}

/* Adds a quad as two triangles, split along its shorter diagonal. */
static void add_quad(ug_patch *patch, const uint32_t at[4])
{
    ug_patch_vertex *all = patch->vertices.items;
    const int first = ug_distance_squared(all[at[0]].position, all[at[2]].position)
                    > ug_distance_squared(all[at[1]].position, all[at[3]].position);
    for (int half = 0; half < 2; half++) {
        const uint32_t a = at[first], b = at[first + half + 1], c = at[(first + half + 2) % 4];
        const ug_vec3 normal = ug_cross(ug_sub(all[b].position, all[a].position),
                                        ug_sub(all[c].position, all[a].position));
        patch->triangles.items[patch->triangles.count++] = (ug_patch_triangle){{a, b, c}, normal};
        all[a].used = all[b].used = all[c].used = 1;
    }
}

static bool add_faces(ug_build *build, ug_patch *patch)
{
    if (!patch->method_memory) {
        patch->method_memory = UG_SCRATCH(build, smoother, 1);
        if (!patch->method_memory) {
            return false;
        }
        smoother *fresh = patch->method_memory;
        memset(&fresh->mesh, 0, sizeof fresh->mesh);
        ug_dual_table_derive(&fresh->table);
    }
    smoother *self = patch->method_memory;
    const int32_t *origin = patch->origin;
    for (int half = 0; half < 2; half++) {
        const int32_t first[3] = {origin[0] - BLUR_RADIUS + half * SIZE / 2,
                                  origin[1] - BLUR_RADIUS, origin[2] - BLUR_RADIUS};
        load_rows(patch->facets, first, WIDE, self->halves[half]);
    }
    take_samples(patch, self);
    const ug_dual_chunk chunk = {SIZE,
                                 {origin[0], origin[1], origin[2]},
                                 (const float *)self->samples,
                                 (const uint64_t *)patch->window};
    const ug_dual_mesh *mesh = &self->mesh;
    if (!ug_dual_march(build, &self->table, &chunk, &self->mesh)
        || !UG_RESERVE(build, &patch->vertices, mesh->vertices.count + 1)
        || !UG_RESERVE(build, &patch->triangles, 2 * mesh->quads.count + 1)) {
        return false;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const ug_dual_vertex *vertex = &mesh->vertices.items[i];
        patch->vertices.items[patch->vertices.count++] = (ug_patch_vertex){
            .position = in_metres(patch->facets, vertex->position), .normal = vertex->normal};
    }
    for (size_t i = 0; i < mesh->quads.count; i++) {
        if (!is_left_out(patch, &mesh->quads.items[i])) {
            add_quad(patch, mesh->quads.items[i].vertices);
        }
    }
    return true;
}

/* Places one vertex exactly as add_faces would, from the few voxels around it. */
static ug_vec3 corner_position(const ug_facets *facets, const int32_t corner[3])
{
    enum { SIDE = TAPS + 1 };
    const int32_t lowest[3] = {corner[0] - 1, corner[1] - 1, corner[2] - 1};
    uint64_t rows[SIDE * SIDE];
    load_rows(
        facets,
        (int32_t[3]){lowest[0] - BLUR_RADIUS, lowest[1] - BLUR_RADIUS, lowest[2] - BLUR_RADIUS},
        SIDE, rows);
    float samples[8];
    unsigned code = 0;
    for (int i = 0; i < 8; i++) {
        const int32_t x = i & 1, y = i >> 1 & 1, z = i >> 2;
        bool open = ug_voxel_is_open(facets->voxels, lowest[0] + x, lowest[1] + y, lowest[2] + z);
        samples[i] = sample_at(&rows[z * SIDE + y], SIDE, x, open);
        code |= (unsigned)open << i;
    }
    const unsigned edges = ug_dual_case_of(code).edges[0];
    return edges ? in_metres(facets, ug_dual_vertex_of(samples, edges, lowest).position)
                 : ug_facets_to_metres(facets,
                                       ug_v3((float)corner[0], (float)corner[1], (float)corner[2]));
}

const ug_surface_method ug_smooth_surface = {add_faces, corner_position};
