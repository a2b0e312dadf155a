/* Finds where a corridor can dock on a cave, and the rim of the hole there. */
#include "corridor/dock.h"

#define COLLAR 2 /* voxels of rock around a dock's end and its adapter */

ug_doorway ug_doorway_for(const ug_profile *profile, float voxel_size)
{
    const float max_voxels = 2 * UG_MAX_GRID_SIZE;
    int32_t width = (int32_t)ug_min(ceilf(profile->width / voxel_size), max_voxels) + 2;
    int32_t height = (int32_t)ug_min(ceilf(profile->height / voxel_size), max_voxels) + 1;
    return (ug_doorway){width, height, UG_MAX(3, width / 4)};
}

/* A search for the open voxel that is nearest to a target and has enough air around it. */
typedef struct search {
    const ug_voxels *voxels;
    ug_vec3 target;
    int32_t margin; /* open voxels that a spot needs on each side */
    float best;     /* the squared distance to beat, in voxels */
    int32_t *spot;
    bool found;
} search;

static void search_brick(search *state, int32_t x0, int32_t y0, int32_t z0)
{
    const ug_vec3 target = state->target;
    const ug_brick *brick = ug_brick_at(state->voxels, x0 >> 6, y0 >> 4, z0 >> 4);
    ug_vec3 nearest = {ug_clamp(target.x, (float)x0, (float)x0 + UG_BRICK_WIDTH),
                       ug_clamp(target.y, (float)y0, (float)y0 + UG_BRICK_SIDE),
                       ug_clamp(target.z, (float)z0, (float)z0 + UG_BRICK_SIDE)};
    if (brick == state->voxels->rock || ug_distance_squared(nearest, target) >= state->best) {
        return;
    }
    for (int32_t row = 0; row < UG_BRICK_SIDE * UG_BRICK_SIDE; row++) {
        const int32_t y = y0 + (row & 15), z = z0 + (row >> 4), margin = state->margin;
        for (uint64_t open = brick->rows[row >> 4][row & 15]; open; open &= open - 1) {
            int32_t x = x0 + ug_lowest_bit(open);
            float distance = ug_distance_squared(ug_v3((float)x, (float)y, (float)z), target);
            ug_voxel_box box = {{x - margin, y - margin, z - margin},
                                {x + margin + 1, y + margin + 1, z + margin + 1}};
            if (distance < state->best && ug_voxels_box_is(state->voxels, box, true)) {
                state->best = distance;
                state->found = true;
                state->spot[0] = x;
                state->spot[1] = y;
                state->spot[2] = z;
            }
        }
    }
}

static void search_grid(search *state)
{
    const int32_t *size = state->voxels->size;
    for (int32_t z = 0; z < size[2]; z += UG_BRICK_SIDE) {
        for (int32_t y = 0; y < size[1]; y += UG_BRICK_SIDE) {
            for (int32_t x = 0; x < size[0]; x += UG_BRICK_WIDTH) {
                search_brick(state, x, y, z);
            }
        }
    }
}

bool ug_dock_find_floor(const ug_facets *cave, ug_vec3 place, ug_doorway doorway, int32_t floor[3])
{
    search state = {.voxels = cave->voxels,
                    .target = ug_sub(ug_facets_to_voxels(cave, place), ug_v3(0.5F, 0.5F, 0.5F)),
                    .spot = floor};
    /* The search widens by steps, and makes do with less air only where the cave has no more. */
    for (int32_t span = UG_MIN(doorway.width, 8); span > 0 && !state.found; span /= 2) {
        state.margin = span / 2;
        const float squared_radii[] = {16 * 16, 64 * 64, FLT_MAX};
        for (size_t i = 0; i < UG_COUNT(squared_radii) && !state.found; i++) {
            state.best = squared_radii[i];
            search_grid(&state);
        }
    }
    while (state.found && ug_voxel_is_open(cave->voxels, floor[0], floor[1] - 1, floor[2])) {
        floor[1]--;
    }
    return state.found;
}

/* Returns a box that is one voxel thick, across the bore at `at`, and wider by `margin` all
 * round. */
static ug_voxel_box slice(const ug_dock *dock, int32_t at, int32_t margin)
{
    ug_voxel_box box = dock->bore;
    for (int axis = 0; axis < 3; axis++) {
        box.min[axis] = axis == dock->axis ? at : box.min[axis] - margin;
        box.max[axis] = axis == dock->axis ? at + 1 : box.max[axis] + margin;
    }
    return box;
}

/* Returns the coordinate, along the dock's axis, of the plane at which the bore ends. */
static int32_t end_plane(const ug_dock *dock)
{
    return dock->sign > 0 ? dock->bore.max[dock->axis] : dock->bore.min[dock->axis];
}

bool ug_dock_find(const ug_facets *cave, const int32_t floor[3], int axis, int sign,
                  ug_doorway doorway, ug_dock *dock)
{
    UG_ASSERT((axis == 0 || axis == 2) && (sign == 1 || sign == -1));
    const int across = 2 - axis;
    const int32_t *size = cave->voxels->size;
    *dock = (ug_dock){.axis = axis, .sign = sign};
    dock->outward = axis == 0 ? ug_v3((float)sign, 0, 0) : ug_v3(0, 0, (float)sign);
    ug_voxel_box *bore = &dock->bore;
    bore->min[across] = floor[across] - doorway.width / 2;
    bore->max[across] = bore->min[across] + doorway.width;
    bore->min[1] = floor[1];
    bore->max[1] = floor[1] + doorway.height;
    if (bore->min[across] < 0 || bore->max[across] > size[across] || bore->max[1] > size[1]) {
        return false;
    }
    /* Advance until enough slices in a row are solid rock to hold the adapter and its collar.
     * Beyond the grid all is rock, so this ends. */
    int32_t at = floor[axis];
    for (int32_t solid = 0; solid <= doorway.depth + COLLAR; at += sign) {
        solid = ug_voxels_box_is(cave->voxels, slice(dock, at, COLLAR), false) ? solid + 1 : 0;
    }
    int32_t last = at - sign * (doorway.depth + COLLAR + 1);
    bore->min[axis] = UG_MIN(floor[axis], last);
    bore->max[axis] = UG_MAX(floor[axis], last) + 1;

    float middle = (float)(bore->min[across] + bore->max[across]) / 2;
    float end = (float)end_plane(dock), floor_y = (float)floor[1];
    dock->wall = ug_facets_to_metres(cave, axis == 0 ? ug_v3(end, floor_y, middle)
                                                     : ug_v3(middle, floor_y, end));
    dock->mouth = ug_move(dock->wall, dock->outward, (float)doorway.depth * cave->voxel_size);
    return last >= 0 && last < size[axis];
}

bool ug_dock_is_valid(const ug_voxels *voxels, const ug_dock *dock)
{
    /* The slice beyond the end must be rock, and so must the four strips round the last slice. */
    int32_t last = end_plane(dock) - (dock->sign > 0);
    const ug_voxel_box around = slice(dock, last, 1);
    bool is_valid = ug_voxels_box_is(voxels, slice(dock, last + dock->sign, 1), false);
    for (int side = 0; side < 4; side++) {
        int axis = side < 2 ? 1 : 2 - dock->axis;
        ug_voxel_box strip = around;
        strip.min[axis] = side % 2 ? around.max[axis] - 1 : around.min[axis];
        strip.max[axis] = strip.min[axis] + 1;
        is_valid = is_valid && ug_voxels_box_is(voxels, strip, false);
    }
    return is_valid;
}

ug_opening ug_dock_opening(const ug_dock *dock)
{
    return (ug_opening){slice(dock, end_plane(dock), 0), dock->axis};
}

bool ug_dock_rim(ug_build *build, const ug_facets *cave, const ug_dock *dock, ug_rim *rim)
{
    /* Going along the first of these axes and then the second is counter-clockwise about
     * `outward`. */
    const int axes[2] = {(dock->axis + (dock->sign > 0 ? 1 : 2)) % 3,
                         (dock->axis + (dock->sign > 0 ? 2 : 1)) % 3};
    ug_voxel_box end = ug_dock_opening(dock).box;
    const int32_t lengths[2] = {end.max[axes[0]] - end.min[axes[0]],
                                end.max[axes[1]] - end.min[axes[1]]};
    ug_vec3 *points = UG_SCRATCH(build, ug_vec3, (size_t)2 * (lengths[0] + lengths[1]));
    *rim = (ug_rim){points, 0};
    int32_t *corner = end.min;
    for (int side = 0; points && side < 4; side++) {
        for (int32_t i = 0; i < lengths[side % 2]; i++) {
            points[rim->count++] = ug_facets_corner(cave, corner);
            corner[axes[side % 2]] += side < 2 ? 1 : -1;
        }
    }
    return points != NULL;
}
