#include "sight_cells.h"

#include "portals.h"

/* No surface strays this many voxels from the faces of the grid. */
#define MARGIN 1

/* Cells are cubes of this many voxels. Whole patches would hide far less. */
#define SIDE 20
#define ACROSS (UG_PATCH_SIZE / SIDE)

typedef struct dividing {
    ug_build *build;
    const ug_facets *facets;
    ug_result *result;
    uint32_t *cells; /* [z][y][x]: each cell's index plus 1, or 0 for none */
    size_t strides[3];
} dividing;

static void add_open_rows(const ug_voxels *voxels, const ug_brick *brick, ug_box part, bool any,
                          ug_bounds *bounds)
{
    const int32_t x = part.min[0] & ~63;
    const uint64_t span = ug_bit_span(part.min[0] - x, part.max[0] - x);
    uint64_t xs = 0, ys = 0, zs = 0;
    if (brick == voxels->air) {
        xs = span;
        ys = ug_bit_span(part.min[1] & 15, part.max[1] - (part.min[1] & ~15));
        zs = ug_bit_span(part.min[2] & 15, part.max[2] - (part.min[2] & ~15));
    }
    for (int32_t z = part.min[2]; brick != voxels->air && z < part.max[2] && !(any && xs); z++) {
        const uint64_t *rows = brick->rows[z & 15];
        uint64_t layer = 0;
        for (int32_t y = part.min[1] & 15; y < part.max[1] - (part.min[1] & ~15); y++) {
            layer |= rows[y] & span;
            ys |= (uint64_t)((rows[y] & span) != 0) << y;
        }
        xs |= layer;
        zs |= (uint64_t)(layer != 0) << (z & 15);
    }
    if (xs) {
        const int32_t y = part.min[1] & ~15, z = part.min[2] & ~15;
        const ug_bounds found = {{(float)(x + ug_lowest_bit(xs)), (float)(y + ug_lowest_bit(ys)),
                                  (float)(z + ug_lowest_bit(zs))},
                                 {(float)(x + ug_highest_bit(xs) + 1),
                                  (float)(y + ug_highest_bit(ys) + 1),
                                  (float)(z + ug_highest_bit(zs) + 1)}};
        *bounds = ug_bounds_join(*bounds, found);
    }
}

/* Of the open voxels in and around a box; with `any`, only of the first few that are found. */
static ug_bounds open_bounds(const ug_voxels *voxels, ug_box box, bool any)
{
    for (int axis = 0; axis < 3; axis++) {
        box.min[axis] = UG_MAX(box.min[axis] - MARGIN, 0);
        box.max[axis] += MARGIN;
    }
    ug_bounds bounds = ug_no_bounds();
    for (int32_t z = box.min[2]; z < box.max[2]; z = (z | 15) + 1) {
        for (int32_t y = box.min[1]; y < box.max[1]; y = (y | 15) + 1) {
            for (int32_t x = box.min[0]; x < box.max[0]; x = (x | 63) + 1) {
                const ug_brick *brick = ug_brick_at(voxels, x >> 6, y >> 4, z >> 4);
                if (brick != voxels->rock && (!any || ug_bounds_empty(bounds))) {
                    const ug_box part = {{x, y, z},
                                         {box.max[0], UG_MIN(box.max[1], (y | 15) + 1),
                                          UG_MIN(box.max[2], (z | 15) + 1)}};
                    add_open_rows(voxels, brick, part, any, &bounds);
                }
            }
        }
    }
    return bounds;
}

static ug_bounds widened_in_metres(const ug_facets *facets, ug_bounds bounds)
{
    const ug_vec3 margin = {MARGIN, MARGIN, MARGIN};
    return (ug_bounds){ug_facets_to_metres(facets, ug_sub(bounds.min, margin)),
                       ug_facets_to_metres(facets, ug_add(bounds.max, margin))};
}

/* Adds a cell if the cube needs one, and joins it to those before it along each axis. */
static bool add_cube(const dividing *work, ug_box cube, uint32_t component)
{
    const ug_facets *facets = work->facets;
    if (ug_bounds_empty(open_bounds(facets->voxels, cube, true))) {
        return true;
    }
    const ug_bounds box = {{(float)cube.min[0], (float)cube.min[1], (float)cube.min[2]},
                           {(float)cube.max[0], (float)cube.max[1], (float)cube.max[2]}};
    const ug_cell cell = {widened_in_metres(facets, box), component, .in_cave = true};
    uint32_t own;
    if (!ug_add_cell(work->build, work->result, cell, &own)) {
        return false;
    }
    size_t place = 0;
    for (int axis = 0; axis < 3; axis++) {
        place += cube.min[axis] / SIDE * work->strides[axis];
    }
    work->cells[place] = own + 1;
    for (int axis = 0; axis < 3; axis++) {
        const uint32_t before = cube.min[axis] > 0 ? work->cells[place - work->strides[axis]] : 0;
        ug_box side = cube;
        side.max[axis] = side.min[axis];
        const ug_bounds open = before ? open_bounds(facets->voxels, side, false) : ug_no_bounds();
        if (!ug_bounds_empty(open)
            && !ug_join_cells(work->build, work->result, own, before - 1,
                              widened_in_metres(facets, open))) {
            return false;
        }
    }
    return true;
}

static ug_box cube_at(int32_t x, int32_t y, int32_t z, int32_t side)
{
    return (ug_box){{x, y, z}, {x + side, y + side, z + side}};
}

static bool add_patch(const dividing *work, ug_box patch, const uint32_t *components)
{
    const ug_voxels *voxels = work->facets->voxels;
    const bool is_rock = ug_bounds_empty(open_bounds(voxels, patch, true));
    for (int i = 0; !is_rock && i < ACROSS * ACROSS * ACROSS; i++) {
        const ug_box cube =
            cube_at(patch.min[0] + i % ACROSS * SIDE, patch.min[1] + i / ACROSS % ACROSS * SIDE,
                    patch.min[2] + i / ACROSS / ACROSS * SIDE, SIDE);
        if (!add_cube(work, cube, components[ug_patch_index(voxels, patch.min)])) {
            return false;
        }
    }
    return true;
}

bool ug_facets_add_cells(ug_build *build, const ug_facets *facets, const uint32_t *components,
                         ug_result *result)
{
    const ug_voxels *voxels = facets->voxels;
    const size_t row = (size_t)ACROSS * ug_patches_along(voxels, 0);
    const size_t layer = row * ACROSS * ug_patches_along(voxels, 1);
    uint32_t *cells =
        UG_SCRATCH_ZEROED(build, uint32_t, layer * ACROSS * ug_patches_along(voxels, 2));
    const dividing work = {build, facets, result, cells, {1, row, layer}};
    for (int32_t z = 0; cells && z <= voxels->size[2]; z += UG_PATCH_SIZE) {
        for (int32_t y = 0; y <= voxels->size[1] && ug_progress(build, 1); y += UG_PATCH_SIZE) {
            for (int32_t x = 0; x <= voxels->size[0]; x += UG_PATCH_SIZE) {
                if (!add_patch(&work, cube_at(x, y, z, UG_PATCH_SIZE), components)) {
                    return false;
                }
            }
        }
    }
    ug_scratch_free(build, cells);
    return !ug_failed(build);
}
