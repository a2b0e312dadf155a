#include "carve.h"
#include "random.h"

#include <string.h>

#define CERTAIN 65536U

typedef struct erosion {
    ug_build *build;
    const ug_voxels *before;
    ug_brick **after;
    uint32_t chance; /* out of CERTAIN */
    uint64_t key;
} erosion;

/* Draws for 64 voxels at once. Each hash gives every voxel one more binary digit of its random
 * number, until all are known to lie above or below the chance. One half takes a single hash. */
static uint64_t draw(uint64_t undecided, uint32_t chance, uint64_t key)
{
    if (chance == CERTAIN) {
        return undecided;
    }
    uint64_t below = 0;
    for (uint32_t digit = 0; undecided && chance; digit++, chance = chance * 2 % CERTAIN) {
        uint64_t ones = ug_hash(key, digit);
        if (chance >= CERTAIN / 2) {
            below |= undecided & ~ones;
            undecided &= ones;
        } else {
            undecided &= ~ones;
        }
    }
    return below;
}

/* False where nothing changes. */
static bool erode_brick(const erosion *work, int32_t bx, int32_t by, int32_t bz, ug_brick *eroded)
{
    const ug_voxels *voxels = work->before;
    const ug_brick *self = ug_brick_at(voxels, bx, by, bz), *rock = voxels->rock;
    const ug_brick *left = ug_brick_at(voxels, bx - 1, by, bz);
    const ug_brick *right = ug_brick_at(voxels, bx + 1, by, bz);
    const ug_brick *below = ug_brick_at(voxels, bx, by - 1, bz);
    const ug_brick *above = ug_brick_at(voxels, bx, by + 1, bz);
    const ug_brick *back = ug_brick_at(voxels, bx, by, bz - 1);
    const ug_brick *front = ug_brick_at(voxels, bx, by, bz + 1);
    if (self == voxels->air
        || (self == rock && left == rock && right == rock && below == rock && above == rock
            && back == rock && front == rock)) {
        return false;
    }
    const int last = UG_BRICK_SIDE - 1;
    const int32_t height = UG_MIN(voxels->size[1] - by * UG_BRICK_SIDE, UG_BRICK_SIDE);
    const int32_t depth = UG_MIN(voxels->size[2] - bz * UG_BRICK_SIDE, UG_BRICK_SIDE);
    const uint64_t inside = ug_bit_span(0, voxels->size[0] - bx * UG_BRICK_WIDTH);
    *eroded = *self;
    for (int32_t z = 0; z < depth; z++) {
        const uint64_t *rows = self->rows[z];
        const uint64_t *behind = z > 0 ? self->rows[z - 1] : back->rows[last];
        const uint64_t *ahead = z < last ? self->rows[z + 1] : front->rows[0];
        for (int32_t y = 0; y < height; y++) {
            uint64_t beside_open = rows[y] << 1 | left->rows[z][y] >> 63 | rows[y] >> 1
                                 | right->rows[z][y] << 63 | behind[y] | ahead[y]
                                 | (y > 0 ? rows[y - 1] : below->rows[z][last])
                                 | (y < last ? rows[y + 1] : above->rows[z][0]);
            uint64_t exposed = beside_open & ~rows[y] & inside;
            if (exposed) {
                uint64_t key =
                    ug_hash_cell(work->key, bx, by * UG_BRICK_SIDE + y, bz * UG_BRICK_SIDE + z);
                eroded->rows[z][y] |= draw(exposed, work->chance, key);
            }
        }
    }
    return memcmp(eroded, self, sizeof *self) != 0;
}

static void erode_beam(void *context, uint32_t beam, uint32_t worker)
{
    (void)worker;
    const erosion *work = context;
    const int32_t *bricks = work->before->bricks;
    ug_brick **after = work->after + (size_t)beam * bricks[0];
    for (int32_t x = 0; x < bricks[0]; x++) {
        ug_brick eroded;
        after[x] = ug_beam(work->before, beam)[x];
        if (erode_brick(work, x, (int32_t)beam % bricks[1], (int32_t)beam / bricks[1], &eroded)) {
            ug_brick_store(work->build, work->before, &eroded, &after[x]);
        }
    }
}

bool ug_voxels_erode(ug_build *build, ug_voxels *voxels, float probability, uint64_t key)
{
    size_t count = (size_t)ug_beam_count(voxels) * voxels->bricks[0];
    erosion work = {build, voxels, UG_SCRATCH(build, ug_brick *, count),
                    (uint32_t)(probability * (double)CERTAIN + 0.5), key};
    if (!work.after || !ug_parallel_for(build, ug_beam_count(voxels), erode_beam, &work)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (voxels->table[i] != work.after[i]) {
            ug_brick_free(build, voxels, voxels->table[i]);
        }
    }
    ug_scratch_free(build, voxels->table);
    voxels->table = work.after;
    return true;
}
