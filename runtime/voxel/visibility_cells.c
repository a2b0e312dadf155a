/* Divides a voxel grid into cubes. Each cube with open space becomes a visibility cell, and the
 * bounding box of what is open in the side between two cubes becomes their portal. */
#include "voxel/visibility_cells.h"

#include "visibility/portals.h"

/* No surface strays this many voxels from the faces of the grid. */
#define MARGIN 1

/* Visibility cells are cubes of this many voxels a side. Whole patches would hide far less. */
#define SIDE 20
#define ACROSS (UG_PATCH_SIZE / SIDE)

#define CUBES (ACROSS * ACROSS * ACROSS)

typedef struct cube_survey {
    bool is_open;
    /* These bound what is open in the cube's lower side along each axis. */
    ug_bounds sides[3];
} cube_survey;

typedef struct dividing {
    ug_build *build;
    const ug_facets *facets;
    ug_result *result;
    uint32_t *cells; /* [z][y][x]: the visibility cell of each open cube */
    size_t strides[3];
    int32_t z;                     /* the lowest voxel of the current layer of patches */
    cube_survey (*surveys)[CUBES]; /* one array for each patch of that layer */
} dividing;

/* Grows `bounds` to hold the open voxels of `part` that lie in one brick. */
static void add_open_rows(const ug_voxels *voxels, const ug_brick *brick, ug_voxel_box part,
                          bool any, ug_bounds *bounds)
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

/* Returns the bounds of the open voxels within MARGIN of a box. With `any`, it stops at the first
 * few, which is enough to tell whether there are some. */
static ug_bounds open_bounds(const ug_voxels *voxels, ug_voxel_box box, bool any)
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
                    const ug_voxel_box part = {{x, y, z},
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

static ug_voxel_box cube_at(int32_t x, int32_t y, int32_t z, int32_t side)
{
    return (ug_voxel_box){{x, y, z}, {x + side, y + side, z + side}};
}

static ug_voxel_box patch_in_layer(const dividing *work, uint32_t index)
{
    const int32_t row = ug_patches_along(work->facets->voxels, 0);
    return cube_at((int32_t)index % row * UG_PATCH_SIZE, (int32_t)index / row * UG_PATCH_SIZE,
                   work->z, UG_PATCH_SIZE);
}

static ug_voxel_box cube_in_patch(ug_voxel_box patch, int index)
{
    return cube_at(patch.min[0] + index % ACROSS * SIDE,
                   patch.min[1] + index / ACROSS % ACROSS * SIDE,
                   patch.min[2] + index / ACROSS / ACROSS * SIDE, SIDE);
}

static void survey_patch(void *context, uint32_t index, uint32_t worker)
{
    (void)worker;
    const dividing *work = context;
    const ug_voxels *voxels = work->facets->voxels;
    const ug_voxel_box patch = patch_in_layer(work, index);
    const bool is_rock = ug_bounds_empty(open_bounds(voxels, patch, true));
    for (int i = 0; i < CUBES; i++) {
        const ug_voxel_box cube = cube_in_patch(patch, i);
        cube_survey *survey = &work->surveys[index][i];
        survey->is_open = !is_rock && !ug_bounds_empty(open_bounds(voxels, cube, true));
        for (int axis = 0; survey->is_open && axis < 3; axis++) {
            ug_voxel_box side = cube;
            side.max[axis] = side.min[axis];
            survey->sides[axis] =
                cube.min[axis] > 0 ? open_bounds(voxels, side, false) : ug_no_bounds();
        }
    }
}

/* Adds a cube's visibility cell, and joins it to those before it along each axis. */
static bool add_cube(const dividing *work, ug_voxel_box cube, const cube_survey *survey,
                     uint32_t component)
{
    const ug_facets *facets = work->facets;
    const ug_bounds box = {{(float)cube.min[0], (float)cube.min[1], (float)cube.min[2]},
                           {(float)cube.max[0], (float)cube.max[1], (float)cube.max[2]}};
    const ug_visibility_cell cell = {widened_in_metres(facets, box), component,
                                     .is_grid_cell = true};
    uint32_t own;
    if (!ug_add_visibility_cell(work->build, work->result, cell, &own)) {
        return false;
    }
    size_t place = 0;
    for (int axis = 0; axis < 3; axis++) {
        place += cube.min[axis] / SIDE * work->strides[axis];
    }
    work->cells[place] = own;
    for (int axis = 0; axis < 3; axis++) {
        /* An open side lies within the margin of the cube before, so that has a visibility cell. */
        if (!ug_bounds_empty(survey->sides[axis])
            && !ug_join_visibility_cells(work->build, work->result, own,
                                         work->cells[place - work->strides[axis]],
                                         widened_in_metres(facets, survey->sides[axis]))) {
            return false;
        }
    }
    return true;
}

static bool add_patch(const dividing *work, uint32_t index, const uint32_t *components)
{
    const ug_voxel_box patch = patch_in_layer(work, index);
    const uint32_t component = components[ug_patch_index(work->facets->voxels, patch.min)];
    for (int i = 0; i < CUBES; i++) {
        const cube_survey *survey = &work->surveys[index][i];
        if (survey->is_open && !add_cube(work, cube_in_patch(patch, i), survey, component)) {
            return false;
        }
    }
    return true;
}

bool ug_facets_add_visibility_cells(ug_build *build, const ug_facets *facets,
                                    const uint32_t *components, ug_result *result)
{
    const ug_voxels *voxels = facets->voxels;
    const uint32_t patches = (uint32_t)(ug_patches_along(voxels, 0) * ug_patches_along(voxels, 1));
    const size_t row = (size_t)ACROSS * ug_patches_along(voxels, 0);
    const size_t layer = row * ACROSS * ug_patches_along(voxels, 1);
    dividing work = {build, facets, result, .strides = {1, row, layer}};
    work.cells = UG_SCRATCH(build, uint32_t, layer * ACROSS * ug_patches_along(voxels, 2));
    work.surveys = ug_alloc(build, &build->scratch, patches, sizeof *work.surveys);
    bool added = work.cells && work.surveys;
    for (; added && work.z <= voxels->size[2]; work.z += UG_PATCH_SIZE) {
        added = ug_parallel_for(build, patches, survey_patch, &work);
        for (uint32_t i = 0; added && i < patches; i++) {
            added = add_patch(&work, i, components);
        }
    }
    ug_scratch_free(build, work.surveys);
    ug_scratch_free(build, work.cells);
    return added;
}
