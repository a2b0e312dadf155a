#include "cells.h"

#include "portals.h"

/* No surface strays this many voxels from the faces of the grid. */
#define MARGIN 2

/* The side between two patches is cut into squares of this many voxels, each with a portal. */
#define TILE 20

static void add_open_rows(const ug_brick *brick, ug_box part, ug_bounds *bounds)
{
    const int32_t x = part.min[0] & ~63;
    const uint64_t span = ug_bit_span(part.min[0] - x, part.max[0] - x);
    uint64_t xs = 0, ys = 0, zs = 0;
    for (int32_t z = part.min[2]; z < part.max[2]; z++) {
        for (int32_t y = part.min[1]; y < part.max[1]; y++) {
            const uint64_t open = brick->rows[z & 15][y & 15] & span;
            xs |= open;
            ys |= (uint64_t)(open != 0) << (y & 15);
            zs |= (uint64_t)(open != 0) << (z & 15);
        }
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
                    add_open_rows(brick, part, &bounds);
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

/* Joins a patch to the one before it along an axis. */
static bool join_side(ug_build *build, const ug_facets *facets, const uint32_t *cells, ug_box patch,
                      int axis, ug_result *result)
{
    ug_box before = patch;
    before.min[axis] -= UG_PATCH_SIZE;
    const uint32_t own = cells[ug_patch_index(facets->voxels, patch.min)];
    const uint32_t other =
        before.min[axis] < 0 ? UG_NO_INDEX : cells[ug_patch_index(facets->voxels, before.min)];
    const int u = (axis + 1) % 3, v = (axis + 2) % 3, across = UG_PATCH_SIZE / TILE;
    for (int i = 0; other != UG_NO_INDEX && i < across * across; i++) {
        ug_box tile = patch;
        tile.min[u] += i % across * TILE;
        tile.min[v] += i / across * TILE;
        tile.max[u] = tile.min[u] + TILE;
        tile.max[v] = tile.min[v] + TILE;
        tile.max[axis] = tile.min[axis];
        const ug_bounds open = open_bounds(facets->voxels, tile, false);
        if (!ug_bounds_empty(open)
            && !ug_join_cells(build, result, own, other, widened_in_metres(facets, open))) {
            return false;
        }
    }
    return true;
}

/* Replaces the patch's component in the table by its cell. */
static bool add_patch(ug_build *build, const ug_facets *facets, uint32_t *patches, ug_box patch,
                      ug_result *result)
{
    uint32_t *entry = &patches[ug_patch_index(facets->voxels, patch.min)];
    if (*entry == UG_NO_INDEX && ug_bounds_empty(open_bounds(facets->voxels, patch, true))) {
        return true;
    }
    const ug_bounds box = {{(float)patch.min[0], (float)patch.min[1], (float)patch.min[2]},
                           {(float)patch.max[0], (float)patch.max[1], (float)patch.max[2]}};
    const ug_cell cell = {widened_in_metres(facets, box), *entry, .in_cave = true};
    return ug_add_cell(build, result, cell, entry)
        && join_side(build, facets, patches, patch, 0, result)
        && join_side(build, facets, patches, patch, 1, result)
        && join_side(build, facets, patches, patch, 2, result);
}

bool ug_facets_add_cells(ug_build *build, const ug_facets *facets, uint32_t *patches,
                         ug_result *result)
{
    const int32_t *size = facets->voxels->size, side = UG_PATCH_SIZE;
    for (int32_t z = 0; z <= size[2] && ug_progress(build, 1); z += side) {
        for (int32_t y = 0; y <= size[1]; y += side) {
            for (int32_t x = 0; x <= size[0]; x += side) {
                const ug_box patch = {{x, y, z}, {x + side, y + side, z + side}};
                if (!add_patch(build, facets, patches, patch, result)) {
                    return false;
                }
            }
        }
    }
    return !ug_failed(build);
}
