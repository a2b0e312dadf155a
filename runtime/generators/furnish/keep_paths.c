/* Keeps furnishings from blocking a cave. They enter it one cell at a time, and a cell is filled
 * only if whatever led through it can go around it nearby. That local test preserves connectivity,
 * so no number of furnishings can close a way. */
#include "generators/furnish/furnish.h"

#define HEAD_HEIGHT 2.0F /* metres above the floor in which a way must keep its width */
#define MAX_WIDTH 8.0F   /* cells; a way is never kept wider than this */

typedef struct keeper {
    ug_build *build;
    ug_cells *cave;
    bool is_solid[UG_MAX_KINDS];
    int32_t width, height;    /* of a way, in cells */
    UG_ARRAY(uint32_t) group; /* the cells of the group that is being admitted */
    UG_ARRAY(uint8_t) kinds;  /* the kind that each of them is to get */
} keeper;

static uint8_t kind_at(const keeper *self, int32_t x, int32_t y, int32_t z)
{
    const uint32_t *size = self->cave->size;
    const bool inside = (uint32_t)x < size[0] && (uint32_t)y < size[1] && (uint32_t)z < size[2];
    return inside ? self->cave->kinds[ug_cells_index(self->cave, x, y, z)] : UG_KIND_ROCK;
}

/* Tells whether the air on the six sides of a cell stays connected within the 27 cells around
 * it. */
static bool air_goes_around(const keeper *self, int32_t x, int32_t y, int32_t z)
{
    /* Bit x + 3z + 9y stands for a cell of the block, so 13 is its middle. `sides` are the middle's
     * six neighbours, and `low_x` and `low_z` the cells with x or z equal to 0. */
    const uint32_t sides = 1U << 4 | 1U << 10 | 1U << 12 | 1U << 14 | 1U << 16 | 1U << 22;
    const uint32_t low_x = 0x1249249, low_z = 0x1c0e07;
    uint32_t air = 0;
    for (int i = 0; i < 27; i++) {
        const uint8_t kind = kind_at(self, x + i % 3 - 1, y + i / 9 - 1, z + i / 3 % 3 - 1);
        air |= (uint32_t)(i != 13 && !self->is_solid[kind]) << i;
    }
    const uint32_t wanted = air & sides;
    /* A flood fill starts at one side. The masks keep a shift from wrapping into another row. */
    uint32_t reached = wanted & (0U - wanted);
    for (uint32_t before = 0; before != reached;) {
        before = reached;
        reached |= air
                 & ((before & ~low_x) >> 1 | (before << 1 & ~low_x) | (before & ~low_z) >> 3
                    | (before << 3 & ~low_z) | before >> 9 | before << 9);
    }
    return (wanted & ~reached) == 0;
}

/* A square walker in one layer of cells. With `steps`, rock of one cell's height is no obstacle. */
typedef struct walker {
    int32_t y, width;
    bool steps;
} walker;

/* Tells whether the walker fits with its lowest corner at a cell. */
static bool has_room(const keeper *self, walker who, int32_t x, int32_t z)
{
    for (int32_t i = 0; i < who.width * who.width; i++) {
        const int32_t u = x + i % who.width, v = z + i / who.width;
        const uint8_t kind = kind_at(self, u, who.y, v);
        if (self->is_solid[who.steps && kind == UG_KIND_ROCK ? kind_at(self, u, who.y + 1, v)
                                                             : kind]) {
            return false;
        }
    }
    return true;
}

/* Tells whether a walker can still get round a cell once it is filled. The cell takes a square of
 * positions from the walker. All positions on the ring around that square from which it could enter
 * must lie on one free arc of the ring. */
static bool walker_goes_around(const keeper *self, walker who, int32_t x, int32_t z)
{
    static const int32_t along[5][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}};
    const int32_t side = who.width + 1;
    int32_t u = x - who.width, v = z - who.width, arcs = 0;
    bool arc_enters = false, first_enters = false, is_first = true;
    for (int32_t i = 0; i < 4 * side; i++) {
        const int32_t *inward = along[i / side + 1];
        if (has_room(self, who, u, v)) {
            arc_enters |= i % side != 0 && has_room(self, who, u + inward[0], v + inward[1]);
        } else {
            first_enters |= is_first && arc_enters;
            arcs += !is_first && arc_enters;
            is_first = arc_enters = false;
        }
        u += along[i / side][0];
        v += along[i / side][1];
    }
    /* The ring is closed, so its last arc and its first are one. */
    return arcs + (first_enters || arc_enters) <= 1;
}

/* Tells whether filling a cell keeps the air connected, and below head height also the ways of a
 * thin walker and a wide one. */
static bool may_fill(const keeper *self, uint32_t cell)
{
    uint32_t at[3];
    ug_position_in(self->cave->size, cell, at);
    const int32_t x = (int32_t)at[0], y = (int32_t)at[1], z = (int32_t)at[2];
    int32_t height = 0;
    while (height < self->height && kind_at(self, x, y - height - 1, z) != UG_KIND_ROCK) {
        height++;
    }
    return air_goes_around(self, x, y, z)
        && (height == self->height
            || (walker_goes_around(self, (walker){y, 1, false}, x, z)
                && walker_goes_around(self, (walker){y, self->width, height == 0}, x, z)));
}

/* Moves a cell from `wanted` into the group, if a furnishing is wanted there. */
static bool take(keeper *self, uint8_t *wanted, uint32_t cell)
{
    const uint8_t kind = wanted[cell];
    wanted[cell] = 0;
    return !kind
        || (UG_PUSH(self->build, &self->group, cell) && UG_PUSH(self->build, &self->kinds, kind));
}

/* Gathers all wanted cells that are linked to the first by steps of at most `radius` cells.
 * Furnishings that share a window stay or go together, so what is left still follows the sample. */
static bool take_group(keeper *self, uint8_t *wanted, uint32_t first, uint32_t radius)
{
    const uint32_t *size = self->cave->size,
                   box[3] = {2 * radius + 1, 2 * radius + 1, 2 * radius + 1};
    self->group.count = self->kinds.count = 0;
    bool ok = take(self, wanted, first);
    for (size_t i = 0; ok && i < self->group.count; i++) {
        uint32_t at[3], by[3] = {0};
        ug_position_in(size, self->group.items[i], at);
        for (uint32_t j = 0; ok && j < box[0] * box[1] * box[2]; j++, ug_advance_in(box, by)) {
            const uint32_t x = at[0] + by[0] - radius, y = at[1] + by[1] - radius;
            const uint32_t z = at[2] + by[2] - radius;
            ok = x >= size[0] || y >= size[1] || z >= size[2]
              || take(self, wanted, (uint32_t)ug_cells_index(self->cave, x, y, z));
        }
    }
    return ok;
}

/* Puts the whole group into the cave, or none of it if one of its cells would block a way. */
static void admit_group(const keeper *self)
{
    for (size_t i = 0; i < self->group.count; i++) {
        if (self->is_solid[self->kinds.items[i]] && !may_fill(self, self->group.items[i])) {
            while (i-- > 0) {
                self->cave->kinds[self->group.items[i]] = UG_KIND_AIR;
            }
            return;
        }
        self->cave->kinds[self->group.items[i]] = self->kinds.items[i];
    }
}

bool ug_furnish_keep_paths(ug_build *build, const ug_furnished_cave_def *def, float cell_size,
                           uint8_t *wanted, ug_cells *cave)
{
    keeper self = {.build = build,
                   .cave = cave,
                   .is_solid[UG_KIND_ROCK] = true,
                   .width = (int32_t)ug_clamp(def->clearance / cell_size + 0.999F, 1, MAX_WIDTH),
                   .height = (int32_t)ug_clamp(HEAD_HEIGHT / cell_size + 0.999F, 1, 64)};
    for (uint32_t kind = UG_FIRST_THING; kind < UG_FIRST_THING + def->things.count; kind++) {
        self.is_solid[kind] = ug_thing_of(def, kind)->shape != UG_FURNISH_WATER;
    }
    const uint32_t count = (uint32_t)ug_cells_count(cave);
    for (uint32_t cell = 0; cell < count; cell++) {
        if (!wanted[cell]) {
            continue;
        }
        if (!take_group(&self, wanted, cell, (uint32_t)def->pattern_size - 1)
            || !ug_progress(build, (float)cell / (float)count)) {
            return false;
        }
        admit_group(&self);
    }
    return true;
}
