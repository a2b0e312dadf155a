#include "cell_grid.h"
#include "scripts.h"

#define CAVE "scripts/cells/furnished.lua"
#define SMALL \
    {"cave.size", "32"}, \
    { \
        "cave.radius", "3" \
    }

/* Counts the regions of cells that are air or water, by a plain flood. */
static uint32_t count_regions(const ug_cells *cells)
{
    size_t count = ug_cells_count(cells);
    const size_t steps[3] = {1, cells->size[0], (size_t)cells->size[0] * cells->size[1]};
    size_t *stack = calloc(6 * count + 1, sizeof *stack);
    bool *seen = calloc(count + 1, sizeof *seen);
    require(stack && seen);
    uint32_t regions = 0;
    for (size_t first = 0; first < count; first++) {
        stack[0] = first;
        for (size_t depth = 1; depth > 0;) {
            size_t cell = stack[--depth];
            if (cell < count && !seen[cell]
                && (cells->kinds[cell] == 0 || cells->kinds[cell] == 6)) {
                seen[cell] = true;
                regions += cell == first;
                for (int side = 0; side < 6; side++) {
                    stack[depth++] = side % 2 ? cell + steps[side / 2] : cell - steps[side / 2];
                }
            }
        }
    }
    free(stack);
    free(seen);
    return regions;
}

TEST(rock_stays_and_no_way_is_blocked)
{
    for (uint64_t seed = 1; seed <= 100; seed++) {
        const ug_result *bare =
            script_generate(CAVE, .seed = seed, .settings = {SMALL, {"density", "0"}});
        const ug_result *full =
            script_generate(CAVE, .seed = seed, .settings = {SMALL, {"density", "0.5"}});
        const ug_cells *before = ug_result_cells(bare);
        const ug_cells *after = ug_result_cells(full);
        require(before && after);
        size_t rock_changes = 0;
        size_t placed = 0;
        for (size_t i = 0; i < ug_cells_count(before); i++) {
            rock_changes += (before->kinds[i] == 1) != (after->kinds[i] == 1);
            placed += before->kinds[i] != after->kinds[i];
        }
        assert_int_equal(rock_changes, 0);
        assert_true(placed > 20);
        assert_true(count_regions(after) <= count_regions(before));
        ug_result_release(bare);
        ug_result_release(full);
    }
}

TEST(faults_are_named)
{
    assert_script_fails("there is no cave", "return ug.furnished_cave {}");
    assert_script_fails(
        "unknown symbol 'x'",
        "return ug.furnished_cave { cave = ug.cave { size = 32, radius = 3 }, columns = {'x.'} }");
}

RUN_TESTS(cmocka_unit_test(rock_stays_and_no_way_is_blocked), cmocka_unit_test(faults_are_named))
