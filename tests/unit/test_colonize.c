#include "oracle/reference_colonize.h"
#include "support/scripts.h"

#include <stdio.h>

#define ROOF "ug.box { center = { 0, 1.5, 0 }, size = { 3, 0.01, 3 } }"
#define BALL "ug.sphere { center = { 0, 5, 0 }, radius = 3, points = 250 }"

typedef struct grown {
    ug_build *build;
    ug_skeleton tree;
    uint32_t points_left;
} grown;

/* Also demands the reference implementation's result. */
static grown grow(const char *properties, uint64_t seed)
{
    char source[1000];
    snprintf(source, sizeof source,
             "return ug.colonized_tree { volumes = { " BALL " }, step = 0.3, %s }", properties);
    grown result = {.build = build_open(1, seed)};
    ug_object definition = script_definition(result.build, source);
    const ug_colony_def *def = ug_find_part(definition.type, definition.def, &ug_colony_class);
    ug_attractors attractors;
    require(ug_sample_attractors(result.build, &def->volumes, &attractors));
    require(ug_colonize(result.build, def, &attractors, &result.tree, &result.points_left));

    ug_skeleton expected;
    uint32_t expected_left;
    reference_colonize(result.build, def, &attractors, &expected, &expected_left);
    assert_int_equal(result.tree.nodes.count, expected.nodes.count);
    assert_int_equal(result.points_left, expected_left);
    for (size_t i = 0; i < expected.nodes.count; i++) {
        assert_int_equal(result.tree.nodes.items[i].parent, expected.nodes.items[i].parent);
        assert_memory_equal(&result.tree.nodes.items[i].position, &expected.nodes.items[i].position,
                            sizeof(ug_vec3));
    }
    return result;
}

TEST(the_grid_finds_what_comparing_all_pairs_finds)
{
    const char *const cases[] = {
        "",
        "influence_radius = 50",
        "influence_radius = 0.9, kill_radius = 0.35",
        "tropism = { 0.3, -0.4, 0 }",
        "max_idle = 1",
        "max_idle = 3, max_children = 2",
        "max_depth = 2, weighted_growth = true",
        "max_iterations = 7",
        "max_children = 1",
        "trunk_height = 3",
        "trunk_height = 2.5, leader = 0.8, max_idle = 3",
        "leader = 1, obstacles = { ug.sphere { center = { 0, 4, 0 }, radius = 1 } }",
        "obstacles = { ug.box { center = { 0, 1, 0 }, size = { 2, 0.01, 2 } } }",
        "volumes = { ug.cone { radius = 2, points = 30, added_points = 200 } }",
        "max_idle = 2, volumes = { ug.box { points = 50, added_points = 99, adding_rounds = 9 } }",
        "volumes = { ug.ellipsoid { points = 200, shell = 0.5 }, ug.box { exclude = true } }",
        "volumes = { ug.cylinder { center = { 2, 4, 0 }, height = 0.001, points = 200 } }",
    };
    for (size_t i = 0; i < 2 * UG_COUNT(cases); i++) {
        grown result = grow(cases[i / 2], i);
        if (result.tree.nodes.count <= 5) {
            fail_msg("next to nothing grows with %s", cases[i / 2]);
        }
        build_close(result.build);
    }
}

TEST(limbs_reach_volumes_that_are_out_of_range)
{
    grown result = grow("max_idle = 4, volumes = { " BALL
                        ", ug.sphere { center = { 12, 8, 0 }, radius = 1, points = 50 } }",
                        1);
    assert_in_range(result.points_left, 0, 5);
    assert_near(result.tree.nodes.items[1].position.y, 0.3, 0.1);
    build_close(result.build);
}

TEST(a_node_between_two_attractors_ends)
{
    grown result = grow("influence_radius = 9, kill_radius = 0.2, max_children = 100, volumes = {"
                        "ug.sphere { center = { -1, 2, 0 }, radius = 0.001, points = 1 },"
                        "ug.sphere { center = { 1, 2, 0 }, radius = 0.001, points = 1 } }",
                        1);
    assert_int_equal(result.points_left, 0);
    assert_in_range(result.tree.nodes.count, 8, 30);
    build_close(result.build);
}

TEST(limits_hold)
{
    grown result = grow("max_children = 2, max_depth = 2", 1);
    int children[2000] = {0};
    int depths[2000] = {0};
    int deepest = 0;
    for (size_t i = 1; i < result.tree.nodes.count; i++) {
        uint32_t parent = result.tree.nodes.items[i].parent;
        depths[i] = depths[parent] + (children[parent]++ > 0);
        deepest = UG_MAX(deepest, depths[i]);
        assert_in_range(children[parent], 1, 2);
    }
    assert_int_equal(deepest, 2);
    build_close(result.build);
}

TEST(the_crown_grows_around_a_thin_roof)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        grown result = grow(seed % 2 ? "leader = 0.5, obstacles = { " ROOF " }"
                                     : "influence_radius = 1.2, obstacles = { " ROOF " }",
                            seed);
        const ug_node *nodes = result.tree.nodes.items;
        for (size_t i = 1; i < result.tree.nodes.count; i++) {
            for (int part = 0; part <= 10; part++) {
                ug_vec3 p =
                    ug_lerp(nodes[nodes[i].parent].position, nodes[i].position, (float)part / 10);
                assert_true(fabsf(p.x) > 1.7F || fabsf(p.z) > 1.7F || fabsf(p.y - 1.5F) > 0.2F);
            }
        }
        assert_in_range(result.points_left, 0, 25);
        build_close(result.build);
    }
    assert_script_fails("the root is inside an obstacle",
                        "return ug.colonized_tree { obstacles = { ug.box { center = 0 } } }");
}

TEST(limbs_leave_the_leader_at_several_heights_above_a_bare_trunk)
{
    grown result = grow("trunk_height = 3, leader = 0.9", 1);
    const ug_node *nodes = result.tree.nodes.items;
    float lowest = FLT_MAX;
    float highest = 0;
    for (size_t i = 1; i < result.tree.nodes.count; i++) {
        if (nodes[i].is_lateral) {
            lowest = ug_min(lowest, nodes[nodes[i].parent].position.y);
            highest = ug_max(highest, nodes[nodes[i].parent].position.y);
        }
    }
    assert_near(lowest, 3.15, 0.15);
    assert_true(highest > 6);
    build_close(result.build);
}

TEST(the_large_sphere_fills_as_other_implementations_fill_it)
{
    const ug_result *tree = script_generate("scripts/trees/classic/colonized.lua", .seed = 1);
    assert_near(result_stat(tree, "segments"), 6280, 300);
    assert_in_range(result_stat(tree, "points_left"), 0, 22);
    ug_result_release(tree);
}

RUN_TESTS(cmocka_unit_test(the_crown_grows_around_a_thin_roof),
          cmocka_unit_test(limbs_leave_the_leader_at_several_heights_above_a_bare_trunk),
          cmocka_unit_test(the_grid_finds_what_comparing_all_pairs_finds),
          cmocka_unit_test(limbs_reach_volumes_that_are_out_of_range),
          cmocka_unit_test(a_node_between_two_attractors_ends), cmocka_unit_test(limits_hold),
          cmocka_unit_test(the_large_sphere_fills_as_other_implementations_fill_it))
