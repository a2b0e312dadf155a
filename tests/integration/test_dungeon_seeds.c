/* The promises of every dungeon, over seeds:  test_dungeon_seeds [CRYPTS [SEEDS OF EACH LARGE]] */
#include "oracle/crossings.h"
#include "oracle/navigation.h"
#include "oracle/reference_visibility.h"
#include "support/scripts.h"

#include <stdio.h>

static long crypt_seeds = 2, large_seeds = 0;

/* Reports a broken promise and goes on, so that one run shows them all. */
static bool keeps_promises(script_run run, navigator walker)
{
    ug_error error;
    const ug_result *dungeon = script_try(run, &error);
    if (!dungeon) {
        print_error("seed %d: %s\n", (int)run.seed, error.message);
        return false;
    }
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    assert_true(ug_check(runtime, dungeon, 0, &audit, NULL));
    ug_runtime_destroy(runtime);
    int faults =
        (int)(audit.open_edges + audit.flipped_faces + audit.degenerate_faces + audit.bad_values);
    int crossings = (int)count_corridor_crossings(dungeon);
    int unreachable = count_unreachable_markers(dungeon, walker);
    int hidden = (int)reference_visibility(dungeon, 12, 100, run.seed).wrongly_hidden;
    bool kept = faults + crossings + unreachable + hidden == 0;
    if (!kept) {
        print_error(
            "%s, seed %d: %d faults of the mesh, %d crossings, %d out of reach, %d hidden\n",
            run.script, (int)run.seed, faults, crossings, unreachable, hidden);
    }
    ug_result_release(dungeon);
    return kept;
}

static const navigator stock_walker = {0.4F, 1.8F, 0.45F, 45};

static int count_broken(const char *script, long seeds)
{
    int broken = 0;
    for (long seed = 1; seed <= seeds; seed++) {
        broken += !keeps_promises((script_run){script, .seed = (uint64_t)seed}, stock_walker);
    }
    return broken;
}

TEST(crypts_are_sealed_uncrossed_and_walkable)
{
    assert_int_equal(count_broken("scripts/dungeons/crypt.lua", crypt_seeds), 0);
}

TEST(large_dungeons_are_too)
{
    const char *const scripts[] = {"scripts/dungeons/ascending.lua", "scripts/dungeons/ring.lua",
                                   "scripts/dungeons/deep.lua", "scripts/dungeons/wide.lua",
                                   "scripts/dungeons/sphere.lua"};
    int broken = 0;
    for (size_t i = 0; i < UG_COUNT(scripts); i++) {
        broken += count_broken(scripts[i], large_seeds);
    }
    assert_int_equal(broken, 0);
}

#define SHAFT \
    "return ug.dungeon { room_count = 4, cave = { axiom = 'F^(90)FF&(90)F', radius = 11, size = " \
    "150 } }"

TEST(so_are_steep_caves_other_voxels_and_other_walkers)
{
    int broken = 0;
    for (uint64_t seed = 1; seed <= 1 + (uint64_t)crypt_seeds / 20; seed++) {
        broken += !keeps_promises((script_run){SHAFT, seed, .settings = {{"cave.voxel_size", "1"}}},
                                  stock_walker);
        broken += !keeps_promises(
            (script_run){SHAFT, seed, .settings = {{"cave.surface", "smooth"}}}, stock_walker);
        broken += !keeps_promises(
            (script_run){
                SHAFT, seed,
                .settings = {{"walker", "{ radius = 0.6, height = 2.2, step = 0.3, slope = 25 }"}}},
            (navigator){0.6F, 2.2F, 0.3F, 25});
    }
    assert_int_equal(broken, 0);
}

TEST(so_are_caves_from_automata)
{
    const char *const scripts[] = {
        "return ug.dungeon { room_count = 3, cave = ug.automaton { size = {20, 8, 20}, density = "
        "0.45, boundary = 'alive', cell_size = 2, detail = 4, keep_largest = true } }",
        "return ug.dungeon { room_count = 3, cave = ug.automaton { rule = '2D/(<4)/(>4)/2/M', size "
        "= {24, 24}, boundary = 'alive', cell_size = 2, detail = 4, keep_largest = true } }"};
    for (size_t i = 0; i < UG_COUNT(scripts); i++) {
        assert_int_equal(count_broken(scripts[i], 1 + crypt_seeds / 4), 0);
    }
    /* The first round of tries finds no dock in this one. */
    assert_true(keeps_promises((script_run){.script = scripts[0], .seed = 10}, stock_walker));
}

/* The checks must be able to fail. */
TEST(a_shaft_without_trails_cannot_be_walked_and_a_moved_wall_is_seen)
{
    const ug_result *dungeon = script_generate(
        SHAFT, .seed = 1, .settings = {{"walkable", "false"}, {"link_chance", "0"}});
    assert_true(count_unreachable_markers(dungeon, stock_walker) > 0);
    const ug_component *corridor = dungeon->components;
    while (strcmp(corridor->name, "corridor_1") != 0) {
        corridor++;
    }
    corridor->mesh.lods[0].sections[0].positions[40].y += 9;
    corridor->mesh.lods[0].sections[0].positions[41].y -= 9;
    assert_true(count_corridor_crossings(dungeon) > 0);
    ug_result_release(dungeon);
}

int main(int count, char **arguments)
{
    crypt_seeds = count > 1 ? strtol(arguments[1], NULL, 10) : crypt_seeds;
    large_seeds = count > 2 ? strtol(arguments[2], NULL, 10) : large_seeds;
    if (large_seeds == 0) {
        cmocka_set_skip_filter("large_*");
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crypts_are_sealed_uncrossed_and_walkable),
        cmocka_unit_test(large_dungeons_are_too),
        cmocka_unit_test(so_are_steep_caves_other_voxels_and_other_walkers),
        cmocka_unit_test(so_are_caves_from_automata),
        cmocka_unit_test(a_shaft_without_trails_cannot_be_walked_and_a_moved_wall_is_seen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
