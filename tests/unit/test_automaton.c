#include "asset/cells_load.h"
#include "asset/file.h"
#include "asset/vox.h"
#include "core/random.h"
#include "generators/automaton/automaton.h"
#include "oracle/reference_life.h"
#include "support/scripts.h"

#define CAVE_2D \
    "return ug.automaton { rule = '4-8/5-8/2/M', size = { 40, 30 }, boundary = 'alive', "

static ug_cells grow(ug_build *build, const char *script)
{
    ug_cells cells;
    require(ug_automaton_grow(build, script_definition(build, script).def, &cells));
    return cells;
}

TEST(a_glider_moves_one_cell_in_four_generations_and_round_a_torus)
{
    static const char *const rules[] = {"2D/((<2),(>3))/(=3)/2/M", "2-3/3/2/M",
                                        "2d / (<2),(>3) / (>2)&(<=3) / 2 / m"};
    static const int glider[] = {1, 10, 16, 17, 18};
    ug_build *build = build_open(1, 1);
    for (size_t i = 0; i < UG_COUNT(rules); i++) {
        uint8_t kinds[64] = {0}, first[64] = {0}, moved[64] = {0};
        for (size_t j = 0; j < UG_COUNT(glider); j++) {
            kinds[glider[j]] = first[glider[j]] = moved[glider[j] + 9] = 1;
        }
        ug_cells cells = {.size = {8, 8, 1}, .flat = true, .kinds = kinds};
        ug_life_rule rule;
        require(ug_life_parse(build, &rules[i], true, &rule));
        require(ug_life_run(build, &rule, UG_BOUNDARY_DEAD, NULL, 4, &cells));
        assert_memory_equal(kinds, moved, 64);
        require(ug_life_run(build, &rule, UG_BOUNDARY_WRAP, NULL, 28, &cells));
        assert_memory_equal(kinds, first, 64);
    }
    build_close(build);
}

TEST(random_rules_agree_with_the_reference)
{
    static const uint32_t widths[] = {1, 7, 62, 63, 64, 65, 128};
    ug_build *build = build_open(1, 1);
    for (uint32_t i = 0; i < 336; i++) {
        const uint64_t key = ug_hash(5, i);
        const ug_life_rule rule = {(uint32_t)ug_hash(key, 0), (uint32_t)ug_hash(key, 1),
                                   key & 1 ? 2 : 5, key >> 1 & 1, key >> 2 & 1};
        const bool flat = key >> 3 & 1;
        uint8_t fast[128 * 30], slow[128 * 30], held[128 * 30];
        for (size_t j = 0; j < sizeof fast; j++) {
            fast[j] = slow[j] = ug_hash(key, j) % 16 <= i % 16;
            held[j] = ug_hash(key + 1, j) % 8 == 0;
        }
        ug_cells cells = {.size = {widths[i % 7], 6, flat ? 1 : 5}, .flat = flat, .kinds = fast};
        const uint8_t *pins = key >> 4 & 1 ? held : NULL;
        require(ug_life_run(build, &rule, (ug_boundary)(i % 3), pins, 4, &cells));
        cells.kinds = slow;
        reference_life_run(&rule, (ug_boundary)(i % 3), pins, 4, &cells);
        assert_memory_equal(fast, slow, sizeof fast);
    }
    build_close(build);
}

TEST(bad_definitions_name_their_fault)
{
    assert_script_fails("column 7", "return ug.automaton { rule = '4/4/2/X' }");
    assert_script_fails("column 3", "return ug.automaton { rule = '4/27/2/M' }");
    assert_script_fails("column 7", "return ug.automaton { rule = '2D/(<2/(=3)/2/M' }");
    assert_script_fails("column 1", "return ug.automaton { rule = '' }");
    assert_script_fails("is 3D",
                        "return ug.automaton { rule = '3D/(<2)/(=3)/2/M', size = { 4, 4 } }");
    assert_script_fails("two or three", "return ug.automaton { size = { 4 } }");
    assert_script_fails("more than", "return ug.automaton { size = { 4096, 4096, 4096 } }");
    assert_script_fails("outside the grid", CAVE_2D "pins = { { box = { { 40, 0 } } } } }");
}

TEST(regrowing_changes_its_box_alone_and_pins_hold)
{
    ug_build *build = build_open(1, 1);
#define PINNED CAVE_2D "pins = { { path = { { 0, 9 }, { 39, 9 } } } }, "
    const ug_cells before = grow(build, PINNED "}");
    const ug_cells after = grow(build, PINNED "regrow = { { box = { { 0, 0 }, { 19, 29 } } } } }");
    int changed[2] = {0};
    for (int i = 0; i < 40 * 30; i++) {
        changed[i % 40 / 20] += before.kinds[i] != after.kinds[i];
        assert_false(i / 40 == 9 && after.kinds[i]);
    }
    assert_true(changed[0] > 0);
    assert_int_equal(changed[1], 0);
    build_close(build);
}

static int fill(ug_cells *cells, int x, int y)
{
    if (x < 0 || y < 0 || x >= 40 || y >= 30 || cells->kinds[40 * y + x]) {
        return 0;
    }
    cells->kinds[40 * y + x] = 1;
    return 1 + fill(cells, x - 1, y) + fill(cells, x + 1, y) + fill(cells, x, y - 1)
         + fill(cells, x, y + 1);
}

typedef struct census {
    int caves, largest, open;
} census;

static census count_caves(ug_cells cells)
{
    census found = {0};
    for (int i = 0; i < 40 * 30; i++) {
        const int size = fill(&cells, i % 40, i / 40);
        found = (census){found.caves + (size > 0), UG_MAX(found.largest, size), found.open + size};
    }
    return found;
}

TEST(tunnels_after_regrowing_stay_in_the_box)
{
#define JOINED CAVE_2D "generations = 1, tunnels = true, keep_largest = true, "
    for (uint64_t seed = 1; seed <= 20; seed++) {
        ug_build *build = build_open(1, seed);
        const ug_cells before = grow(build, JOINED "}");
        const ug_cells after = grow(build, JOINED "regrown = { 10,0,0, 19,29,0, 1 } }");
        int changed[4] = {0};
        for (int i = 0; i < 40 * 30; i++) {
            changed[i % 40 / 10] += before.kinds[i] != after.kinds[i];
        }
        assert_true(changed[1] > 0);
        assert_int_equal(changed[0] + changed[2] + changed[3], 0);
        assert_int_equal(count_caves(after).caves, 1);
        build_close(build);
    }
}

TEST(one_cave_is_left_by_filling_or_by_digging)
{
    for (uint64_t seed = 1; seed <= 10; seed++) {
        ug_build *build = build_open(1, seed);
        const census all = count_caves(grow(build, CAVE_2D "generations = 1 }"));
        const census kept =
            count_caves(grow(build, CAVE_2D "generations = 1, keep_largest = true }"));
        const census dug = count_caves(
            grow(build, CAVE_2D "generations = 1, tunnels = true, tunnel_radius = 0 }"));
        assert_true(all.caves > 1 && dug.open > all.open);
        assert_int_equal(kept.open, all.largest);
        assert_int_equal(dug.caves, 1);
        build_close(build);
    }
}

TEST(every_surface_of_noise_is_sound)
{
    static const char *const surfaces[] = {"blocks", "marching_cubes", "faceted", "smooth"};
    ug_build *build = build_open(1, 1);
    for (size_t i = 0; i < 2 * UG_COUNT(surfaces); i++) {
        const ug_result *result = script_generate(
            i % 2 ? CAVE_2D "generations = 0 }"
                  : "return ug.automaton { size = { 14, 14, 14 }, generations = 0 }",
            .settings = {{"surface", surfaces[i / 2]}});
        ug_audit audit;
        require(ug_check(build->runtime, result, 0, &audit, NULL));
        assert_true(audit.triangles > 0);
        assert_int_equal(
            audit.open_edges + audit.flipped_faces + audit.degenerate_faces + audit.bad_values, 0);
        ug_result_release(result);
    }
    build_close(build);
}

TEST(a_dungeon_docks_to_an_automaton)
{
    const ug_result *result = script_generate(
        "return ug.dungeon { cave = ug.automaton { rule = '4-8/5-8/2/M', size = { 40, 40 }, "
        "density = 0.42, "
        "boundary = 'alive', keep_largest = true, cell_size = 2, detail = 4, height = 3 } }");
    assert_true(result_stat(result, "rooms") > 0 && result_stat(result, "open_voxels") > 0);
    ug_result_release(result);
}

TEST(files_give_back_their_cells_and_cut_ones_are_refused)
{
    static const char *const paths[] = {UG_TEST_OUTPUT "/cells.png", UG_TEST_OUTPUT "/cells.vox"};
    ug_build *build = build_open(1, 1);
    for (int i = 0; i < 2; i++) {
        const ug_export_node node = {
            .name = "cells",
            .result = script_generate(
                i ? "return ug.automaton { rule = '4/4/5/M', size = { 5, 6, 7 }, generations = 2 }"
                  : CAVE_2D "}")};
        const ug_export_options options = {
            .size = sizeof options, .path = paths[i], .nodes = &node, .node_count = 1};
        const ug_cells *kept = node.result->cells;
        ug_cells read;
        require(ug_export(build->runtime, &options, NULL)
                && ug_cells_load(build, (ug_location){0}, paths[i], true, &read));
        assert_memory_equal(read.size, kept->size, sizeof read.size);
        assert_memory_equal(read.kinds, kept->kinds, ug_cells_count(kept));
        assert_int_equal(read.palette[1], kept->palette[1]);
        ug_result_release(node.result);
    }
    ug_bytes bytes;
    require(ug_file_read(build, paths[1], (ug_location){0}, &bytes));
    for (size_t size = 4; size < bytes.size; size += 13) {
        ug_build *cut = build_open(1, 1);
        ug_cells read;
        assert_false(ug_vox_decode(cut, (ug_location){0}, "cut.vox", bytes.data, size, &read));
        assert_contains(cut->error.message, "cut short");
        build_close(cut);
    }
    ug_cells huge;
    bytes.data[35] = 1; /* the highest byte of the width */
    assert_false(ug_vox_decode(build, (ug_location){0}, "huge.vox", bytes.data, bytes.size, &huge));
    assert_contains(build->error.message, "from 1 to 256");
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(a_glider_moves_one_cell_in_four_generations_and_round_a_torus),
          cmocka_unit_test(random_rules_agree_with_the_reference),
          cmocka_unit_test(bad_definitions_name_their_fault),
          cmocka_unit_test(regrowing_changes_its_box_alone_and_pins_hold),
          cmocka_unit_test(tunnels_after_regrowing_stay_in_the_box),
          cmocka_unit_test(one_cave_is_left_by_filling_or_by_digging),
          cmocka_unit_test(every_surface_of_noise_is_sound),
          cmocka_unit_test(a_dungeon_docks_to_an_automaton),
          cmocka_unit_test(files_give_back_their_cells_and_cut_ones_are_refused))
