/* Random erosion roughens a cave's walls. It works on 64 voxels at a time, as the bits of a
 * word. */
#include "core/random.h"
#include "voxel/carve.h"

/* Probabilities are fixed-point numbers in which this stands for 1. */
#define CERTAIN 65536U

typedef struct erosion {
    const ug_voxels *before;
    uint32_t floor, wall, ceiling; /* out of CERTAIN */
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

/* Returns the voxels of a word that erode. A voxel draws the same number for each of its sides, so
 * the highest chance counts. */
static uint64_t crumbled(const erosion *work, uint64_t floors, uint64_t walls, uint64_t ceilings,
                         uint64_t key)
{
    if (work->floor == work->wall && work->wall == work->ceiling) {
        return draw(floors | walls | ceilings, work->wall, key);
    }
    return draw(floors, work->floor, key) | draw(walls, work->wall, key)
         | draw(ceilings, work->ceiling, key);
}

static bool erode_brick(const void *context, const int32_t at[3], ug_brick *eroded)
{
    const erosion *work = context;
    const int32_t bx = at[0], by = at[1], bz = at[2];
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
            const uint64_t solid = ~rows[y] & inside;
            const uint64_t walls = solid
                                 & (rows[y] << 1 | left->rows[z][y] >> 63 | rows[y] >> 1
                                    | right->rows[z][y] << 63 | behind[y] | ahead[y]);
            const uint64_t ceilings = solid & (y > 0 ? rows[y - 1] : below->rows[z][last]);
            const uint64_t floors = solid & (y < last ? rows[y + 1] : above->rows[z][0]);
            if (floors | walls | ceilings) {
                uint64_t key =
                    ug_hash_cell(work->key, bx, by * UG_BRICK_SIDE + y, bz * UG_BRICK_SIDE + z);
                eroded->rows[z][y] |= crumbled(work, floors, walls, ceilings, key);
            }
        }
    }
    return true;
}

static uint32_t chance_of(float probability)
{
    return (uint32_t)(probability * (double)CERTAIN + 0.5);
}

bool ug_voxels_erode(ug_build *build, ug_voxels *voxels, ug_erosion chances, uint64_t key)
{
    const erosion work = {voxels, chance_of(chances.floor), chance_of(chances.wall),
                          chance_of(chances.ceiling), key};
    return ug_voxels_rewrite(build, voxels, erode_brick, &work);
}
