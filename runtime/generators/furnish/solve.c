/* The thesis adds every window of the cave to the sample's patterns, and asks a pattern's rock to
 * equal the cave's. Here only the cells that touch a thing must be as in the sample, so a small
 * sample suits any cave, and one bare pattern stands for all of the cave's own. */
#include "core/random.h"
#include "generators/furnish/furnish.h"

#include <string.h>

enum { MAX_VOLUME = 27, BARE = 0 };

/* What a pattern asks of a cell, where that is not a thing. */
enum { ANYTHING = 0, NEEDS_ROCK = UG_KIND_ROCK, NEEDS_AIR = 255 };

/* A cell's depth is 0 in rock, and in air the steps up or down to the nearest rock. */
enum { DEEPEST = 31, AT_EDGE, DEPTHS };

typedef struct furnisher {
    ug_build *build;
    const ug_furnished_cave_def *def;
    int32_t pool_radius; /* cells */
    ug_cells depths;
    ug_patterns patterns;
    uint8_t reach[UG_MAX_KINDS]; /* the greatest depth of each thing */
    uint64_t *fitting;           /* patterns, by cell of the window and then by its depth */
    uint64_t *wet; /* patterns with water, which go first: one thing in a hollow keeps it dry */
    size_t offsets[MAX_VOLUME]; /* of a window's cells in the cave */
    UG_ARRAY(uint32_t) corners; /* the first cell of each place */
    ug_wave wave;
} furnisher;

static bool is_thing(uint8_t kind)
{
    return kind >= UG_FIRST_THING && kind < UG_MAX_KINDS;
}

static bool measure_depths(ug_build *build, const ug_cells *cells, ug_cells *depths)
{
    const size_t width = cells->size[0], area = width * cells->size[1];
    *depths = *cells;
    depths->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(cells));
    for (size_t z = 0; depths->kinds && z < cells->size[2] && ug_progress(build, 0); z++) {
        const uint8_t *kinds = cells->kinds + z * area;
        uint8_t *depth = depths->kinds + z * area;
        for (size_t i = 0; i < area; i++) {
            const int below = i < width ? DEEPEST : depth[i - width];
            depth[i] = (uint8_t)(kinds[i] == UG_KIND_ROCK ? 0 : UG_MIN(below + 1, DEEPEST));
        }
        for (size_t i = area - width; i-- > 0;) {
            depth[i] = (uint8_t)UG_MIN(depth[i], depth[i + width] + 1);
        }
    }
    return !ug_failed(build);
}

/* Small patterns cannot count, so a thing keeps as near to the rock as it is in the sample, unless
 * it runs from floor to ceiling there. */
static bool measure_reach(furnisher *f, const ug_cells *sample)
{
    ug_cells depths;
    if (!measure_depths(f->build, sample, &depths)) {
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
        f->reach[kind] = spans ? DEEPEST : UG_MAX(f->reach[kind], depths.kinds[i]);
    }
    return true;
}

/* Returns the weight of the rarest thing in the window, or -1 if it has none. */
static float mark_needs(const furnisher *f, const uint8_t *window, uint8_t *needs)
{
    const uint32_t *size = f->patterns.size, steps[3] = {1, size[0], size[0] * size[1]};
    uint32_t at[3] = {0};
    float weight = -1;
    for (uint32_t i = 0; i < f->patterns.blocks.volume; i++, ug_advance_in(size, at)) {
        bool touches = false;
        for (int axis = 0; axis < 3; axis++) {
            touches = touches || (at[axis] > 0 && is_thing(window[i - steps[axis]]))
                   || (at[axis] + 1 < size[axis] && is_thing(window[i + steps[axis]]));
        }
        needs[i] = !touches ? ANYTHING : window[i] == UG_KIND_ROCK ? NEEDS_ROCK : NEEDS_AIR;
        if (is_thing(window[i])) {
            const float own = ug_thing_of(f->def, window[i])->weight;
            weight = weight < 0 ? own : ug_min(weight, own);
            needs[i] = window[i];
        }
    }
    return weight;
}

static bool learn(furnisher *f, const ug_cells *sample)
{
    const ug_furnished_cave_def *def = f->def;
    const ug_cutting cutting = {.side = &def->pattern_size, .symmetry = &def->symmetry};
    ug_patterns windows;
    if (!ug_patterns_learn(f->build, &cutting, sample, 1, &windows)) {
        return false;
    }
    f->patterns = (ug_patterns){.stride = 1, .blocks.volume = windows.blocks.volume};
    memcpy(f->patterns.size, windows.size, sizeof windows.size);
    uint8_t needs[MAX_VOLUME] = {0};
    bool ok = ug_patterns_add(f->build, &f->patterns, needs, 1) != NULL;
    for (uint32_t i = 0; ok && i < windows.list.count; i++) {
        const float weight = mark_needs(f, ug_pattern_cells(&windows, i), needs) * def->density
                           * windows.list.items[i].weight / (float)def->symmetry;
        ok = weight <= 0 || ug_patterns_add(f->build, &f->patterns, needs, weight);
    }
    return ok;
}

/* Moves the needs out of the patterns, which then hold things alone and are joined by those. */
static bool sort_by_needs(furnisher *f)
{
    const uint32_t volume = f->patterns.blocks.volume, count = (uint32_t)f->patterns.list.count;
    const size_t words = (count + 63) / 64;
    f->fitting = UG_SCRATCH_ZEROED(f->build, uint64_t, words * volume * DEPTHS);
    f->wet = UG_SCRATCH_ZEROED(f->build, uint64_t, words);
    for (uint32_t i = 0; f->fitting && f->wet && i < count * volume; i++) {
        uint8_t *need = &f->patterns.blocks.cells.items[i];
        const uint32_t pattern = i / volume;
        const uint32_t least = *need > NEEDS_ROCK;
        const uint32_t most = is_thing(*need) ? f->reach[*need] : *need == NEEDS_ROCK ? 0 : AT_EDGE;
        for (size_t depth = least; depth <= most; depth++) {
            f->fitting[((size_t)(i % volume) * DEPTHS + depth) * words + pattern / 64] |=
                (uint64_t)1 << pattern % 64;
        }
        if (is_thing(*need) && ug_thing_of(f->def, *need)->shape == UG_FURNISH_WATER) {
            f->wet[pattern / 64] |= (uint64_t)1 << pattern % 64;
        }
        *need = is_thing(*need) ? *need : UG_KIND_AIR;
    }
    return f->fitting && f->wet && ug_patterns_join(f->build, &f->patterns, false);
}

/* Each window with air in it is a place. No thing stands where windows cannot surround it. */
static bool find_places(furnisher *f)
{
    const ug_cells *depths = &f->depths;
    const uint32_t *size = depths->size, volume = f->patterns.blocks.volume;
    uint32_t at[3] = {0};
    for (uint32_t i = 0; i < volume; i++, ug_advance_in(f->patterns.size, at)) {
        f->offsets[i] = ug_cells_index(depths, at[0], at[1], at[2]);
    }
    for (uint32_t cell = 0; cell < ug_cells_count(depths); cell++, ug_advance_in(size, at)) {
        bool fits = true, at_edge = false;
        for (int axis = 0; axis < 3; axis++) {
            fits = fits && at[axis] + f->patterns.size[axis] <= size[axis];
            at_edge = at_edge || at[axis] == 0 || at[axis] + 1 == size[axis];
        }
        depths->kinds[cell] = at_edge && depths->kinds[cell] ? AT_EDGE : depths->kinds[cell];
        uint8_t air = 0;
        for (uint32_t i = 0; fits && i < volume; i++) {
            air |= depths->kinds[cell + f->offsets[i]];
        }
        if ((air && !UG_PUSH(f->build, &f->corners, cell))
            || (cell % 65536 == 0 && !ug_progress(f->build, 0))) {
            return false;
        }
    }
    return true;
}

static bool is_wide_open(const furnisher *f, uint32_t cell)
{
    uint32_t at[3];
    ug_position_in(f->depths.size, cell, at);
    const int32_t x = (int32_t)at[0], y = (int32_t)at[1], z = (int32_t)at[2];
    for (int32_t step = -f->pool_radius; step <= f->pool_radius; step++) {
        if (!ug_cells_at(&f->depths, x + step, y, z) || !ug_cells_at(&f->depths, x, y, z + step)) {
            return false;
        }
    }
    return true;
}

/* One dry place keeps its whole hollow dry, for water needs water or rock beside it. */
static void allow_patterns(const furnisher *f, uint32_t place)
{
    const uint32_t corner = f->corners.items[place], words = f->wave.words;
    uint64_t *bits = ug_wave_bits(&f->wave, place), wet = 0;
    for (uint32_t word = 0; word < words; word++) {
        bits[word] = UINT64_MAX;
        for (size_t i = 0; i < f->patterns.blocks.volume; i++) {
            const uint8_t depth = f->depths.kinds[corner + f->offsets[i]];
            bits[word] &= f->fitting[(i * DEPTHS + depth) * words + word];
        }
        wet |= bits[word] & f->wet[word];
    }
    const bool stays_dry = wet && is_wide_open(f, corner);
    for (uint32_t word = 0; stays_dry && word < words; word++) {
        bits[word] &= ~f->wet[word];
    }
}

/* The corners are sorted, so the neighbours along each axis are found by a second walk of them. */
static bool open_wave(furnisher *f)
{
    ug_wave *wave = &f->wave;
    const uint32_t *corners = f->corners.items, count = (uint32_t)f->corners.count;
    const uint32_t steps[3] = {1, f->depths.size[0], f->depths.size[0] * f->depths.size[1]};
    uint32_t ahead[3] = {0};
    *wave = (ug_wave){.patterns = &f->patterns,
                      .count = count,
                      .urgent = f->wet,
                      .attempts = 200,
                      .backtracks = 2};
    if (!ug_wave_open(f->build, wave)) {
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
        allow_patterns(f, place);
        if (place % 4096 == 0 && !ug_progress(f->build, 0)) {
            return false;
        }
    }
    return true;
}

bool ug_furnish_solve(ug_build *build, const ug_furnished_cave_def *def, const ug_cells *sample,
                      const ug_cells *cave, float cell_size, uint8_t *wanted)
{
    furnisher f = {.build = build,
                   .def = def,
                   .pool_radius = (int32_t)ug_clamp(def->pool_width / cell_size / 2, 1, 4096)};
    if (!(learn(&f, sample) && ug_stage(build, "collapse") && measure_reach(&f, sample)
          && sort_by_needs(&f) && measure_depths(build, cave, &f.depths) && find_places(&f)
          && open_wave(&f))) {
        return false;
    }
    const ug_wave_outcome outcome = ug_wave_solve(build, &f.wave, ug_key(build->seed, "furnish"));
    if (outcome != UG_WAVE_SOLVED) {
        return outcome != UG_WAVE_FAILED
            && ug_warn(build, &def->pattern_size,
                       "the things found no arrangement, so the cave is bare; lower the density "
                       "or pattern_size");
    }
    for (uint32_t place = 0; place < f.wave.count; place++) {
        const uint32_t pattern = ug_wave_pattern(&f.wave, place);
        for (uint32_t i = 0; pattern != BARE && i < f.patterns.blocks.volume; i++) {
            wanted[f.corners.items[place] + f.offsets[i]] =
                ug_pattern_cells(&f.patterns, pattern)[i];
        }
    }
    return true;
}
