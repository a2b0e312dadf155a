/* The window check here shares no code with the solver: it compares cells with the typed text. */
#include "cell_grid.h"
#include "scripts.h"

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
        const ug_cells *cells = ug_result_cells(result);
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
    const ug_cells *cells = ug_result_cells(result);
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
    const ug_cells *cells = ug_result_cells(result);
    require(cells);
    double filled[2] = {0};
    for (uint32_t i = 0; i < 1600; i++) {
        filled[i / 800] += cells->kinds[i];
    }
    assert_near(filled[0] / 800, 0.9, 0.05);
    assert_near(filled[1] / 800, 0.5, 0.07);
    ug_result_release(result);
}

TEST(faults_are_named)
{
    assert_script_fails(
        "no pattern fits at cell (",
        "return ug.wfc { layers = {'#. .#'}, pattern_size = 2, periodic = true, size = {5, 5} }");
    assert_script_fails("kind 7 at cell (2, 3, 0)", FLAT
                        "zones = { ug.wfc_zone { from = {2, 3, 0}, kind = 7, fixed = true } } }");
    assert_script_fails("row 2 of layer 1", "return ug.wfc { layers = {'... ..'} }");
    assert_script_fails("add it to symbols", "return ug.wfc { layers = {'.x.'} }");
    assert_script_fails("1, 2, 4 or 8", FLAT "symmetry = 3 }");
}

RUN_TESTS(cmocka_unit_test(every_window_is_in_the_sample),
          cmocka_unit_test(ground_fixed_cells_samples_and_tiles_decide_the_output),
          cmocka_unit_test(zones_shift_weights), cmocka_unit_test(faults_are_named))
