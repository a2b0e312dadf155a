/* Decides where furnishings go, by wave function collapse in the air of a cave.
 *
 * The thesis (Stolze, 2022) adds every window of the cave to the sample's patterns, and asks a
 * pattern's rock to equal the cave's. Here only the cells that touch a thing must be as in the
 * sample, so a small sample suits any cave, and one bare pattern stands for all of the cave's
 * own. */
#include "core/random.h"
#include "generators/furnish/furnish.h"

#include <string.h>

/* A window has at most 3 by 3 by 3 cells. The first pattern is the one without things. */
enum { MAX_VOLUME = 27, BARE = 0 };

/* What a pattern asks of a cell, where that is not a thing. */
enum { ANYTHING = 0, NEEDS_ROCK = UG_KIND_ROCK, NEEDS_AIR = 255 };

/* A cell's depth is 0 in rock, and in air the number of steps up or down to the nearest rock. Air
 * at the grid's sides gets the depth AT_EDGE, at which no thing fits. */
enum { MAX_DEPTH = 31, AT_EDGE, DEPTHS };

typedef struct furnisher {
    ug_build *build;
    const ug_furnished_cave_def *def;
    int32_t pool_radius; /* cells */
    ug_cells depths;     /* the cave's grid, with each cell's depth in place of its kind */
    ug_patterns patterns;
    /* For each kind of thing, the greatest depth at which it may stand. */
    uint8_t max_depths[UG_MAX_KINDS];
    /* Sets of the patterns that fit, by cell of the window and then by its depth. */
    uint64_t *fitting;
    /* The patterns with water; they go first, for one other thing keeps a basin dry. */
    uint64_t *wet;
    /* From a window's first cell to each of its cells, in the cave's grid. */
    size_t offsets[MAX_VOLUME];
    UG_ARRAY(uint32_t) corners; /* the first cell of each place */
    ug_wave wave;
} furnisher;

static bool is_thing(uint8_t kind)
{
    return kind >= UG_FIRST_THING && kind < UG_MAX_KINDS;
}

/* Computes each cell's depth, by one sweep upward and one downward. */
static bool measure_depths(ug_build *build, const ug_cells *cells, ug_cells *depths)
{
    const size_t width = cells->size[0], area = width * cells->size[1];
    *depths = *cells;
    depths->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(cells));
    for (size_t z = 0; depths->kinds && z < cells->size[2] && ug_progress(build, 0); z++) {
        const uint8_t *kinds = cells->kinds + z * area;
        uint8_t *depth = depths->kinds + z * area;
        for (size_t i = 0; i < area; i++) {
            const int below = i < width ? MAX_DEPTH : depth[i - width];
            depth[i] = (uint8_t)(kinds[i] == UG_KIND_ROCK ? 0 : UG_MIN(below + 1, MAX_DEPTH));
        }
        for (size_t i = area - width; i-- > 0;) {
            depth[i] = (uint8_t)UG_MIN(depth[i], depth[i + width] + 1);
        }
    }
    return !ug_failed(build);
}

/* Finds each thing's greatest depth. Small patterns cannot count, so a thing keeps as near to the
 * rock as it is in the sample, unless it runs from floor to ceiling there. */
static bool measure_max_depths(furnisher *self, const ug_cells *sample)
{
    ug_cells depths;
    if (!measure_depths(self->build, sample, &depths)) {
        return false;
    }
    uint32_t at[3] = {0};
    for (size_t i = 0; i < ug_cells_count(sample); i++, ug_advance_in(sample->size, at)) {
        const uint8_t kind = sample->kinds[i];
        const int32_t x = (int32_t)at[0], z = (int32_t)at[2];
        int32_t top = (int32_t)at[1];
        const bool stands = is_thing(kind) && ug_cells_at(sample, x, top - 1, z) == UG_KIND_ROCK;
        while (stands && ug_cells_at(sample, x, top, z) == kind) {
            top++;
        }
        const bool spans = stands && ug_cells_at(sample, x, top, z) == UG_KIND_ROCK;
        self->max_depths[kind] =
            spans ? MAX_DEPTH : UG_MAX(self->max_depths[kind], depths.kinds[i]);
    }
    return true;
}

/* Writes what a window asks of each of its cells. Returns the weight of the rarest thing in it, or
 * -1 if it has none. */
static float mark_needs(const furnisher *self, const uint8_t *window, uint8_t *needs)
{
    const uint32_t *size = self->patterns.size, steps[3] = {1, size[0], size[0] * size[1]};
    uint32_t at[3] = {0};
    float weight = -1;
    for (uint32_t i = 0; i < self->patterns.blocks.volume; i++, ug_advance_in(size, at)) {
        bool touches = false;
        for (int axis = 0; axis < 3; axis++) {
            touches = touches || (at[axis] > 0 && is_thing(window[i - steps[axis]]))
                   || (at[axis] + 1 < size[axis] && is_thing(window[i + steps[axis]]));
        }
        needs[i] = !touches ? ANYTHING : window[i] == UG_KIND_ROCK ? NEEDS_ROCK : NEEDS_AIR;
        if (is_thing(window[i])) {
            const float own = ug_thing_of(self->def, window[i])->weight;
            weight = weight < 0 ? own : ug_min(weight, own);
            needs[i] = window[i];
        }
    }
    return weight;
}

/* Learns the sample's windows, and keeps the needs of those with things as the patterns. */
static bool learn(furnisher *self, const ug_cells *sample)
{
    const ug_furnished_cave_def *def = self->def;
    const ug_cutting cutting = {.side = &def->pattern_size, .symmetry = &def->symmetry};
    ug_patterns windows;
    if (!ug_patterns_learn(self->build, &cutting, sample, 1, &windows)) {
        return false;
    }
    UG_ASSERT(windows.blocks.volume <= MAX_VOLUME);
    self->patterns = (ug_patterns){.stride = 1, .blocks.volume = windows.blocks.volume};
    memcpy(self->patterns.size, windows.size, sizeof windows.size);
    uint8_t needs[MAX_VOLUME] = {0};
    bool ok = ug_patterns_add(self->build, &self->patterns, needs, 1) != NULL;
    for (uint32_t i = 0; ok && i < windows.list.count; i++) {
        const float weight = mark_needs(self, ug_pattern_cells(&windows, i), needs) * def->density
                           * windows.list.items[i].weight / (float)def->symmetry;
        ok = weight <= 0 || ug_patterns_add(self->build, &self->patterns, needs, weight);
    }
    return ok;
}

/* Moves the needs out of the patterns into `fitting`. The patterns then hold things alone, and
 * their sockets are made from those. */
static bool sort_by_needs(furnisher *self)
{
    const uint32_t volume = self->patterns.blocks.volume,
                   count = (uint32_t)self->patterns.list.count;
    const size_t words = (count + 63) / 64;
    self->fitting = UG_SCRATCH_ZEROED(self->build, uint64_t, words * volume * DEPTHS);
    self->wet = UG_SCRATCH_ZEROED(self->build, uint64_t, words);
    for (uint32_t i = 0; self->fitting && self->wet && i < count * volume; i++) {
        uint8_t *need = &self->patterns.blocks.cells.items[i];
        const uint32_t pattern = i / volume;
        const uint32_t min_depth = *need > NEEDS_ROCK;
        const uint32_t max_depth = is_thing(*need)     ? self->max_depths[*need]
                                 : *need == NEEDS_ROCK ? 0
                                                       : AT_EDGE;
        for (size_t depth = min_depth; depth <= max_depth; depth++) {
            self->fitting[((size_t)(i % volume) * DEPTHS + depth) * words + pattern / 64] |=
                (uint64_t)1 << pattern % 64;
        }
        if (is_thing(*need) && ug_thing_of(self->def, *need)->shape == UG_FURNISH_WATER) {
            self->wet[pattern / 64] |= (uint64_t)1 << pattern % 64;
        }
        *need = is_thing(*need) ? *need : UG_KIND_AIR;
    }
    return self->fitting && self->wet && ug_patterns_join(self->build, &self->patterns, false);
}

/* Makes a place of each window with air in it. No thing stands where windows cannot surround it. */
static bool find_places(furnisher *self)
{
    const ug_cells *depths = &self->depths;
    const uint32_t *size = depths->size, volume = self->patterns.blocks.volume;
    uint32_t at[3] = {0};
    for (uint32_t i = 0; i < volume; i++, ug_advance_in(self->patterns.size, at)) {
        self->offsets[i] = ug_cells_index(depths, at[0], at[1], at[2]);
    }
    for (uint32_t cell = 0; cell < ug_cells_count(depths); cell++, ug_advance_in(size, at)) {
        bool fits = true, at_edge = false;
        for (int axis = 0; axis < 3; axis++) {
            fits = fits && at[axis] + self->patterns.size[axis] <= size[axis];
            at_edge = at_edge || at[axis] == 0 || at[axis] + 1 == size[axis];
        }
        depths->kinds[cell] = at_edge && depths->kinds[cell] ? AT_EDGE : depths->kinds[cell];
        uint8_t air = 0;
        for (uint32_t i = 0; fits && i < volume; i++) {
            air |= depths->kinds[cell + self->offsets[i]];
        }
        if ((air && !UG_PUSH(self->build, &self->corners, cell))
            || (cell % 65536 == 0 && !ug_progress(self->build, 0))) {
            return false;
        }
    }
    return true;
}

/* Tells whether a cell has air for a pool's radius in all four level directions. */
static bool is_wide_open(const furnisher *self, uint32_t cell)
{
    uint32_t at[3];
    ug_position_in(self->depths.size, cell, at);
    const int32_t x = (int32_t)at[0], y = (int32_t)at[1], z = (int32_t)at[2];
    for (int32_t step = -self->pool_radius; step <= self->pool_radius; step++) {
        if (!ug_cells_at(&self->depths, x + step, y, z)
            || !ug_cells_at(&self->depths, x, y, z + step)) {
            return false;
        }
    }
    return true;
}

/* Allows the patterns that fit the depths at a place, but no water where a pool would be too wide.
 * One dry place keeps its whole basin dry, because water needs water or rock beside it. */
static void allow_patterns(const furnisher *self, uint32_t place)
{
    const uint32_t corner = self->corners.items[place], words = self->wave.words;
    uint64_t *bits = ug_wave_bits(&self->wave, place), wet = 0;
    for (uint32_t word = 0; word < words; word++) {
        bits[word] = UINT64_MAX;
        for (size_t i = 0; i < self->patterns.blocks.volume; i++) {
            const uint8_t depth = self->depths.kinds[corner + self->offsets[i]];
            bits[word] &= self->fitting[(i * DEPTHS + depth) * words + word];
        }
        wet |= bits[word] & self->wet[word];
    }
    const bool stays_dry = wet && is_wide_open(self, corner);
    for (uint32_t word = 0; stays_dry && word < words; word++) {
        bits[word] &= ~self->wet[word];
    }
}

/* Sets up the wave. The corners are sorted, so the neighbours along each axis are found by a second
 * index that runs ahead. */
static bool open_wave(furnisher *self)
{
    ug_wave *wave = &self->wave;
    const uint32_t *corners = self->corners.items, count = (uint32_t)self->corners.count;
    const uint32_t steps[3] = {1, self->depths.size[0],
                               self->depths.size[0] * self->depths.size[1]};
    uint32_t ahead[3] = {0};
    *wave = (ug_wave){.patterns = &self->patterns,
                      .count = count,
                      .urgent = self->wet,
                      .attempts = 200,
                      .backtracks = 2};
    if (!ug_wave_open(self->build, wave)) {
        return false;
    }
    for (size_t i = 0; i < (size_t)6 * count; i++) {
        wave->beside[i / 6][i % 6] = count;
    }
    for (uint32_t place = 0; place < count; place++) {
        for (size_t axis = 0; axis < 3; axis++) {
            while (ahead[axis] + 1 < count && corners[ahead[axis]] < corners[place] + steps[axis]) {
                ahead[axis]++;
            }
            if (corners[ahead[axis]] == corners[place] + steps[axis]) {
                wave->beside[place][2 * axis + 1] = ahead[axis];
                wave->beside[ahead[axis]][2 * axis] = place;
            }
        }
        allow_patterns(self, place);
        if (place % 4096 == 0 && !ug_progress(self->build, 0)) {
            return false;
        }
    }
    return true;
}

bool ug_furnish_solve(ug_build *build, const ug_furnished_cave_def *def, const ug_cells *sample,
                      const ug_cells *cave, float cell_size, uint8_t *wanted)
{
    furnisher self = {.build = build,
                      .def = def,
                      .pool_radius = (int32_t)ug_clamp(def->pool_width / cell_size / 2, 1, 4096)};
    if (!(learn(&self, sample) && ug_stage(build, "collapse") && measure_max_depths(&self, sample)
          && sort_by_needs(&self) && measure_depths(build, cave, &self.depths) && find_places(&self)
          && open_wave(&self))) {
        return false;
    }
    const ug_wave_outcome outcome =
        ug_wave_solve(build, &self.wave, ug_key(build->seed, "furnish"));
    if (outcome != UG_WAVE_SOLVED) {
        return outcome != UG_WAVE_FAILED
            && ug_warn(build, &def->pattern_size,
                       "the things found no arrangement, so the cave is bare; lower the density "
                       "or pattern_size");
    }
    for (uint32_t place = 0; place < self.wave.count; place++) {
        const uint32_t pattern = ug_wave_pattern(&self.wave, place);
        for (uint32_t i = 0; pattern != BARE && i < self.patterns.blocks.volume; i++) {
            wanted[self.corners.items[place] + self.offsets[i]] =
                ug_pattern_cells(&self.patterns, pattern)[i];
        }
    }
    return true;
}
