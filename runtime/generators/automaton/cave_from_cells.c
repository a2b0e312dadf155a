/* From cells to the voxels of a cave, and back. */
#include "generators/automaton/automaton.h"

#include <string.h>

#define BORDER 4 /* voxels of rock around the cells */
#define LONGEST_SIDE 1024

typedef struct cell_cave {
    ug_cave_def cave;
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

/* Blends the eight nearest cells, which rounds their corners off. */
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
    /* Below one half, so that a passage of one cell stays open at every detail. */
    return 5 * sum >= 2 * whole * whole * whole;
}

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

static bool open_cells(ug_build *build, const ug_cave_def *cave, ug_voxels *voxels)
{
    return ug_stage(build, "carve")
        && ug_voxels_create(build, cave->size, cave->size, cave->size, voxels)
        && ug_voxels_rewrite(build, voxels, fill_brick, (const cell_cave *)cave);
}

const ug_cave_def *ug_automaton_cave(ug_build *build, const ug_automaton_def *def,
                                     const ug_cells *cells)
{
    static const float roughness[] = {0.3F};
    cell_cave *self = UG_SCRATCH(build, cell_cave, 1);
    if (!self) {
        return NULL;
    }
    const ug_cells solid = ug_cells_laid_down(cells);
    *self = (cell_cave){.cells = *cells,
                        .detail = def->detail,
                        .size = {(int32_t)solid.size[0],
                                 cells->flat ? def->height : (int32_t)solid.size[1],
                                 (int32_t)solid.size[2]}};
    const int32_t longest =
        def->detail * UG_MAX(self->size[0], UG_MAX(self->size[1], self->size[2]));
    if (longest > LONGEST_SIDE) {
        ug_report(
            build, UG_ERROR_IMPOSSIBLE, ug_locate(build, &def->detail),
            "the cave would be %d voxels long; lower the size or the detail to stay within %d",
            longest, LONGEST_SIDE);
        return NULL;
    }
    ug_cave_def *cave = &self->cave;
    ug_set_defaults(&ug_cave_class, cave);
    cave->open = open_cells;
    cave->size = longest + 2 * BORDER;
    cave->voxel_size = def->cell_size / (float)def->detail;
    cave->erosion = (ug_numbers){roughness, def->detail >= 3};
    cave->floor_erosion = 0;
    cave->surface = def->surface == UG_SURFACE_SMOOTH ? UG_CAVE_SMOOTH : UG_CAVE_FACETED;
    cave->lods = def->lods;
    cave->color = def->color;
    for (int axis = 0; axis < 3; axis++) {
        self->first[axis] = (cave->size - self->size[axis] * def->detail) / 2;
    }
    return cave;
}

bool ug_automaton_mesh_cave(ug_build *build, const ug_automaton_def *def, const ug_cells *cells,
                            ug_result *result)
{
    const ug_cave_def *cave = ug_automaton_cave(build, def, cells);
    if (!cave) {
        return false;
    }
    const cell_cave *self = (const cell_cave *)cave;
    ug_voxels voxels = {0};
    ug_facets facets = ug_cave_facets(build, cave, &voxels);
    facets.origin = ug_v3((float)self->first[0] + 0.5F * (float)(self->size[0] * def->detail),
                          (float)self->first[1],
                          (float)self->first[2] + 0.5F * (float)(self->size[2] * def->detail));
    return ug_cave_carve(build, cave, &voxels, result)
        && ug_cave_mesh(build, cave, &facets, (uint32_t)def->lods, result);
}

/* The open voxels, and one of rock all round. */
static ug_voxel_box box_of_open(const ug_voxels *voxels)
{
    const int32_t *size = voxels->size;
    ug_voxel_box box = {{size[0], size[1], size[2]}, {0, 0, 0}};
    for (int32_t z = 0; z < size[2]; z++) {
        for (int32_t y = 0; y < size[1]; y++) {
            for (int32_t x = 0; x < size[0]; x += 64) {
                const uint64_t word = ug_voxels_word(voxels, x, y, z);
                for (int axis = 0; word && axis < 3; axis++) {
                    const int32_t low[3] = {x + ug_lowest_bit(word), y, z};
                    const int32_t high[3] = {x + ug_highest_bit(word), y, z};
                    box.min[axis] = UG_MIN(box.min[axis], low[axis] - 1);
                    box.max[axis] = UG_MAX(box.max[axis], high[axis] + 2);
                }
            }
        }
    }
    return box;
}

static bool cells_of_grammar(ug_build *build, const ug_cave_def *def, ug_cells *cells,
                             ug_cells_place *place, ug_result *result)
{
    if (def->corridors.count > 0) {
        return ug_fail_at(build, UG_ERROR_UNSUPPORTED, &def->corridors,
                          "a cave with corridors cannot be turned into cells; leave them out");
    }
    ug_voxels voxels = {0};
    const ug_facets facets = ug_cave_facets(build, def, &voxels);
    ug_result *figures = result ? result : ug_result_create(build);
    if (!figures || !ug_cave_carve(build, def, &voxels, figures)) {
        return false;
    }
    const ug_voxel_box box = box_of_open(&voxels);
    *cells = (ug_cells){0};
    for (int axis = 0; axis < 3; axis++) {
        cells->size[axis] = (uint32_t)UG_MAX(box.max[axis] - box.min[axis], 1);
    }
    if ((uint64_t)cells->size[0] * cells->size[1] * cells->size[2] > UG_MAX_CELLS) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->size,
                          "the cave spans more than %u cells; lower its size", UG_MAX_CELLS);
    }
    uint8_t *kind = cells->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(cells));
    for (int32_t z = 0; kind && z < (int32_t)cells->size[2] && ug_progress(build, 1); z++) {
        for (int32_t y = 0; y < (int32_t)cells->size[1]; y++) {
            for (int32_t x = 0; x < (int32_t)cells->size[0]; x++) {
                *kind++ =
                    !ug_voxel_is_open(&voxels, box.min[0] + x, box.min[1] + y, box.min[2] + z);
            }
        }
    }
    cells->palette[1] = ug_cells_color(def->color);
    const ug_vec3 corner = {(float)box.min[0], (float)box.min[1], (float)box.min[2]};
    *place = (ug_cells_place){ug_facets_to_metres(&facets, corner), def->voxel_size};
    return !ug_failed(build)
        && (!result || ug_cave_mesh(build, def, &facets, (uint32_t)def->lods, result));
}

bool ug_cells_of_cave(ug_build *build, const ug_object *cave, ug_cells *cells,
                      ug_cells_place *place, ug_result *result)
{
    if (cave->type == &ug_cave_class) {
        return cells_of_grammar(build, cave->def, cells, place, result);
    }
    const ug_automaton_def *def = cave->def;
    if (!ug_automaton_grow(build, def, cells)) {
        return false;
    }
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        cells->kinds[i] = cells->kinds[i] != 0;
    }
    cells->palette[1] = ug_cells_color(def->color);
    *place = ug_cells_centered(cells, def->cell_size);
    return !result || ug_automaton_mesh(build, def, cells, result);
}
