/* Runs a life-like cellular automaton by bit slicing.
 *
 * A plane holds one bit for each cell, 64 cells to a word. A count of neighbours is held in one
 * plane for each of its binary digits, so logic on whole words adds and compares 64 counts at once.
 * Sums are made along a row, then over three rows, then over three layers. The grid has a border of
 * one cell, so that every word is treated alike.
 *
 * tests/oracle/reference_life.c is the reference implementation. */
#include "generators/automaton/life.h"

#include "voxel/voxels.h"

#include <string.h>

#define BATCH 128 /* words whose counts stay in the cache */

typedef struct board {
    const ug_life_rule *rule;
    ug_cells *cells;
    size_t row, layer, words; /* words in a row, a layer and a plane, with the border */
    uint64_t *now, *next; /* the cells that count as neighbours, now and in the next generation */
    uint64_t *changeable; /* the cells that may change */
    uint64_t *sums[4]; /* the digits of the sum of each cell and its neighbours in the same layer */
} board;

typedef struct digits {
    uint64_t low, high;
} digits;

/* A full adder on 64 lanes: it sums three bits into two digits. */
static inline digits add(uint64_t a, uint64_t b, uint64_t c)
{
    return (digits){a ^ b ^ c, (a & b) | (c & (a ^ b))};
}

/* Sums each cell with those to its left and right. */
static inline digits add_along_row(const uint64_t *at)
{
    return add(at[0] << 1 | at[-1] >> 63, at[0], at[0] >> 1 | at[1] << 63);
}

/* Fills `sums` with the count over 3 by 3 cells (Moore) or a cross of five (von Neumann). */
static void sum_layers(const board *self)
{
    const uint64_t *now = self->now;
    uint64_t *restrict ones = self->sums[0], *restrict twos = self->sums[1];
    uint64_t *restrict fours = self->sums[2], *restrict eights = self->sums[3];
    const size_t row = self->row, end = self->words - row;
    const bool moore = self->rule->moore;
    for (size_t i = row; i < end; i++) {
        const digits a = moore ? add_along_row(now + i - row) : (digits){now[i - row], 0};
        const digits b = add_along_row(now + i);
        const digits c = moore ? add_along_row(now + i + row) : (digits){now[i + row], 0};
        /* The rows' low digits sum to ones and twos, and their high digits to twos and fours. */
        const digits low = add(a.low, b.low, c.low), high = add(a.high, b.high, c.high);
        ones[i] = low.low;
        twos[i] = low.high ^ high.low;
        fours[i] = (low.high & high.low) ^ high.high;
        eights[i] = low.high & high.low & high.high;
    }
}

/* Adds a number of four digits to each count of a batch, with a ripple carry. */
static void add_to(uint64_t counts[5][BATCH], const uint64_t *const term[4], size_t first,
                   size_t length)
{
    for (size_t i = 0; i < length; i++) {
        uint64_t carry = 0;
        for (int digit = 0; digit < 4; digit++) {
            const digits sum = add(counts[digit][i], term[digit][first + i], carry);
            counts[digit][i] = sum.low;
            carry = sum.high;
        }
        counts[4][i] |= carry;
    }
}

/* Counts the whole neighbourhoods of a batch of words. Each cell counts itself too. */
static void count_batch(const board *self, size_t first, size_t length, uint64_t counts[5][BATCH])
{
    for (int digit = 0; digit < 4; digit++) {
        memcpy(counts[digit], self->sums[digit] + first, length * sizeof(uint64_t));
    }
    memset(counts[4], 0, sizeof counts[4]);
    if (self->cells->flat) {
        return;
    }
    /* A sum of five cells has no eights, so that plane serves as zeros. */
    const uint64_t *zeros = self->sums[3];
    const uint64_t *const single[4] = {self->now, zeros, zeros, zeros};
    const uint64_t *const whole[4] = {self->sums[0], self->sums[1], self->sums[2], self->sums[3]};
    add_to(counts, self->rule->moore ? whole : single, first - self->layer, length);
    add_to(counts, self->rule->moore ? whole : single, first + self->layer, length);
}

/* Marks the cells whose count is in a set, in which bit n stands for the count n. An edge is a
 * count at which membership changes, and a count is in the set if it has reached an odd number of
 * edges. */
static void find_members(uint64_t counts[5][BATCH], size_t length, uint32_t set, uint64_t *members)
{
    memset(members, 0, length * sizeof *members);
    for (uint32_t edges = (set ^ set << 1) & 0xfffffffU; edges != 0; edges &= edges - 1) {
        /* A count has reached the edge if subtracting the edge, by adding its complement and one,
         * carries out of the top digit. */
        uint64_t complement[5];
        for (int digit = 0; digit < 5; digit++) {
            complement[digit] = ug_lowest_bit(edges) >> digit & 1 ? 0 : UINT64_MAX;
        }
        for (size_t i = 0; i < length; i++) {
            uint64_t passed = UINT64_MAX;
            for (int digit = 0; digit < 5; digit++) {
                passed = add(counts[digit][i], complement[digit], passed).high;
            }
            members[i] ^= passed;
        }
    }
}

/* Advances `now` by one generation. */
static void step(board *self)
{
    sum_layers(self);
    const size_t margin = self->cells->flat ? self->row : self->layer;
    for (size_t first = margin; first < self->words - margin; first += BATCH) {
        const size_t length = UG_MIN(BATCH, self->words - margin - first);
        uint64_t counts[5][BATCH], survives[BATCH], born[BATCH];
        count_batch(self, first, length, counts);
        /* A living cell has counted itself, so the set for surviving is shifted by one. */
        find_members(counts, length, self->rule->survives << 1, survives);
        find_members(counts, length, self->rule->born, born);
        for (size_t i = 0; i < length; i++) {
            const uint64_t now = self->now[first + i];
            const uint64_t changes = (now & ~survives[i]) | (~now & born[i]);
            self->next[first + i] = now ^ (changes & self->changeable[first + i]);
        }
    }
    uint64_t *before = self->now;
    self->now = self->next;
    self->next = before;
}

/* Returns a row of a plane. `line` counts the grid's rows without the border, and bit x + 1 is cell
 * x. */
static uint64_t *row_of(const board *self, uint64_t *plane, size_t line)
{
    const size_t height = self->cells->size[1];
    return plane + (line / height + !self->cells->flat) * self->layer
         + (line % height + 1) * self->row;
}

static size_t line_count(const board *self)
{
    return (size_t)self->cells->size[1] * self->cells->size[2];
}

/* Sets a plane's bit for each cell whose byte is from `low` to `high`, and clears the other cells'
 * bits. The border is left as it is. */
static void pack(const board *self, const uint8_t *bytes, uint8_t low, uint8_t high,
                 uint64_t *plane)
{
    const uint32_t width = self->cells->size[0];
    for (size_t line = 0; line < line_count(self); line++, bytes += width) {
        uint64_t *row = row_of(self, plane, line);
        for (uint32_t word = 0; word <= width / 64; word++) {
            const uint32_t first = UG_MAX(64 * word, 1), last = UG_MIN(64 * word + 63, width);
            uint64_t bits = 0;
            for (uint32_t x = last; x >= first; x--) {
                bits = 2 * bits + ((uint8_t)(bytes[x - 1] - low) <= high - low);
            }
            const uint64_t inside = ug_bit_span((int32_t)(first % 64), (int32_t)(last % 64) + 1);
            row[word] = (row[word] & ~inside) | bits << first % 64;
        }
    }
}

static inline uint8_t bit_of(const uint64_t *row, uint32_t bit)
{
    return row[bit / 64] >> bit % 64 & 1;
}

/* Writes the board back to the cells' kinds. With more than two states, a cell that does not
 * survive starts to fade, and a fading one goes on until it is dead. */
static void unpack(const board *self)
{
    const uint32_t width = self->cells->size[0], states = self->rule->states;
    uint8_t *kinds = self->cells->kinds;
    for (size_t line = 0; line < line_count(self); line++, kinds += width) {
        const uint64_t *row = row_of(self, self->now, line);
        const uint64_t *changeable = row_of(self, self->changeable, line);
        for (uint32_t x = 0; states == 2 && x < width; x++) {
            kinds[x] = bit_of(row, x + 1);
        }
        for (uint32_t x = 0; states > 2 && x < width; x++) {
            if (bit_of(changeable, x + 1)) {
                const bool fades = kinds[x] > 1 || (kinds[x] == 1 && !bit_of(row, x + 1));
                kinds[x] = fades ? (uint8_t)((kinds[x] + 1U) % states) : bit_of(row, x + 1);
            }
        }
    }
}

static void copy_bit(uint64_t *row, uint32_t to, uint32_t from)
{
    row[to / 64] ^= (uint64_t)(bit_of(row, to) ^ bit_of(row, from)) << to % 64;
}

static void wrap_ends(uint64_t *words, size_t stride, size_t inner_count)
{
    memcpy(words, words + inner_count * stride, stride * sizeof *words);
    memcpy(words + (inner_count + 1) * stride, words + stride, stride * sizeof *words);
}

/* Copies each side of the grid into the opposite border, which makes the grid a torus. */
static void wrap(const board *self)
{
    const uint32_t *size = self->cells->size;
    for (size_t line = 0; line < line_count(self); line++) {
        uint64_t *row = row_of(self, self->now, line);
        copy_bit(row, 0, size[0]);
        copy_bit(row, size[0] + 1, 1);
    }
    for (size_t first = 0; first < self->words; first += self->layer) {
        wrap_ends(self->now + first, self->row, size[1]);
    }
    if (!self->cells->flat) {
        wrap_ends(self->now, self->layer, size[2]);
    }
}

bool ug_life_run(ug_build *build, const ug_life_rule *rule, ug_boundary boundary,
                 const uint8_t *held, int32_t generations, ug_cells *cells)
{
    UG_ASSERT(rule->states >= 2 && rule->states <= 256);
    board self = {.rule = rule, .cells = cells, .row = (cells->size[0] + 2 + 63) / 64};
    self.layer = self.row * (cells->size[1] + 2);
    self.words = self.layer * (cells->flat ? 1 : cells->size[2] + 2);
    /* Shifts read one word beyond each end of the first two planes. */
    uint64_t *memory = UG_SCRATCH_ZEROED(build, uint64_t, 7 * self.words + 1);
    if (!memory) {
        return false;
    }
    self.now = memory + 1;
    self.next = self.now + self.words;
    self.changeable = self.next + self.words;
    for (size_t digit = 0; digit < 4; digit++) {
        self.sums[digit] = self.changeable + (digit + 1) * self.words;
    }
    memset(self.now, boundary == UG_BOUNDARY_ALIVE ? 0xff : 0, 2 * self.words * sizeof *memory);
    pack(&self, held ? held : cells->kinds, 0, held ? 0 : 255, self.changeable);
    for (int32_t i = 0; i < generations && ug_progress(build, (float)i / (float)generations); i++) {
        /* Fading is tracked in the cells' kinds, so such rules repack in every generation. */
        if (i == 0 || rule->states > 2) {
            pack(&self, cells->kinds, 1, rule->fading_counts ? 255 : 1, self.now);
        }
        if (boundary == UG_BOUNDARY_WRAP) {
            wrap(&self);
        }
        step(&self);
        if (i == generations - 1 || rule->states > 2) {
            unpack(&self);
        }
    }
    ug_scratch_free(build, memory);
    return !ug_failed(build);
}
