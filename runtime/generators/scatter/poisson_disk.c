#include "generators/scatter/poisson_disk.h"

#include "core/random.h"

#include <math.h>

#define TILE 64  /* cells a side */
#define MARGIN 6 /* cells around a tile whose verdicts are remembered too */
#define SIDE (TILE + 2 * MARGIN)
#define REACH 2 /* the spacing, in cells */
#define MAX_CELLS 4e8

enum { UNDECIDED, STANDS, YIELDS };

typedef struct tile {
    uint64_t key;
    int64_t x, z; /* of its margin's first cell */
    ug_candidate candidates[SIDE * SIDE];
    uint8_t verdicts[SIDE * SIDE];
} tile;

typedef struct field {
    ug_build *build;
    uint64_t key;
    double cell_size;
    ug_window window;
    int64_t x, z, width, depth; /* in cells */
    uint32_t tiles_across;
    tile *tiles;              /* one for each worker */
    ug_poisson_points *found; /* one for each tile */
} field;

ug_candidate ug_poisson_disk_candidate(uint64_t key, int64_t x, int64_t z)
{
    uint64_t bits = ug_hash(ug_hash(key, (uint64_t)z), (uint64_t)x);
    return (ug_candidate){(float)(bits & 0xffff) / 65536, (float)(bits >> 16 & 0xffff) / 65536,
                          bits};
}

static bool is_remembered(int x, int z)
{
    return (unsigned)x < SIDE && (unsigned)z < SIDE;
}

static ug_candidate candidate_at(const tile *self, int x, int z)
{
    return is_remembered(x, z) ? self->candidates[z * SIDE + x]
                               : ug_poisson_disk_candidate(self->key, self->x + x, self->z + z);
}

/* Priorities rise along the recursion, so it goes n deep about once in n factorial. */
static bool stands(tile *self, int x, int z)
{
    /* Nearest first, for those are the likeliest to settle it. */
    static const int8_t around[24][2] = {{1, 0},  {-1, 0},  {0, 1},  {0, -1},  {1, 1},  {-1, 1},
                                         {1, -1}, {-1, -1}, {2, 0},  {-2, 0},  {0, 2},  {0, -2},
                                         {2, 1},  {-2, 1},  {2, -1}, {-2, -1}, {1, 2},  {-1, 2},
                                         {1, -2}, {-1, -2}, {2, 2},  {-2, 2},  {2, -2}, {-2, -2}};
    uint8_t forgotten = UNDECIDED;
    uint8_t *outcome = is_remembered(x, z) ? &self->verdicts[z * SIDE + x] : &forgotten;
    if (*outcome != UNDECIDED) {
        return *outcome == STANDS;
    }
    ug_candidate own = candidate_at(self, x, z);
    *outcome = STANDS;
    for (size_t i = 0; i < UG_COUNT(around) && *outcome == STANDS; i++) {
        ug_candidate other = candidate_at(self, x + around[i][0], z + around[i][1]);
        float across = other.x - own.x + (float)around[i][0];
        float along = other.z - own.z + (float)around[i][1];
        bool threatens =
            (other.bits > own.bits) & (across * across + along * along < REACH * REACH);
        if (threatens && stands(self, x + around[i][0], z + around[i][1])) {
            *outcome = YIELDS;
        }
    }
    return *outcome == STANDS;
}

static void search_tile(void *context, uint32_t index, uint32_t worker)
{
    const field *self = context;
    tile *own = &self->tiles[worker];
    int64_t first_x = (int64_t)(index % self->tiles_across) * TILE;
    int64_t first_z = (int64_t)(index / self->tiles_across) * TILE;
    own->key = self->key;
    own->x = self->x + first_x - MARGIN;
    own->z = self->z + first_z - MARGIN;
    for (int i = 0; i < SIDE * SIDE; i++) {
        own->candidates[i] =
            ug_poisson_disk_candidate(own->key, own->x + i % SIDE, own->z + i / SIDE);
        own->verdicts[i] = UNDECIDED;
    }
    const ug_window *window = &self->window;
    for (int z = MARGIN; z < MARGIN + UG_MIN(TILE, self->depth - first_z); z++) {
        for (int x = MARGIN; x < MARGIN + UG_MIN(TILE, self->width - first_x); x++) {
            ug_candidate candidate = own->candidates[z * SIDE + x];
            double at_x = ((double)(own->x + x) + candidate.x) * self->cell_size;
            double at_z = ((double)(own->z + z) + candidate.z) * self->cell_size;
            if (at_x >= window->min_x && at_x < window->max_x && at_z >= window->min_z
                && at_z < window->max_z && stands(own, x, z)
                && !UG_PUSH(self->build, &self->found[index],
                            (ug_poisson_point){at_x, at_z, ug_scramble(candidate.bits)})) {
                return;
            }
        }
    }
}

bool ug_poisson_disk_sample(ug_build *build, uint64_t key, float spacing, ug_window window,
                            const void *blamed, ug_poisson_points *spots)
{
    field self = {.build = build, .key = key, .cell_size = spacing / REACH, .window = window};
    double x = floor(window.min_x / self.cell_size);
    double z = floor(window.min_z / self.cell_size);
    double width = floor(window.max_x / self.cell_size) - x + 1;
    double depth = floor(window.max_z / self.cell_size) - z + 1;
    if (!((width + TILE) * (depth + TILE) <= MAX_CELLS && fabs(x) + fabs(z) < 1e15)) {
        return ug_fail_at(build, UG_ERROR_LIMIT, blamed,
                          "the area has room for more than the limit of 50 million plants; widen "
                          "the spacing, or plant a smaller area");
    }
    self.x = (int64_t)x;
    self.z = (int64_t)z;
    self.width = (int64_t)width;
    self.depth = (int64_t)depth;
    self.tiles_across = (uint32_t)((self.width + TILE - 1) / TILE);
    uint32_t tile_count = self.tiles_across * (uint32_t)((self.depth + TILE - 1) / TILE);
    self.tiles = UG_SCRATCH(build, tile, build->worker_count);
    self.found = UG_SCRATCH_ZEROED(build, ug_poisson_points, tile_count);
    if (!self.tiles || !self.found || !ug_parallel_for(build, tile_count, search_tile, &self)) {
        return false;
    }
    *spots = (ug_poisson_points){0};
    for (uint32_t i = 0; i < tile_count; i++) {
        for (size_t j = 0; j < self.found[i].count; j++) {
            if (!UG_PUSH(build, spots, self.found[i].items[j])) {
                return false;
            }
        }
        ug_scratch_free(build, self.found[i].items);
    }
    ug_scratch_free(build, self.found);
    ug_scratch_free(build, self.tiles);
    return true;
}
