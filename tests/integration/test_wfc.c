/* The window check here shares no code with the solver: it compares cells with the typed text. */
#include "result/cell_grid.h"
#include "support/scripts.h"

#define ROOMS "...#.... ...#.... .#####.. .#####.. ######## .#####.. ...#.... ...#.... "
#define BARE "........ ........ ........ ........ ........ ........ ........ ........ "
#define POST "........ ........ ........ ...#.... ........ ........ ........ ........ "
#define FLAT "return ug.wfc { layers = {'" ROOMS "'}, size = {20, 16}, "
#define SOLID \
    "return ug.wfc { layers = {'" ROOMS "','" POST "','" POST "','" BARE "','" BARE \
    "'}, size = {12, 10, 12}, "

/* Variants 0 to 7 are the symmetries of a square, as flips and a swap. */
static bool matches(const ug_cells *cells, uint32_t cell, uint32_t origin, uint32_t variant)
{
    const char *text = ROOMS POST POST BARE BARE;
    const uint32_t *size = cells->size;
    for (uint32_t i = 0; i < (cells->flat ? 9U : 27U); i++) {
        uint32_t column = i % 3, row = i / 3 % 3, layer = i / 9;
        uint32_t x = (cell + column) % size[0];
        uint32_t y = (cell / size[0] + (cells->flat ? row : layer)) % size[1];
        uint32_t z = (cell / size[0] / size[1] + row) % size[2];
        column = variant & 1 ? 2 - column : column;
        row = variant & 2 ? 2 - row : row;
        uint32_t u = (origin + (variant & 4 ? row : column)) % 8;
        uint32_t v = (origin / 8 + (variant & 4 ? column : row)) % 8;
        if ((text[(origin / 64 + layer) % 5 * 72 + v * 9 + u] == '#')
            != cells->kinds[ug_cells_index(cells, x, y, z)]) {
            return false;
        }
    }
    return true;
}

static void check_windows(const char *script, uint32_t variants, bool periodic)
{
    uint64_t previous = 0;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        const ug_result *result = script_generate(script, .seed = seed);
        const ug_cells *cells = result->cells;
        require(cells);
        for (uint32_t cell = 0; cell < ug_cells_count(cells); cell++) {
            bool found = !periodic && (cell % 20 > 17 || cell / 20 > 13);
            for (uint32_t i = 0; !found && i < (cells->flat ? 64 : 320) * variants; i++) {
                uint32_t origin = i / variants;
                found = (periodic || (origin % 8 < 6 && origin / 8 < 6))
                     && matches(cells, cell, origin, i % variants);
            }
            assert_true(found);
        }
        uint64_t hash = ug_result_hash(result);
        assert_true(!periodic || variants == 1 || hash != previous);
        previous = hash;
        ug_result_release(result);
    }
}

TEST(every_window_is_in_the_sample)
{
    check_windows(FLAT "periodic = true }", 1, true);
    check_windows(FLAT "periodic = true, symmetry = 8 }", 8, true);
    check_windows(FLAT "symmetry = 8 }", 8, false);
    check_windows(SOLID "periodic = true, symmetry = 8 }", 8, true);
}

static void check_cells(const char *script, const char *expected)
{
    const ug_result *result = script_generate(script);
    const ug_cells *cells = result->cells;
    require(cells && ug_cells_count(cells) == strlen(expected));
    for (size_t i = 0; expected[i]; i++) {
        assert_int_equal(cells->kinds[i], expected[i] - '0');
    }
    ug_result_release(result);
}

TEST(ground_fixed_cells_samples_and_tiles_decide_the_output)
{
    check_cells(
        "return ug.wfc { layers = {'.. .. ##'}, pattern_size = 2, ground = true, size = {2, 4} }",
        "00000011");
    check_cells("return ug.wfc { layers = {'.. ..'}, samples = { ug.wfc_sample { layers = {'#. "
                ".#'} } }, pattern_size = 2, periodic = true, size = {4, 2}, zones = { ug.wfc_zone "
                "{ to = 0, fixed = true } } }",
                "10100101");
    check_cells("return ug.wfc { layers = {'#..# #..#'}, pattern_size = 2, edge_matched = true, "
                "size = {7, 2}, zones = { ug.wfc_zone { to = 0, fixed = true } } }",
                "10011001001100");
}

TEST(zones_shift_weights)
{
    const ug_result *result =
        script_generate("return ug.wfc { layers = {'#.'}, pattern_size = 1, size = {40, 40}, zones "
                        "= { ug.wfc_zone { to = {39, 19, 0}, weight = 9 } } }");
    const ug_cells *cells = result->cells;
    require(cells);
    double filled[2] = {0};
    for (uint32_t i = 0; i < 1600; i++) {
        filled[i / 800] += cells->kinds[i];
    }
    assert_near(filled[0] / 800, 0.9, 0.05);
    assert_near(filled[1] / 800, 0.5, 0.07);
    ug_result_release(result);
}

typedef struct window {
    uint8_t kinds[27];
} window;

static window window_at(const ug_cells *cells, size_t cell, uint32_t variant)
{
    const uint32_t *size = cells->size;
    window seen = {0};
    for (uint32_t i = 0; i < (cells->flat ? 9U : 27U); i++) {
        uint32_t a = variant & 1 ? 2 - i % 3 : i % 3, b = variant & 2 ? 2 - i / 3 % 3 : i / 3 % 3;
        uint32_t across = variant & 4 ? b : a, along = variant & 4 ? a : b;
        seen.kinds[i] =
            cells->kinds[ug_cells_index(cells, (cell + across) % size[0],
                                        (cell / size[0] + (cells->flat ? along : i / 9)) % size[1],
                                        (cell / size[0] / size[1] + along) % size[2])];
    }
    return seen;
}

static int compare_windows(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(window));
}

/* For a periodic collapse of any sample, with 1 or 8 variants. Releases the result. */
static void check_against_sample(const ug_result *result, uint32_t variants)
{
    const size_t count = ug_cells_count(result->sample) * variants;
    window *known = calloc(count + 1, sizeof *known);
    require(known);
    for (size_t i = 0; i < count; i++) {
        known[i] = window_at(result->sample, i / variants, i % variants);
    }
    qsort(known, count, sizeof *known, compare_windows);
    for (size_t cell = 0; cell < ug_cells_count(result->cells); cell++) {
        const window seen = window_at(result->cells, cell, 0);
        assert_non_null(bsearch(&seen, known, count, sizeof *known, compare_windows));
    }
    free(known);
    ug_result_release(result);
}

/* Rings must close, also across the seams, which takes backtracking and clearing. */
#define RINGS \
    "return ug.wfc { layers = {'..###.... .#...#... #..o..#.. #.ooo.#.. #..o..#.. .#...#... " \
    "..###.... ......... .........'}, symbols = '#o', periodic = true, size = {31, 29}, "

#define NOISE \
    "local t = {} for i = 1, 22 * 22 do t[i] = ('.abc'):sub(math.random(4)):sub(1, 1) .. " \
    "(i % 22 == 0 and ' ' or '') end return ug.wfc { layers = {table.concat(t)}, symbols = " \
    "'abc', " \
    "symmetry = 8, periodic = true, size = {22, 22} }"

TEST(hard_and_large_samples_are_followed_too)
{
    for (uint64_t seed = 1; seed <= 8; seed++) {
        check_against_sample(script_generate(RINGS "symmetry = 8 }", .seed = seed), 8);
        check_against_sample(script_generate(RINGS "backtracks = 0 }", .seed = seed), 1);
    }
    const ug_result *noise = script_generate(NOISE);
    assert_true(result_stat(noise, "patterns") > 2048);
    check_against_sample(noise, 8);
    check_against_sample(
        script_generate("scripts/cells/hall.lua", .settings = {{"ground", "false"}}), 8);
}

TEST(regrowing_changes_its_box_alone_and_pins_and_paint_hold)
{
#define PINNED FLAT "symmetry = 8, periodic = true, pinned = { 7,7,0, 8,7,0, 1,  8,7,0, 8,7,0, 0 },"
    const ug_result *before = script_generate(PINNED "}");
    const ug_result *after = script_generate(PINNED "regrown = { 14,13,0, 2,1,0, 1 } }");
    size_t changed[2] = {0};
    for (uint32_t i = 0; i < 20 * 16; i++) {
        changed[i % 20 >= 2 && i % 20 <= 14 && i / 20 >= 1 && i / 20 <= 13] +=
            before->cells->kinds[i] != after->cells->kinds[i];
    }
    assert_true(changed[0] == 0 && changed[1] > 0);
    assert_true(ug_cells_at(after->cells, 7, 7, 0) == 1 && ug_cells_at(after->cells, 8, 7, 0) == 0);
    ug_result_release(before);
    check_against_sample(after, 8);
    check_cells("return ug.wfc { layers = {'.. ..'}, painted = { 0,1,0, 9,1,0, 1 }, "
                "pattern_size = 2, size = {3, 2} }",
                "000111");
}

static uint64_t hash_on(ug_runtime *runtime, const char *source, uint64_t seed, bool learns)
{
    const ug_request request = {
        .size = sizeof request, .script = "test.lua", .source = source, .seed = seed};
    const ug_result *result = ug_generate(runtime, &request, NULL);
    require(result);
    bool learned = false;
    for (uint32_t i = 0; i < result->stage_count; i++) {
        learned |= strcmp(result->stages[i].name, "learn") == 0;
    }
    assert_int_equal(learned, learns);
    const uint64_t hash = ug_result_hash(result);
    ug_result_release(result);
    return hash;
}

TEST(patterns_are_learned_once_and_give_the_same_bytes)
{
    const char *const scripts[] = {FLAT "}",
                                   FLAT "symmetry = 8 }",
                                   FLAT "sample_wraps = true }",
                                   FLAT "pattern_size = 2 }",
                                   FLAT "pattern_size = 2, edge_matched = true }",
                                   FLAT "sample_wraps = true, painted = { 0,0,0, 0,0,0, 1 } }",
                                   SOLID "periodic = true }"};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    for (uint64_t seed = 1; seed <= 2; seed++) {
        for (size_t i = 0; i < UG_COUNT(scripts); i++) {
            assert_int_equal(hash_on(runtime, scripts[i], seed, seed == 1),
                             script_hash(scripts[i], .seed = seed));
        }
    }
    ug_runtime_destroy(runtime);
}

TEST(faults_are_named)
{
    assert_script_fails(
        "no pattern fits at cell (",
        "return ug.wfc { layers = {'#. .#'}, pattern_size = 2, periodic = true, size = {5, 5} }");
    assert_script_fails("kind 7 at cell (2, 3, 0)", FLAT
                        "zones = { ug.wfc_zone { from = {2, 3, 0}, kind = 7, fixed = true } } }");
    assert_script_fails("when the last attempt ended",
                        "return ug.wfc { layers = {'#. .#'}, pattern_size = 2, periodic = true, "
                        "size = {5, 5}, backtracks = 0 }");
    assert_script_fails("give seven to each", FLAT "pinned = { 1, 2 } }");
    assert_script_fails("mark 1 has the value 300", FLAT "painted = { 0,0,0, 0,0,0, 300 } }");
    assert_script_fails("row 2 of layer 1", "return ug.wfc { layers = {'... ..'} }");
    assert_script_fails("add it to symbols", "return ug.wfc { layers = {'.x.'} }");
    assert_script_fails("give whole numbers", FLAT "size = {20.5, 16} }");
    assert_script_fails("1, 2, 4 or 8", FLAT "symmetry = 3 }");
}

RUN_TESTS(cmocka_unit_test(every_window_is_in_the_sample),
          cmocka_unit_test(ground_fixed_cells_samples_and_tiles_decide_the_output),
          cmocka_unit_test(zones_shift_weights),
          cmocka_unit_test(hard_and_large_samples_are_followed_too),
          cmocka_unit_test(regrowing_changes_its_box_alone_and_pins_and_paint_hold),
          cmocka_unit_test(patterns_are_learned_once_and_give_the_same_bytes),
          cmocka_unit_test(faults_are_named))
