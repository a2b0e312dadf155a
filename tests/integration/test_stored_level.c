/* What users stored must keep opening, so the files in tests/compatibility/0.1.0/level_1/ never
 * change.
 */
#include "support/scripts.h"

#include <undergrowth/plugin.h>

#define LEVEL "tests/compatibility/0.1.0/level_1/level.lua"

TEST(a_level_of_version_1_opens_whole)
{
    const ug_result *level = script_generate(LEVEL, .seed = 1);
    assert_int_equal(level->placement_count, 3);
    const ug_placement *gate = level->placements;
    assert_string_equal(gate->name, "gate \"tree\"");
    assert_string_equal(gate->script, "tests/compatibility/0.1.0/level_1/tree.lua");
    assert_int_equal(gate->seed, 4);
    assert_int_equal(gate->setting_count, 4);
    assert_string_equal(gate->settings[1].name, "height");
    assert_string_equal(gate->settings[1].value, "3");
    assert_memory_equal(&gate->transform.position, (&(ug_vec3){10, 0, -2.5F}), sizeof(ug_vec3));
    assert_memory_equal(&gate->angles, (&(ug_vec3){10, 90, 0}), sizeof(ug_vec3));
    assert_memory_equal(&gate->transform.scale, (&(ug_vec3){1, 2, 1}), sizeof(ug_vec3));
    assert_int_equal(level->placements[1].seed, 321429);
    assert_true(level->placements[2].is_hidden && !gate->is_hidden);
    ug_result_release(level);
}

TEST(it_builds_the_same_bytes)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_world *world = ug_world_create(runtime, NULL, NULL);
    const ug_actor_options level = {.size = sizeof level, .script = LEVEL, .seed = 1};
    require(ug_world_open(world, &level, NULL) && ug_world_build(world, NULL));
    assert_int_equal(ug_world_hash(world), 0x9dc677f523f70ec4U);
    ug_world_destroy(world);
    ug_runtime_destroy(runtime);
}

RUN_TESTS(cmocka_unit_test(a_level_of_version_1_opens_whole),
          cmocka_unit_test(it_builds_the_same_bytes))
