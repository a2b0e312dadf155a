/* Poisson-disk sampling. Each candidate is decided by recursion over its neighbours, with the
 * outcomes memoised. The window is cut into square blocks that workers search on their own. */
#include "generators/scatter/poisson_disk.h"

#include "core/random.h"

#include <math.h>

/* A block has this many grid cells a side. */
#define BLOCK 64

/* Outcomes are remembered for this many grid cells around a block too. */
#define MARGIN 6
#define SIDE (BLOCK + 2 * MARGIN)
#define CELLS_PER_SPACING 2

/* This many grid cells hold about 50 million points. */
#define MAX_CELLS 4e8

enum { UNDECIDED, ACCEPTED, REJECTED };

typedef struct block {
    uint64_t key;
    int64_t x, z; /* the first grid cell of its margin */
    ug_candidate candidates[SIDE * SIDE];
    uint8_t outcomes[SIDE * SIDE];
} block;

typedef struct sampler {
    ug_build *build;
    uint64_t key;
    double cell_size;
    ug_window window;
    int64_t x, z, width, depth; /* the window, in grid cells */
    uint32_t blocks_across;
    block *blocks;            /* one for each worker */
    ug_poisson_points *found; /* one for each block */
} sampler;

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

static ug_candidate candidate_at(const block *self, int x, int z)
{
    return is_remembered(x, z) ? self->candidates[z * SIDE + x]
                               : ug_poisson_disk_candidate(self->key, self->x + x, self->z + z);
}

/* Returns whether a grid cell's candidate is accepted. Priorities rise along the recursion, so it
 * goes n deep about once in n factorial. */
static bool is_accepted(block *self, int x, int z)
{
    /* The nearest come first, because they are the likeliest to settle it. */
    static const int8_t around[24][2] = {{1, 0},  {-1, 0},  {0, 1},  {0, -1},  {1, 1},  {-1, 1},
                                         {1, -1}, {-1, -1}, {2, 0},  {-2, 0},  {0, 2},  {0, -2},
                                         {2, 1},  {-2, 1},  {2, -1}, {-2, -1}, {1, 2},  {-1, 2},
                                         {1, -2}, {-1, -2}, {2, 2},  {-2, 2},  {2, -2}, {-2, -2}};
    uint8_t forgotten = UNDECIDED;
    uint8_t *outcome = is_remembered(x, z) ? &self->outcomes[z * SIDE + x] : &forgotten;
    if (*outcome != UNDECIDED) {
        return *outcome == ACCEPTED;
    }
    ug_candidate own = candidate_at(self, x, z);
    *outcome = ACCEPTED;
    for (size_t i = 0; i < UG_COUNT(around) && *outcome == ACCEPTED; i++) {
        ug_candidate other = candidate_at(self, x + around[i][0], z + around[i][1]);
        float across = other.x - own.x + (float)around[i][0];
        float along = other.z - own.z + (float)around[i][1];
        bool threatens = (other.bits > own.bits)
                       & (across * across + along * along < CELLS_PER_SPACING * CELLS_PER_SPACING);
        if (threatens && is_accepted(self, x + around[i][0], z + around[i][1])) {
            *outcome = REJECTED;
        }
    }
    return *outcome == ACCEPTED;
}

static void search_block(void *context, uint32_t index, uint32_t worker)
{
    const sampler *self = context;
    block *own = &self->blocks[worker];
    int64_t first_x = (int64_t)(index % self->blocks_across) * BLOCK;
    int64_t first_z = (int64_t)(index / self->blocks_across) * BLOCK;
    own->key = self->key;
    own->x = self->x + first_x - MARGIN;
    own->z = self->z + first_z - MARGIN;
    for (int i = 0; i < SIDE * SIDE; i++) {
        own->candidates[i] =
            ug_poisson_disk_candidate(own->key, own->x + i % SIDE, own->z + i / SIDE);
        own->outcomes[i] = UNDECIDED;
    }
    const ug_window *window = &self->window;
    for (int z = MARGIN; z < MARGIN + UG_MIN(BLOCK, self->depth - first_z); z++) {
        for (int x = MARGIN; x < MARGIN + UG_MIN(BLOCK, self->width - first_x); x++) {
            ug_candidate candidate = own->candidates[z * SIDE + x];
            double at_x = ((double)(own->x + x) + candidate.x) * self->cell_size;
            double at_z = ((double)(own->z + z) + candidate.z) * self->cell_size;
            if (at_x >= window->min_x && at_x < window->max_x && at_z >= window->min_z
                && at_z < window->max_z && is_accepted(own, x, z)
                && !UG_PUSH(self->build, &self->found[index],
                            (ug_poisson_point){at_x, at_z, ug_scramble(candidate.bits)})) {
                return;
            }
        }
    }
}

bool ug_poisson_disk_sample(ug_build *build, uint64_t key, float spacing, ug_window window,
                            const void *blamed, ug_poisson_points *points)
{
    UG_ASSERT(spacing > 0);
    sampler self = {
        .build = build, .key = key, .cell_size = spacing / CELLS_PER_SPACING, .window = window};
    double x = floor(window.min_x / self.cell_size);
    double z = floor(window.min_z / self.cell_size);
    double width = floor(window.max_x / self.cell_size) - x + 1;
    double depth = floor(window.max_z / self.cell_size) - z + 1;
    if (!((width + BLOCK) * (depth + BLOCK) <= MAX_CELLS && fabs(x) + fabs(z) < 1e15)) {
        return ug_fail_at(build, UG_ERROR_LIMIT, blamed,
                          "the area has room for more than the limit of 50 million plants; widen "
                          "the spacing, or plant a smaller area");
    }
    self.x = (int64_t)x;
    self.z = (int64_t)z;
    self.width = (int64_t)width;
    self.depth = (int64_t)depth;
    self.blocks_across = (uint32_t)((self.width + BLOCK - 1) / BLOCK);
    uint32_t block_count = self.blocks_across * (uint32_t)((self.depth + BLOCK - 1) / BLOCK);
    self.blocks = UG_SCRATCH(build, block, build->worker_count);
    self.found = UG_SCRATCH_ZEROED(build, ug_poisson_points, block_count);
    if (!self.blocks || !self.found || !ug_parallel_for(build, block_count, search_block, &self)) {
        return false;
    }
    *points = (ug_poisson_points){0};
    for (uint32_t i = 0; i < block_count; i++) {
        for (size_t j = 0; j < self.found[i].count; j++) {
            if (!UG_PUSH(build, points, self.found[i].items[j])) {
                return false;
            }
        }
        ug_scratch_free(build, self.found[i].items);
    }
    ug_scratch_free(build, self.found);
    ug_scratch_free(build, self.blocks);
    return true;
}
