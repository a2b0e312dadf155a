/* Learns patterns from samples: it cuts out every window, adds the turned and mirrored variants,
 * counts how often each occurs, and numbers the sockets by which they fit together. */
#include "generators/wfc/patterns.h"

#include "core/random.h"

#include <string.h>

#define MAX_PATTERNS 32768U
#define MAX_VOLUME (16 * 16 * 16) /* cells in the largest pattern */

/* Returns the hash table's slot that holds this block, or the empty slot where it belongs. */
static uint32_t *find_slot(const ug_pattern_table *blocks, const uint8_t *block)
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

/* Gives the number of a block, and adds the block to the table if it is new. */
static bool number_block(ug_build *build, ug_pattern_table *blocks, const uint8_t *block,
                         uint32_t *number)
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

ug_pattern *ug_patterns_add(ug_build *build, ug_patterns *patterns, const uint8_t *block,
                            float weight)
{
    uint32_t number = 0;
    if (!number_block(build, &patterns->blocks, block, &number)
        || (number == patterns->list.count && !UG_PUSH(build, &patterns->list, (ug_pattern){0}))) {
        return NULL;
    }
    patterns->list.items[number].weight += weight;
    return &patterns->list.items[number];
}

/* Returns, for each variant, the cell of a window that each of its cells comes from. Turns are
 * about the vertical, or in the plane of a flat sample. */
static uint16_t *list_variants(ug_build *build, const ug_patterns *patterns, uint32_t symmetry,
                               bool flat)
{
    const uint32_t *size = patterns->size, volume = patterns->blocks.volume;
    const uint32_t mirrors = symmetry == 2 || symmetry == 8 ? 2 : 1, across = flat ? 1 : 2;
    uint16_t *sources = UG_SCRATCH(build, uint16_t, (size_t)symmetry * volume);
    for (uint32_t i = 0; sources && i < symmetry * volume; i++) {
        uint32_t at[3];
        ug_position_in(size, i % volume, at);
        at[0] = i / volume % mirrors ? size[0] - 1 - at[0] : at[0];
        for (uint32_t turn = 0; turn < i / volume / mirrors; turn++) {
            const uint32_t x = at[0];
            at[0] = at[across];
            at[across] = size[0] - 1 - x;
        }
        sources[i] = (uint16_t)((at[2] * size[1] + at[1]) * size[0] + at[0]);
    }
    return sources;
}

/* Copies the window at a place out of the sample, wrapping round its sides. */
static void cut_window(const ug_cells *sample, const ug_patterns *patterns, const uint32_t place[3],
                       uint8_t *window)
{
    uint32_t offset[3] = {0};
    for (uint32_t i = 0; i < patterns->blocks.volume; i++, ug_advance_in(patterns->size, offset)) {
        uint32_t at[3];
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = place[axis] * patterns->stride + offset[axis];
            at[axis] = at[axis] < sample->size[axis] ? at[axis] : at[axis] % sample->size[axis];
        }
        window[i] = sample->kinds[ug_cells_index(sample, at[0], at[1], at[2])];
    }
}

/* Adds a sample's windows as they are drawn, without their turns and mirror images. */
static bool add_windows(ug_build *build, const ug_cutting *cutting, const ug_cells *sample,
                        ug_patterns *drawn)
{
    uint32_t places[3], at[3] = {0};
    for (int axis = 0; axis < 3; axis++) {
        const uint32_t size = sample->size[axis];
        const bool overhangs = cutting->wraps[axis] && !cutting->edge_matched;
        if (!overhangs && size < drawn->size[axis]) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, cutting->side,
                              "a sample is only %u cells along %c; lower pattern_size", size,
                              'x' + axis);
        }
        places[axis] = overhangs ? size : (size - drawn->size[axis]) / drawn->stride + 1;
    }
    const uint32_t count = places[0] * places[1] * places[2];
    uint8_t window[MAX_VOLUME] = {0};
    for (uint32_t i = 0; i < count && drawn->list.count <= MAX_PATTERNS;
         i++, ug_advance_in(places, at)) {
        cut_window(sample, drawn, at, window);
        ug_pattern *pattern = ug_patterns_add(build, drawn, window, 1);
        if (!pattern || (i % 256 == 0 && !ug_progress(build, (float)i / (float)count))) {
            return false;
        }
        const bool lowest = at[1] == (sample->flat ? places[1] - 1 : 0);
        pattern->seen |= lowest ? UG_SEEN_ON_GROUND : UG_SEEN_ABOVE;
    }
    return true;
}

/* Adds each drawn pattern in every variant that the symmetry allows, with the original's weight. */
static bool add_variants(ug_build *build, const ug_cutting *cutting, const ug_patterns *drawn,
                         bool flat, ug_patterns *patterns)
{
    const uint32_t symmetry = (uint32_t)*cutting->symmetry, volume = drawn->blocks.volume;
    const uint16_t *sources = list_variants(build, drawn, symmetry, flat);
    uint8_t block[MAX_VOLUME] = {0};
    for (uint32_t i = 0; sources && i < drawn->list.count * symmetry; i++) {
        const ug_pattern *original = &drawn->list.items[i / symmetry];
        const uint8_t *window = ug_pattern_cells(drawn, i / symmetry);
        const uint16_t *source = sources + (size_t)(i % symmetry) * volume;
        for (uint32_t cell = 0; cell < volume; cell++) {
            block[cell] = window[source[cell]];
        }
        ug_pattern *pattern = ug_patterns_add(build, patterns, block, original->weight);
        if (!pattern || (i % 256 == 0 && !ug_progress(build, 1))) {
            return false;
        }
        pattern->seen |= original->seen;
        if (patterns->list.count > MAX_PATTERNS) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, cutting->side,
                              "the samples have over %u patterns; lower pattern_size or symmetry",
                              MAX_PATTERNS);
        }
    }
    return sources != NULL;
}

/* A socket is the slab of cells that a neighbour must share, so no table of pairs is needed. */
bool ug_patterns_join(ug_build *build, ug_patterns *patterns, bool edge_matched)
{
    UG_ASSERT(patterns->blocks.volume <= MAX_VOLUME);
    const uint32_t volume = patterns->blocks.volume;
    uint8_t slab[MAX_VOLUME] = {0};
    for (uint32_t axis = 0; axis < 3; axis++) {
        const uint32_t size = patterns->size[axis], depth = edge_matched ? 1 : size - 1;
        ug_pattern_table slabs = {.volume = volume / size * depth};
        for (uint32_t i = 0; i < 2 * patterns->list.count; i++) {
            const uint8_t *block = ug_pattern_cells(patterns, i / 2);
            const uint32_t first = i % 2 ? size - depth : 0;
            uint32_t at[3] = {0}, filled = 0;
            for (uint32_t cell = 0; cell < volume; cell++, ug_advance_in(patterns->size, at)) {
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

/* Hashes all that the learned patterns depend on, as their key in the cache. */
static uint64_t key_of(const ug_cutting *cutting, const ug_cells *samples, uint32_t count)
{
    const int32_t options[] = {*cutting->side,    *cutting->symmetry, cutting->edge_matched,
                               cutting->wraps[0], cutting->wraps[1],  cutting->wraps[2],
                               samples->flat};
    uint64_t key = ug_hash_bytes(count, options, sizeof options);
    for (uint32_t i = 0; i < count; i++) {
        key = ug_hash_bytes(key, samples[i].size, sizeof samples[i].size);
        key = ug_hash_bytes(key, samples[i].kinds, ug_cells_count(&samples[i]));
    }
    return key;
}

bool ug_patterns_learn(ug_build *build, const ug_cutting *cutting, const ug_cells *samples,
                       uint32_t sample_count, ug_patterns *patterns)
{
    UG_ASSERT(sample_count > 0);
    if (*cutting->symmetry & (*cutting->symmetry - 1)) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, cutting->symmetry,
                          "symmetry is %d; use 1, 2, 4 or 8", *cutting->symmetry);
    }
    const uint64_t key = key_of(cutting, samples, sample_count);
    if (ug_pattern_cache_find(build, key, patterns)) {
        return true;
    }
    const uint32_t side = (uint32_t)*cutting->side, depth = samples->flat ? 1 : side;
    ug_patterns drawn = {.size = {side, side, depth},
                         .stride = cutting->edge_matched ? side : 1,
                         .blocks.volume = side * side * depth};
    *patterns = drawn;
    bool ok = ug_stage(build, "learn");
    for (uint32_t i = 0; ok && i < sample_count; i++) {
        ok = add_windows(build, cutting, &samples[i], &drawn);
    }
    ok = ok && add_variants(build, cutting, &drawn, samples->flat, patterns)
      && ug_patterns_join(build, patterns, cutting->edge_matched);
    if (ok) {
        ug_pattern_cache_store(build, key, patterns);
    }
    return ok;
}
