#include "core/vec.h"
#include "generators/scatter/poisson_disk.h"
#include "support/files.h"
#include "support/scripts.h"

#include <stdio.h>

#define POLE "ug.lsystem_tree { axiom = 'F', foliage = false }"
#define MAX_FEET 4000

/* Two grey pixels, black and white, as a TGA. */
static const char halves[] = {0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0, 0, -1};

static const ug_result *scatter(const char *properties)
{
    char source[1000];
    snprintf(source, sizeof source, "return ug.scatter { species = { 'pole.lua' }, %s }",
             properties);
    return files_generate((test_file[]){{"forest.lua", source, 0},
                                        {"pole.lua", "return " POLE, 0},
                                        {"halves.tga", halves, sizeof halves},
                                        {0}});
}

/* Releases the result. */
static size_t take_feet(const ug_result *result, ug_transform *feet)
{
    size_t count = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        for (uint32_t j = 0; j < result->components[i].instance_count; j++) {
            require(count < MAX_FEET);
            feet[count++] = result->components[i].instances[j];
        }
    }
    ug_result_release(result);
    return count;
}

static ug_transform feet[MAX_FEET], other_feet[MAX_FEET];

static int by_priority(const void *a, const void *b)
{
    uint64_t first = ((const ug_poisson_point *)a)->key;
    uint64_t second = ((const ug_poisson_point *)b)->key;
    return (first < second) - (first > second);
}

TEST(blue_noise_is_what_throwing_darts_in_order_gives)
{
    enum { SIDE = 100, BORDER = 14, CELLS = SIDE * SIDE };
    static ug_poisson_point darts[CELLS];
    for (int i = 0; i < CELLS; i++) {
        int x = i % SIDE - 50;
        int z = i / SIDE - 50;
        ug_candidate candidate = ug_poisson_disk_candidate(7, x, z);
        darts[i] =
            (ug_poisson_point){(float)x + candidate.x, (float)z + candidate.z, candidate.bits};
    }
    qsort(darts, CELLS, sizeof *darts, by_priority);
    size_t kept = 0;
    for (int i = 0; i < CELLS; i++) {
        size_t j = 0;
        while (j < kept
               && ug_length(ug_v3(darts[i].x - darts[j].x, 0, darts[i].z - darts[j].z)) >= 2) {
            j++;
        }
        darts[kept] = darts[i];
        kept += j == kept;
    }
    ug_build *build = build_open(2, 1);
    const float half = 50 - BORDER;
    ug_poisson_points spots;
    require(
        ug_poisson_disk_sample(build, 7, 2, (ug_window){-half, -half, half, half}, NULL, &spots));
    size_t inside = 0;
    size_t matches = 0;
    for (size_t i = 0; i < kept; i++) {
        inside += fabs(darts[i].x) < half && fabs(darts[i].z) < half;
        for (size_t j = 0; j < spots.count; j++) {
            matches += darts[i].x == spots.items[j].x && darts[i].z == spots.items[j].z;
        }
    }
    assert_int_equal(spots.count, inside);
    assert_int_equal(matches, inside);
    require(ug_poisson_disk_sample(build, 7, 1, (ug_window){0, 0, 200, 200}, NULL, &spots));
    assert_near((double)spots.count / 40000, UG_POISSON_DISK_PACKING, 0.005);
    build_close(build);
}

TEST(two_halves_planted_apart_make_the_whole)
{
#define WOOD "density = 150, stand_size = 20, patchiness = 0.4, depth = 150, "
    size_t whole = take_feet(scatter(WOOD "width = 200"), feet);
    size_t parts = take_feet(scatter(WOOD "width = 100, center = { -50, 0, 0 }"), other_feet);
    parts += take_feet(scatter(WOOD "width = 100, center = { 50, 0, 0 }"), other_feet + parts);
    assert_in_range(whole, 200, 450);
    assert_int_equal(parts, whole);
    for (size_t i = 0; i < whole; i++) {
        size_t j = 0;
        while (j < parts && ug_distance(feet[i].position, other_feet[j].position) > 0) {
            j++;
        }
        assert_memory_equal(&feet[i], &other_feet[j], sizeof *feet);
    }
}

TEST(count_density_and_spacing_hold)
{
    assert_int_equal(take_feet(scatter("count = 1"), feet), 1);
    assert_int_equal(take_feet(scatter("count = 777, density_image = 'halves.tga'"), feet), 777);
    for (int i = 0; i < 777; i++) {
        assert_true(feet[i].position.x >= 0 && feet[i].position.x <= 50);
    }
    assert_near((double)take_feet(scatter("density = 500, width = 200"), feet), 2000, 60);
    size_t count = take_feet(
        scatter("spacing = 3, exclusions = { ug.sphere { center = 0, radius = 20 } }"), feet);
    assert_in_range(count, 450, 580);
    for (size_t i = 0; i < count; i++) {
        assert_true(ug_length(feet[i].position) > 20);
        for (size_t j = 0; j < i; j++) {
            assert_true(ug_distance(feet[i].position, feet[j].position) > 2.9999F);
        }
    }
}

TEST(weights_share_out_variants_that_keep_their_levels_of_detail)
{
    const ug_result *pole = script_generate("return " POLE);
    const ug_result *wood =
        scatter("count = 2000, species = { { script = 'pole.lua', weight = 3, variants = 1 }, { "
                "script = " POLE ", name = 'post', variants = 2 } }");
    assert_int_equal(wood->component_count, 3);
    assert_string_equal(wood->components[0].name, "pole_1");
    assert_string_equal(wood->components[2].name, "post_2");
    assert_near(wood->components[0].instance_count, 1500, 60);
    assert_int_equal(wood->components[1].mesh.lod_count, pole->components[0].mesh.lod_count);
    assert_int_equal(wood->file_count, 2);
    ug_result_release(wood);
    ug_result_release(pole);
}

TEST(any_number_of_threads_plants_the_same)
{
    const char *source = "return ug.scatter { species = { " POLE " }, spacing = 1 }";
    assert_int_equal(script_hash(source, .threads = 1), script_hash(source, .threads = 3));
}

TEST(plants_stand_on_a_surface_within_its_limits)
{
#ifndef UG_HAS_ASSIMP
    skip();
#endif
    /* Level at 5 m up to x = 0, then rising at 45 degrees. */
    const char *hill =
        "v -20 0 -9\nv -20 0 9\nv 0 0 9\nv 0 0 -9\nv 20 20 9\nv 20 20 -9\nf 1 2 3 4\nf 4 3 5 6\n";
    const struct {
        const char *limits;
        float min_x, max_x;
    } cases[] = {{"max_slope = 44", -20, 0},
                 {"min_height = 10, max_height = 15", 5, 10},
                 {"max_slope = 46", -20, 20}};
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        char source[400];
        snprintf(source, sizeof source,
                 "return ug.scatter { species = { " POLE
                 " }, spacing = 1, sink = 0, %s, surface = { model = 'hill.obj', position = { 0, "
                 "5, 0 }, hidden = true } }",
                 cases[i].limits);
        size_t count = take_feet(
            files_generate((test_file[]){{"a.lua", source, 0}, {"hill.obj", hill, 0}, {0}}), feet);
        assert_near((double)count / (18 * (cases[i].max_x - cases[i].min_x)),
                    UG_POISSON_DISK_PACKING, 0.1);
        for (size_t j = 0; j < count; j++) {
            ug_vec3 foot = feet[j].position;
            assert_true(foot.x >= cases[i].min_x && foot.x <= cases[i].max_x);
            assert_near(foot.y, 5 + ug_max(foot.x, 0), 1e-4);
        }
    }
}

TEST(faults_name_the_script_and_line_at_fault)
{
    const char *const cases[][3] = {
        {"species = {\n'gone.lua' }", "", "a.lua:2: cannot open 'gone.lua'"},
        {"species = { 'b.lua' }", "\n\nerror('wilted')", "b.lua:3: wilted"},
        {"species = { 'b.lua' }", "return ug.level {}", "builds no mesh"},
        {"count = 1, species = { 'a.lua' }", "", "nest deeper than the limit"},
        {"species = { {} }", "", "either a script or a model"},
        {"spacing = 20,\ncount = 500", "", "a.lua:2: only"},
        {"count = 5, max_height = -1", "", "only 0 of 5"},
        {"width = 1e6, spacing = 0.01", "", "limit of 50 million"},
        {"density_image = 'gone.png'", "", "'gone.png'"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        char source[200];
        snprintf(source, sizeof source, "return ug.scatter { %s }", cases[i][0]);
        assert_files_fail((test_file[]){{"a.lua", source, 0}, {"b.lua", cases[i][1], 0}, {0}},
                          cases[i][2]);
    }
}

RUN_TESTS(cmocka_unit_test(blue_noise_is_what_throwing_darts_in_order_gives),
          cmocka_unit_test(two_halves_planted_apart_make_the_whole),
          cmocka_unit_test(count_density_and_spacing_hold),
          cmocka_unit_test(weights_share_out_variants_that_keep_their_levels_of_detail),
          cmocka_unit_test(any_number_of_threads_plants_the_same),
          cmocka_unit_test(plants_stand_on_a_surface_within_its_limits),
          cmocka_unit_test(faults_name_the_script_and_line_at_fault))
