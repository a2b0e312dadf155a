#include "core/vec.h"
#include "result/cell_grid.h"
#include "support/scripts.h"

#define FURNISHED "scripts/cells/furnished.lua"
#define AUTOMATON \
    "ug.automaton { size = {18, 9, 18}, density = 0.43, boundary = 'alive', surface = 'faceted', " \
    "detail = 1 }"
#define GRAMMAR "ug.cave { axiom = 'F+F', size = 32, radius = 4, lods = 1, surface = 'smooth' }"

/* A stalagmite and a chest that only ever stand side by side. */
#define ROWS(row) row " " row " "
#define LAYER(rim, middle) "'" ROWS(rim) middle " " ROWS(rim) "', "
#define BED LAYER("######", "######")
#define SKY LAYER("......", "......")
#define PAIRS(cave) \
    "return ug.furnished_cave { cave = " cave ", density = 1, things = { ug.furnishing { symbol " \
    "= 'A' }, ug.furnishing { symbol = 'c', shape = 'chest' } }, pattern_size = 3, layers = " \
    "{ " BED BED LAYER("......", "..Ac..") LAYER("......", "..A...") SKY SKY "} }"

/* A level maze, and things that would gladly stand anywhere in it. */
#define MAZE \
    "return ug.furnished_cave { density = 1, things = { ug.furnishing { symbol = 'I' } }, " \
    "layers = { '### ### ###', '... .I. ...', '### ### ###' }, cave = ug.automaton { " \
    "size = {40, 3, 40}, density = 0.08, generations = 0, cell_size = 0.5, " \
    "pinned = { 0,0,0, 39,0,39, 1,  0,2,0, 39,2,39, 1 } } }"

enum { AIR, ROCK, STALAGMITE, STALACTITE, PILLAR, CHEST, WATER, KINDS };

static bool has_room(const ug_cells *cells, const int32_t at[3], int32_t width)
{
    for (int32_t i = 0; i < width * width; i++) {
        const uint32_t x = (uint32_t)(at[0] + i % width), z = (uint32_t)(at[2] + i / width);
        const uint8_t kind = ug_cells_at(cells, (int32_t)x, at[1], (int32_t)z);
        if (x >= cells->size[0] || (uint32_t)at[1] >= cells->size[1] || z >= cells->size[2]
            || (kind != AIR && kind != WATER)) {
            return false;
        }
    }
    return true;
}

/* Numbers the regions in which a square of that width can move, by a plain flood. */
static uint32_t *number_regions(const ug_cells *cells, int32_t width)
{
    const uint32_t *size = cells->size, count = (uint32_t)ug_cells_count(cells);
    int32_t(*stack)[3] = calloc(6 * (size_t)count + 1, sizeof *stack);
    uint32_t *regions = calloc(count + 1, sizeof *regions);
    require(stack && regions && size[0] > 0 && size[1] > 0);
    for (uint32_t first = 0; first < count; first++) {
        stack[0][0] = (int32_t)(first % size[0]);
        stack[0][1] = (int32_t)(first / size[0] % size[1]);
        stack[0][2] = (int32_t)(first / size[0] / size[1]);
        for (size_t depth = 1; depth-- > 0;) {
            const int32_t at[3] = {stack[depth][0], stack[depth][1], stack[depth][2]};
            const size_t cell = ug_cells_index(cells, at[0], at[1], at[2]);
            if (has_room(cells, at, width) && !regions[cell]) {
                regions[cell] = first + 1;
                for (int side = 0; side < 6; side++, depth++) {
                    memcpy(stack[depth], at, sizeof at);
                    stack[depth][side / 2] += side % 2 ? 1 : -1;
                }
            }
        }
    }
    free(stack);
    return regions;
}

/* Positions that were joined, and are still free, must still be joined. */
static void assert_no_way_is_blocked(const ug_cells *bare, const ug_cells *full, int32_t width)
{
    uint32_t *before = number_regions(bare, width), *after = number_regions(full, width);
    uint32_t *became = calloc(ug_cells_count(bare) + 1, sizeof *became);
    require(became);
    size_t cut_off = 0;
    for (size_t i = 0; i < ug_cells_count(bare); i++) {
        became[before[i]] = became[before[i]] ? became[before[i]] : after[i];
        cut_off += after[i] && after[i] != became[before[i]];
    }
    assert_int_equal(cut_off, 0);
    free(before);
    free(after);
    free(became);
}

static void count_things(const ug_cells *cells, size_t counts[KINDS])
{
    const int32_t *size = (const int32_t *)cells->size;
    size_t loose = 0;
    for (int32_t i = 0; i < (int32_t)ug_cells_count(cells); i++) {
        const int32_t x = i % size[0], y = i / size[0] % size[1], z = i / size[0] / size[1];
        const uint8_t kind = cells->kinds[i];
        counts[kind]++;
        for (int side = 0; kind > ROCK && side < 6; side++) {
            const int32_t step = side % 2 ? 1 : -1;
            int32_t at[3] = {x, y, z};
            at[side / 2] += step;
            const bool is_outside = at[side / 2] < 0 || at[side / 2] == size[side / 2];
            const uint8_t beside = is_outside ? ROCK : ug_cells_at(cells, at[0], at[1], at[2]);
            const bool is_held = side == 2 ? kind != STALACTITE
                               : side == 3 ? kind == STALACTITE || kind == PILLAR
                                           : kind == WATER;
            loose += is_held && beside != kind && beside != ROCK;
        }
    }
    assert_int_equal(loose, 0);
}

TEST(rock_stays_things_are_held_by_it_and_no_way_is_blocked)
{
    size_t counts[KINDS] = {0};
    for (uint64_t seed = 1; seed <= 100; seed++) {
        const ug_result *bare = script_generate("return " AUTOMATON, .seed = seed);
        const ug_result *full = script_generate(FURNISHED, .seed = seed,
                                                .settings = {{"cave", AUTOMATON},
                                                             {"density", "0.05"},
                                                             {"things.3.weight", "5"},
                                                             {"pool_width", "6"}});
        require(bare->cells && full->cells && full->warning_count == 0);
        size_t rock_changes = 0;
        for (size_t i = 0; i < ug_cells_count(bare->cells); i++) {
            rock_changes += (bare->cells->kinds[i] == ROCK) != (full->cells->kinds[i] == ROCK);
        }
        assert_int_equal(rock_changes, 0);
        assert_true(result_stat(full, "furnishings") > 0);
        count_things(full->cells, counts);
        assert_no_way_is_blocked(bare->cells, full->cells, 1);
        ug_result_release(bare);
        ug_result_release(full);
    }
    for (int kind = STALAGMITE; kind < KINDS; kind++) {
        assert_in_range(counts[kind], 20, SIZE_MAX);
    }
}

TEST(a_way_keeps_its_width)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        const ug_result *bare = script_generate(MAZE, .seed = seed, .settings = {{"density", "0"}});
        const ug_result *full = script_generate(
            MAZE, .seed = seed, .settings = {{"clearance", seed % 2 ? "1" : "1.5"}});
        assert_true(result_stat(full, "furnishings") > 20);
        assert_no_way_is_blocked(bare->cells, full->cells, seed % 2 ? 2 : 3);
        ug_result_release(bare);
        ug_result_release(full);
    }
}

static float distance_to_vertices(const ug_result *result, ug_vec3 point)
{
    float nearest = INFINITY;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_section *section = result->components[i].mesh.lods[0].sections;
        for (uint32_t j = 0; j < section->vertex_count; j++) {
            nearest = fminf(nearest, ug_distance(section->positions[j], point));
        }
    }
    return nearest;
}

TEST(a_grammar_cave_keeps_its_voxels_and_neighbours_follow_the_sample)
{
    const ug_result *bare = script_generate("return " GRAMMAR);
    const ug_result *full = script_generate(PAIRS(GRAMMAR));
    const ug_cells *cells = full->cells;
    const size_t row = cells->size[0], layer = row * cells->size[1];
    size_t open = 0, chests = 0;
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        const uint8_t *kind = &cells->kinds[i];
        open += *kind != ROCK;
        if (*kind == 3) {
            chests++;
            assert_true(kind[-1] == 2 || kind[1] == 2 || *(kind - layer) == 2 || kind[layer] == 2);
        }
    }
    assert_int_equal(open, result_stat(bare, "open_voxels"));
    const ug_component *placed = &full->components[full->component_count - 1];
    assert_true(chests > 3 && placed->instance_count == chests);
    for (size_t i = 0; i < chests; i++) {
        assert_true(distance_to_vertices(bare, placed->instances[i].position) < 0.6F);
    }
    ug_result_release(bare);
    ug_result_release(full);
}

TEST(faults_are_named)
{
    assert_script_fails("there is no cave", "return ug.furnished_cave {}");
    assert_script_fails("there is no sample", "return ug.furnished_cave { cave = " AUTOMATON " }");
    assert_script_fails("no known symbol", MAZE, .settings = {{"things.1.symbol", "x"}});
    assert_script_fails("'#' is taken", MAZE, .settings = {{"things.1.symbol", "#"}});
    assert_script_fails("cells of kind 9", MAZE, .settings = {{"painted", "0,0,0,0,0,0,9"}});
}

RUN_TESTS(cmocka_unit_test(rock_stays_things_are_held_by_it_and_no_way_is_blocked),
          cmocka_unit_test(a_way_keeps_its_width),
          cmocka_unit_test(a_grammar_cave_keeps_its_voxels_and_neighbours_follow_the_sample),
          cmocka_unit_test(faults_are_named))
