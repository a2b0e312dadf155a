/* Carves a cave where an automaton's cells are empty, with several voxels for each cell. */
#include "generators/automaton/automaton.h"

#include <string.h>

#define BORDER 4          /* This many voxels of rock surround the cells. */
#define LONGEST_SIDE 1024 /* The cells may span this many voxels. */
#define MIN_ERODED_DETAIL 3

typedef struct cell_cave {
    ug_cells cells;
    int32_t detail;
    int32_t size[3];  /* in cells, with a flat grid raised to its height */
    int32_t first[3]; /* the voxel at which the cells begin */
} cell_cave;

static bool is_open(const cell_cave *self, int32_t x, int32_t y, int32_t z)
{
    return x >= 0 && y >= 0 && z >= 0 && x < self->size[0] && y < self->size[1] && z < self->size[2]
        && !self->cells.kinds[self->cells.flat ? ug_cells_index(&self->cells, x, z, 0)
                                               : ug_cells_index(&self->cells, x, y, z)];
}

/* Interpolates trilinearly between the eight nearest cells, which rounds their corners off.
 * Positions count half voxels, so that a voxel's centre is a whole number. */
static bool is_voxel_open(const cell_cave *self, const int32_t voxel[3])
{
    const int32_t whole = 2 * self->detail;
    int32_t cell[3], weights[3][2], sum = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t halves = 2 * (voxel[axis] - self->first[axis]) + 1 + self->detail;
        if (halves <= self->detail || halves > whole * self->size[axis] + self->detail) {
            return false;
        }
        cell[axis] = halves / whole - 1;
        weights[axis][1] = halves % whole;
        weights[axis][0] = whole - weights[axis][1];
    }
    for (int i = 0; i < 8; i++) {
        const int x = i % 2, y = i / 2 % 2, z = i / 4;
        if (is_open(self, cell[0] + x, cell[1] + y, cell[2] + z)) {
            sum += weights[0][x] * weights[1][y] * weights[2][z];
        }
    }
    /* The threshold is two fifths rather than a half, so that a passage of one cell stays open
     * at every detail. */
    return 5 * sum >= 2 * whole * whole * whole;
}

/* Fills one brick of voxels. Returns false for a brick outside the cells, which stays rock. */
static bool fill_brick(const void *context, const int32_t at[3], ug_brick *after)
{
    const cell_cave *self = context;
    const int32_t sides[3] = {UG_BRICK_WIDTH, UG_BRICK_SIDE, UG_BRICK_SIDE};
    for (int axis = 0; axis < 3; axis++) {
        const int32_t low = at[axis] * sides[axis] - self->first[axis];
        if (low + sides[axis] <= 0 || low >= self->size[axis] * self->detail) {
            return false;
        }
    }
    memset(after, 0, sizeof *after);
    for (int32_t z = 0; z < sides[2]; z++) {
        for (int32_t y = 0; y < sides[1]; y++) {
            for (int32_t x = 0; x < sides[0]; x++) {
                const int32_t voxel[3] = {at[0] * sides[0] + x, at[1] * sides[1] + y,
                                          at[2] * sides[2] + z};
                after->rows[z][y] |= (uint64_t)is_voxel_open(self, voxel) << x;
            }
        }
    }
    return true;
}

/* Walls and ceilings are roughened once, if a cell has enough voxels to keep its shape. */
static void describe_rock(const ug_automaton_def *def, int32_t size, ug_rock_def *rock)
{
    static const float roughness[] = {0.3F};
    ug_set_defaults(&ug_rock_class, rock);
    rock->size = size;
    rock->voxel_size = def->cell_size / (float)def->detail;
    rock->erosion = (ug_numbers){roughness, def->detail >= MIN_ERODED_DETAIL};
    rock->floor_erosion = 0;
    rock->surface = def->surface == UG_SURFACE_SMOOTH ? UG_CAVE_SMOOTH : UG_CAVE_FACETED;
    rock->lods = def->lods;
    rock->color = def->color;
}

ug_cavity *ug_automaton_carve(ug_build *build, const ug_automaton_def *def, const ug_cells *cells)
{
    const ug_cells solid = ug_cells_laid_down(cells);
    cell_cave self = {.cells = *cells,
                      .detail = def->detail,
                      .size = {(int32_t)solid.size[0],
                               cells->flat ? def->height : (int32_t)solid.size[1],
                               (int32_t)solid.size[2]}};
    const int32_t longest = def->detail * UG_MAX(self.size[0], UG_MAX(self.size[1], self.size[2]));
    if (longest > LONGEST_SIDE) {
        ug_report(
            build, UG_ERROR_IMPOSSIBLE, ug_locate(build, &def->detail),
            "the cave would be %d voxels long; lower the size or the detail to stay within %d",
            longest, LONGEST_SIDE);
        return NULL;
    }
    const int32_t size = longest + 2 * BORDER;
    ug_rock_def *rock = UG_SCRATCH(build, ug_rock_def, 1);
    if (!rock) {
        return NULL;
    }
    describe_rock(def, size, rock);
    ug_cavity *cavity = ug_cavity_create(build, rock);
    if (!cavity) {
        return NULL;
    }
    for (int axis = 0; axis < 3; axis++) {
        self.first[axis] = (size - self.size[axis] * def->detail) / 2;
    }
    /* The origin is in the middle of the grid's floor. */
    cavity->facets.origin = ug_v3(
        (float)self.first[0] + 0.5F * (float)(self.size[0] * def->detail), (float)self.first[1],
        (float)self.first[2] + 0.5F * (float)(self.size[2] * def->detail));
    const bool carved = ug_stage(build, "carve")
                     && ug_voxels_create(build, size, size, size, &cavity->voxels)
                     && ug_voxels_rewrite(build, &cavity->voxels, fill_brick, &self)
                     && ug_cavity_erode(build, cavity);
    return carved ? cavity : NULL;
}
