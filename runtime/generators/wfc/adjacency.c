/* Computes the entries of the adjacency cache, in one of two ways: by joining precomputed rows of a
 * bit matrix, or, where that matrix would be too large, by comparing sockets. */
#include "generators/wfc/adjacency.h"

#include <string.h>

#define MAX_ROW_WORDS 32     /* words in a set, above which the rows would take too much memory */
#define MAX_WORDS (1U << 18) /* words in all cache entries together */

/* Marks the sockets that the set offers on each side, then finds the patterns that take one. */
static void fill_by_sockets(ug_adjacency *self, const uint64_t *set, uint64_t *fits)
{
    const ug_pattern *list = self->patterns->list.items;
    for (uint32_t side = 0; side < self->sides; side++, fits += self->words) {
        const uint64_t stamp = ++self->stamp;
        for (uint32_t word = 0; word < self->words; word++) {
            for (uint64_t bits = set[word]; bits; bits &= bits - 1) {
                self->offered[list[word * 64 + ug_lowest_bit(bits)].sockets[side]] = stamp;
            }
            fits[word] = 0;
        }
        for (uint32_t i = 0; i < self->patterns->list.count; i++) {
            fits[i / 64] |= (uint64_t)(self->offered[list[i].sockets[side ^ 1]] == stamp) << i % 64;
        }
    }
}

/* ORs together `length` words, from word `first`, of the rows of all patterns in the set. With a
 * constant `length` the sums stay in registers. */
UG_FORCE_INLINE void join_rows(const ug_adjacency *self, const uint64_t *set, uint64_t *fits,
                               uint32_t first, uint32_t length)
{
    const size_t stride = (size_t)self->sides * self->words;
    uint64_t sums[16] = {0};
    for (uint32_t word = 0; word < self->words; word++) {
        for (uint64_t bits = set[word]; bits; bits &= bits - 1) {
            const uint64_t *row = self->rows + (word * 64 + ug_lowest_bit(bits)) * stride + first;
            for (uint32_t i = 0; i < length; i++) {
                sums[i] |= row[i];
            }
        }
    }
    memcpy(fits + first, sums, length * sizeof *sums);
}

static void fill_by_rows(const ug_adjacency *self, const uint64_t *set, uint64_t *fits)
{
    UG_ASSERT(self->sides % 2 == 0);
    const uint32_t length = self->sides * self->words;
    uint32_t first = 0;
    for (; length - first >= 16; first += 16) {
        join_rows(self, set, fits, first, 16);
    }
    switch (length - first) {
    case 2: join_rows(self, set, fits, first, 2); break;
    case 4: join_rows(self, set, fits, first, 4); break;
    case 6: join_rows(self, set, fits, first, 6); break;
    case 8: join_rows(self, set, fits, first, 8); break;
    case 10: join_rows(self, set, fits, first, 10); break;
    case 12: join_rows(self, set, fits, first, 12); break;
    case 14: join_rows(self, set, fits, first, 14); break;
    default: break;
    }
}

void ug_adjacency_fill(ug_adjacency *adjacency, const uint64_t *set, uint64_t *entry)
{
    const uint32_t words = adjacency->words;
    memcpy(entry, set, words * sizeof *set);
    if (adjacency->rows) {
        fill_by_rows(adjacency, set, entry + words);
    } else {
        fill_by_sockets(adjacency, set, entry + words);
    }
}

/* Builds the bit matrix. `takers` holds, for each socket, the patterns that have it on the facing
 * side. */
static bool make_rows(ug_build *build, ug_adjacency *self)
{
    const ug_pattern *list = self->patterns->list.items;
    const size_t count = self->patterns->list.count, words = self->words;
    const size_t taker_words = self->patterns->socket_count * words;
    uint64_t *takers = UG_SCRATCH(build, uint64_t, taker_words);
    self->rows = UG_SCRATCH(build, uint64_t, count * self->sides * words);
    if (!takers || !self->rows) {
        return false;
    }
    for (uint32_t side = 0; side < self->sides; side++) {
        memset(takers, 0, taker_words * sizeof *takers);
        for (size_t i = 0; i < count; i++) {
            takers[list[i].sockets[side ^ 1] * words + i / 64] |= (uint64_t)1 << i % 64;
        }
        for (size_t i = 0; i < count; i++) {
            memcpy(self->rows + (i * self->sides + side) * words,
                   takers + list[i].sockets[side] * words, words * sizeof *takers);
        }
    }
    ug_scratch_free(build, takers);
    return true;
}

bool ug_adjacency_open(ug_build *build, const ug_patterns *patterns, uint32_t sides,
                       uint32_t place_count, ug_adjacency *adjacency)
{
    UG_ASSERT(patterns->list.count > 0 && (sides == 4 || sides == 6));
    const uint32_t words = ((uint32_t)patterns->list.count + 63) / 64;
    const size_t entry_words = (sides + 1) * (size_t)words;
    const size_t wanted = UG_MIN(place_count, 32 * patterns->list.count);
    uint32_t slots = 16;
    while (slots < wanted && 2 * entry_words * slots <= MAX_WORDS) {
        slots *= 2;
    }
    *adjacency = (ug_adjacency){patterns, words, sides, .entry_mask = slots - 1};
    /* An entry of zeros is right as it is, because nothing fits beside the empty set. */
    adjacency->entries = UG_SCRATCH_ZEROED(build, uint64_t, slots * entry_words);
    adjacency->offered = UG_SCRATCH_ZEROED(build, uint64_t, patterns->socket_count);
    return adjacency->entries && adjacency->offered
        && (words > MAX_ROW_WORDS || make_rows(build, adjacency));
}
