/* Stores, edits and serialises the voxel grid. A shared brick is copied when it is first
 * written. */
#include "voxel/voxels.h"

#include <string.h>

static size_t brick_count(const ug_voxels *voxels)
{
    return (size_t)ug_brick_row_count(voxels) * voxels->bricks[0];
}

bool ug_voxels_create(ug_build *build, int32_t x, int32_t y, int32_t z, ug_voxels *voxels)
{
    UG_ASSERT(x > 0 && y > 0 && z > 0);
    UG_ASSERT(x <= UG_MAX_GRID_SIZE && y <= UG_MAX_GRID_SIZE && z <= UG_MAX_GRID_SIZE);
    *voxels = (ug_voxels){
        .size = {x, y, z},
        .bricks = {(x + UG_BRICK_WIDTH - 1) / UG_BRICK_WIDTH,
                   (y + UG_BRICK_SIDE - 1) / UG_BRICK_SIDE,
                   (z + UG_BRICK_SIDE - 1) / UG_BRICK_SIDE},
    };
    if (!ug_check_voxels(build, (uint64_t)x * (uint64_t)y * (uint64_t)z)) {
        return false;
    }
    size_t count = brick_count(voxels);
    voxels->table = UG_SCRATCH(build, ug_brick *, count);
    voxels->rock = UG_SCRATCH_ZEROED(build, ug_brick, 2);
    if (!voxels->table || !voxels->rock) {
        return false;
    }
    voxels->air = voxels->rock + 1;
    memset(voxels->air, 0xff, sizeof(ug_brick));
    for (size_t i = 0; i < count; i++) {
        voxels->table[i] = voxels->rock;
    }
    return true;
}

void ug_voxels_free(ug_build *build, ug_voxels *voxels)
{
    for (size_t i = 0; i < brick_count(voxels); i++) {
        ug_brick_free(build, voxels, voxels->table[i]);
    }
    ug_scratch_free(build, voxels->table);
    ug_scratch_free(build, voxels->rock);
    *voxels = (ug_voxels){0};
}

static bool copy_brick(ug_build *build, const ug_brick *content, ug_brick **slot)
{
    ug_brick *copy = UG_SCRATCH(build, ug_brick, 1);
    if (copy) {
        *copy = *content;
        *slot = copy;
    }
    return copy != NULL;
}

enum { PACKED_ROCK, PACKED_AIR, PACKED_MIXED };

/* The format is a byte for each brick's kind, followed by its rows if it is mixed. */
size_t ug_voxels_pack(const ug_voxels *voxels, char *bytes)
{
    size_t size = 0;
    for (size_t i = 0; i < brick_count(voxels); i++) {
        const ug_brick *brick = voxels->table[i];
        const int kind = brick == voxels->rock ? PACKED_ROCK
                       : brick == voxels->air  ? PACKED_AIR
                                               : PACKED_MIXED;
        const size_t rows = kind == PACKED_MIXED ? sizeof *brick : 0;
        if (bytes) {
            bytes[size] = (char)kind;
            memcpy(bytes + size + 1, brick, rows);
        }
        size += 1 + rows;
    }
    return size;
}

bool ug_voxels_unpack(ug_build *build, const char *bytes, ug_voxels *voxels)
{
    for (size_t i = 0; i < brick_count(voxels); i++) {
        UG_ASSERT(voxels->table[i] == voxels->rock);
        const char kind = *bytes++;
        if (kind == PACKED_AIR) {
            voxels->table[i] = voxels->air;
        } else if (kind == PACKED_MIXED) {
            ug_brick brick;
            memcpy(&brick, bytes, sizeof brick);
            bytes += sizeof brick;
            if (!copy_brick(build, &brick, &voxels->table[i])) {
                return false;
            }
        }
    }
    return true;
}

bool ug_brick_store(ug_build *build, const ug_voxels *voxels, const ug_brick *content,
                    ug_brick **slot)
{
    ug_brick *shared = content->rows[0][0] ? voxels->air : voxels->rock;
    if (memcmp(content, shared, sizeof *content) != 0) {
        return copy_brick(build, content, slot);
    }
    *slot = shared;
    return true;
}

void ug_brick_free(ug_build *build, const ug_voxels *voxels, ug_brick *brick)
{
    if (brick != voxels->rock && brick != voxels->air) {
        ug_scratch_free(build, brick);
    }
}

bool ug_voxels_open_box(ug_build *build, ug_voxels *voxels, ug_voxel_box box)
{
    for (int axis = 0; axis < 3; axis++) {
        box.min[axis] = UG_MAX(box.min[axis], 0);
        box.max[axis] = UG_MIN(box.max[axis], voxels->size[axis]);
    }
    for (int32_t z = box.min[2]; z < box.max[2]; z++) {
        for (int32_t y = box.min[1]; y < box.max[1]; y++) {
            ug_brick **brick_row = ug_brick_row(voxels, (z >> 4) * voxels->bricks[1] + (y >> 4));
            for (int32_t x = box.min[0] & ~63; x < box.max[0]; x += 64) {
                ug_brick **slot = &brick_row[x >> 6];
                if (*slot == voxels->rock && !copy_brick(build, voxels->rock, slot)) {
                    return false;
                }
                if (*slot != voxels->air) {
                    (*slot)->rows[z & 15][y & 15] |= ug_bit_span(box.min[0] - x, box.max[0] - x);
                }
            }
        }
    }
    return true;
}

bool ug_voxels_set_column(ug_build *build, ug_voxels *voxels, int32_t x, int32_t z, int32_t low,
                          int32_t high, bool open)
{
    bool inside = x >= 0 && z >= 0 && x < voxels->size[0] && z < voxels->size[2];
    for (int32_t y = UG_MAX(low, 0); inside && y < UG_MIN(high, voxels->size[1]); y++) {
        if (ug_voxel_is_open(voxels, x, y, z) == open) {
            continue;
        }
        ug_brick **slot = &ug_brick_row(voxels, (z >> 4) * voxels->bricks[1] + (y >> 4))[x >> 6];
        if ((*slot == voxels->rock || *slot == voxels->air) && !copy_brick(build, *slot, slot)) {
            return false;
        }
        (*slot)->rows[z & 15][y & 15] ^= (uint64_t)1 << (x & 63);
    }
    return true;
}

bool ug_voxels_box_is(const ug_voxels *voxels, ug_voxel_box box, bool open)
{
    uint64_t wanted = open ? UINT64_MAX : 0;
    for (int32_t x = box.min[0] & ~63; x < box.max[0]; x += 64) {
        uint64_t span = ug_bit_span(box.min[0] - x, box.max[0] - x);
        for (int32_t z = box.min[2]; z < box.max[2]; z++) {
            for (int32_t y = box.min[1]; y < box.max[1]; y++) {
                const ug_brick *brick = ug_brick_at(voxels, x >> 6, y >> 4, z >> 4);
                if ((brick->rows[z & 15][y & 15] ^ wanted) & span) {
                    return false;
                }
                /* The other rows of a shared brick are the same. */
                y |= brick == voxels->rock || brick == voxels->air ? 15 : 0;
            }
        }
    }
    return true;
}

uint64_t ug_voxels_count_open(const ug_voxels *voxels)
{
    uint64_t open = 0;
    for (size_t i = 0; i < brick_count(voxels); i++) {
        const ug_brick *brick = voxels->table[i];
        if (brick == voxels->air) {
            open += sizeof *brick * 8;
        } else if (brick != voxels->rock) {
            for (int z = 0; z < UG_BRICK_SIDE; z++) {
                for (int y = 0; y < UG_BRICK_SIDE; y++) {
                    open += (uint64_t)ug_count_bits(brick->rows[z][y]);
                }
            }
        }
    }
    return open;
}

void ug_voxels_read_rows(const ug_voxels *voxels, const int32_t first[3], int32_t side,
                         uint64_t *rows)
{
    const int32_t brick = first[0] >> 6, shift = first[0] & 63, y_end = first[1] + side;
    for (int32_t z = first[2]; z < first[2] + side; z++) {
        for (int32_t y = first[1]; y < y_end;) {
            const uint64_t *low = ug_brick_at(voxels, brick, y >> 4, z >> 4)->rows[z & 15];
            const uint64_t *high = ug_brick_at(voxels, brick + 1, y >> 4, z >> 4)->rows[z & 15];
            for (int32_t row = y & 15; row < UG_BRICK_SIDE && y < y_end; row++, y++) {
                *rows++ = low[row] >> shift | high[row] << 1 << (63 - shift);
            }
        }
    }
}

typedef struct rewriting {
    ug_build *build;
    const ug_voxels *before;
    ug_brick **after;
    ug_brick_rule *rule;
    const void *context;
} rewriting;

static void rewrite_brick_row(void *context, uint32_t brick_row, uint32_t worker)
{
    (void)worker;
    const rewriting *work = context;
    const int32_t *bricks = work->before->bricks;
    ug_brick **after = work->after + (size_t)brick_row * bricks[0];
    for (int32_t x = 0; x < bricks[0]; x++) {
        const int32_t at[3] = {x, (int32_t)brick_row % bricks[1], (int32_t)brick_row / bricks[1]};
        ug_brick changed;
        after[x] = ug_brick_row(work->before, brick_row)[x];
        if (work->rule(work->context, at, &changed)
            && memcmp(&changed, after[x], sizeof changed) != 0) {
            ug_brick_store(work->build, work->before, &changed, &after[x]);
        }
    }
}

bool ug_voxels_rewrite(ug_build *build, ug_voxels *voxels, ug_brick_rule *rule, const void *context)
{
    size_t count = (size_t)ug_brick_row_count(voxels) * voxels->bricks[0];
    rewriting work = {build, voxels, UG_SCRATCH(build, ug_brick *, count), rule, context};
    if (!work.after
        || !ug_parallel_for(build, ug_brick_row_count(voxels), rewrite_brick_row, &work)) {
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
