#include "generators/wfc/adjacency.h"

#include <string.h>

#define MAX_ROW_WORDS 32     /* the rows grow with the square of the number of patterns */
#define MAX_WORDS (1U << 18) /* in all entries together */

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

/* With a constant `length` the sums stay in registers. */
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

void ug_adjacency_fill(ug_adjacency *supports, const uint64_t *set, uint64_t *entry)
{
    const uint32_t words = supports->words;
    memcpy(entry, set, words * sizeof *set);
    if (supports->rows) {
        fill_by_rows(supports, set, entry + words);
    } else {
        fill_by_sockets(supports, set, entry + words);
    }
}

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

/* An entry of zeros is right as it is: nothing fits beside the empty set. */
bool ug_adjacency_open(ug_build *build, const ug_patterns *patterns, uint32_t sides,
                       uint32_t place_count, ug_adjacency *supports)
{
    const uint32_t words = ((uint32_t)patterns->list.count + 63) / 64;
    const size_t entry_words = (sides + 1) * (size_t)words;
    const size_t wanted = UG_MIN(place_count, 32 * patterns->list.count);
    uint32_t slots = 16;
    while (slots < wanted && 2 * entry_words * slots <= MAX_WORDS) {
        slots *= 2;
    }
    *supports = (ug_adjacency){patterns, words, sides, .entry_mask = slots - 1};
    supports->entries = UG_SCRATCH_ZEROED(build, uint64_t, slots * entry_words);
    supports->offered = UG_SCRATCH_ZEROED(build, uint64_t, patterns->socket_count);
    return supports->entries && supports->offered
        && (words > MAX_ROW_WORDS || make_rows(build, supports));
}
