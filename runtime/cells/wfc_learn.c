/* Cutting samples into patterns, and finding which of them fit together. */
#include "random.h"
#include "wfc.h"

#include <string.h>

#define MAX_PATTERNS 32768U
#define MAX_VOLUME (16 * 16 * 16)

static uint32_t *find_slot(const ug_blocks *blocks, const uint8_t *block)
{
    for (uint64_t at = ug_hash_bytes(0, block, blocks->volume);; at++) {
        uint32_t *slot = &blocks->slots[at & (blocks->slot_count - 1)];
        if (!*slot
            || memcmp(blocks->cells.items + (size_t)(*slot - 1) * blocks->volume, block,
                      blocks->volume)
                   == 0) {
            return slot;
        }
    }
}

static bool number_block(ug_build *build, ug_blocks *blocks, const uint8_t *block, uint32_t *number)
{
    if (!UG_RESERVE(build, &blocks->cells, blocks->volume + 1)) {
        return false;
    }
    if (!blocks->slots || blocks->count * 2 >= blocks->slot_count) {
        blocks->slot_count = UG_MAX(256, blocks->slot_count * 4);
        blocks->slots = UG_SCRATCH_ZEROED(build, uint32_t, blocks->slot_count);
        if (!blocks->slots) {
            return false;
        }
        for (uint32_t i = 0; i < blocks->count; i++) {
            *find_slot(blocks, blocks->cells.items + (size_t)i * blocks->volume) = i + 1;
        }
    }
    uint32_t *slot = find_slot(blocks, block);
    if (!*slot) {
        memcpy(blocks->cells.items + blocks->cells.count, block, blocks->volume);
        blocks->cells.count += blocks->volume;
        *slot = ++blocks->count;
    }
    *number = *slot - 1;
    return true;
}

/* Turns are about the vertical, or in the plane of a flat sample. */
static void cut(const ug_cells *sample, const ug_patterns *patterns, const uint32_t corner[3],
                uint32_t turns, bool mirrored, uint8_t *block)
{
    uint32_t last = patterns->size[0] - 1;
    uint32_t across = sample->flat ? 1 : 2;
    for (uint32_t i = 0; i < patterns->blocks.volume; i++) {
        uint32_t at[3];
        ug_wfc_position(patterns->size, i, at);
        at[0] = mirrored ? last - at[0] : at[0];
        for (uint32_t turn = 0; turn < turns; turn++) {
            uint32_t x = at[0];
            at[0] = at[across];
            at[across] = last - x;
        }
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = (at[axis] + corner[axis] * patterns->stride) % sample->size[axis];
        }
        block[i] = sample->kinds[ug_cells_index(sample, at[0], at[1], at[2])];
    }
}

bool ug_wfc_learn(ug_build *build, const ug_wfc_def *def, const ug_cells *sample,
                  ug_patterns *patterns)
{
    uint32_t side = (uint32_t)def->pattern_size;
    uint32_t places[3];
    patterns->stride = def->edge_matched ? side : 1;
    for (int axis = 0; axis < 3; axis++) {
        bool unused = axis == 2 && sample->flat;
        uint32_t size = patterns->size[axis] = unused ? 1 : side;
        patterns->wraps[axis] = def->periodic && !unused && !(axis == 1 && def->ground);
        bool overhangs = patterns->wraps[axis] && !def->edge_matched;
        if (!overhangs && sample->size[axis] < size) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &def->pattern_size,
                              "a sample is only %u cells along %c; lower pattern_size",
                              sample->size[axis], 'x' + axis);
        }
        places[axis] =
            overhangs ? sample->size[axis] : (sample->size[axis] - size) / patterns->stride + 1;
    }
    patterns->blocks.volume = side * side * patterns->size[2];
    uint32_t mirrors = def->symmetry == 2 || def->symmetry == 8 ? 2 : 1;
    uint32_t count = places[0] * places[1] * places[2];
    uint8_t block[MAX_VOLUME] = {0};
    for (uint32_t place = 0; place < count; place++) {
        uint32_t at[3];
        ug_wfc_position(places, place, at);
        for (uint32_t variant = 0; variant < (uint32_t)def->symmetry; variant++) {
            uint32_t number = 0;
            cut(sample, patterns, at, variant / mirrors, variant % mirrors, block);
            if (!number_block(build, &patterns->blocks, block, &number)
                || (number == patterns->list.count
                    && !UG_PUSH(build, &patterns->list, (ug_pattern){0}))) {
                return false;
            }
            bool lowest = at[1] == (sample->flat ? places[1] - 1 : 0);
            patterns->list.items[number].frequency++;
            patterns->list.items[number].seen |= lowest ? UG_SEEN_ON_GROUND : UG_SEEN_ABOVE;
        }
        if (patterns->blocks.count > MAX_PATTERNS) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &def->pattern_size,
                              "the samples have over %u patterns; lower pattern_size or symmetry",
                              MAX_PATTERNS);
        }
        if (place % 64 == 0 && !ug_progress(build, (float)place / (float)count)) {
            return false;
        }
    }
    return true;
}

/* A socket is the slab of cells that a neighbour must share, so no table of pairs is needed. */
bool ug_wfc_join(ug_build *build, const ug_wfc_def *def, ug_patterns *patterns)
{
    uint32_t volume = patterns->blocks.volume;
    uint8_t slab[MAX_VOLUME] = {0};
    for (uint32_t axis = 0; axis < 3; axis++) {
        uint32_t size = patterns->size[axis];
        uint32_t depth = def->edge_matched ? 1 : size - 1;
        ug_blocks slabs = {.volume = volume / size * depth};
        for (uint32_t i = 0; i < 2 * patterns->blocks.count; i++) {
            const uint8_t *block = patterns->blocks.cells.items + (size_t)(i / 2) * volume;
            uint32_t first = i % 2 ? size - depth : 0;
            for (uint32_t cell = 0, filled = 0; cell < volume; cell++) {
                uint32_t at[3];
                ug_wfc_position(patterns->size, cell, at);
                if (at[axis] >= first && at[axis] < first + depth) {
                    slab[filled++] = block[cell];
                }
            }
            if (!number_block(build, &slabs, slab,
                              &patterns->list.items[i / 2].sockets[2 * axis + i % 2])
                || (i % 256 == 0 && !ug_progress(build, 1))) {
                return false;
            }
        }
        patterns->socket_count = UG_MAX(patterns->socket_count, slabs.count);
    }
    return true;
}
