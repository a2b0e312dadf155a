/* A count must be met wherever it plainly fits, however small the area is beside the spacing. */
#include "core/vec.h"
#include "support/scripts.h"

#include <stdio.h>

#define SCATTER \
    "return ug.scatter { species = { { variants = 1, script = ug.lsystem_tree { axiom = 'F', " \
    "foliage = false, lods = 1 } } }, "

static void assert_planted(double width, double depth, double spacing, uint32_t count)
{
    char source[400];
    snprintf(source, sizeof source, SCATTER "width = %g, depth = %g, spacing = %g, count = %u }",
             width, depth, spacing, count);
    for (uint64_t seed = 0; seed < 12; seed++) {
        const ug_result *result = script_generate(source, .seed = seed);
        assert_int_equal(result->component_count, 1);
        assert_int_equal(result->components[0].instance_count, count);
        const ug_transform *plants = result->components[0].instances;
        for (uint32_t i = 0; i < count; i++) {
            const ug_vec3 foot = plants[i].position;
            require(fabsf(foot.x) <= 0.5001 * width && fabsf(foot.z) <= 0.5001 * depth);
            for (uint32_t j = 0; spacing > 0 && j < i; j++) {
                require(ug_distance(foot, plants[j].position) >= 0.9999 * spacing);
            }
        }
        ug_result_release(result);
    }
}

TEST(any_count_fits_a_tiny_area_without_a_spacing)
{
    assert_planted(0.01, 0.01, 0, 1);
    assert_planted(0.01, 0.01, 0, 2000);
    assert_planted(1e-6, 1e-6, 0, 3);
    assert_planted(50, 1e-5, 0, 20);
}

TEST(one_plant_fits_at_any_spacing)
{
    assert_planted(0.01, 0.01, 6, 1);
    assert_planted(3, 3, 6, 1);
    assert_planted(100, 100, 5000, 1);
}

TEST(a_few_plants_keep_their_spacing_in_a_small_or_narrow_area)
{
    assert_planted(10, 10, 6, 2);
    assert_planted(100, 0.1, 6, 10);
}

TEST(what_cannot_fit_is_still_an_error)
{
    assert_script_fails("only 1 of 2 plants fit", SCATTER "width = 1, spacing = 6, count = 2 }");
    assert_script_fails("only 0 of 1 plants fit",
                        SCATTER "width = 0.01, count = 1, max_height = -1 }");
}

RUN_TESTS(cmocka_unit_test(any_count_fits_a_tiny_area_without_a_spacing),
          cmocka_unit_test(one_plant_fits_at_any_spacing),
          cmocka_unit_test(a_few_plants_keep_their_spacing_in_a_small_or_narrow_area),
          cmocka_unit_test(what_cannot_fit_is_still_an_error))
