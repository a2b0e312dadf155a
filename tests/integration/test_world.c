#include "support/testing.h"

#include <undergrowth/plugin.h>

typedef struct stage {
    ug_runtime *runtime;
    ug_world *world;
} stage;

/* The host's file reader serves these. */
static const char *file_text(const char *path)
{
    static const char *const files[][2] = {
        {"trees/pole.lua",
         "return ug.lsystem_tree { step = ug.param('height', require 'sizes'), foliage = false }"},
        {"trees/sizes.lua", "\xef\xbb\xbf-- caf\xe9\r\nreturn 2\r\n"},
        {"level.lua", "return ug.level { actors = { ug.actor { script = 'trees\\\\pole.lua', "
                      "position = { 5, 0, 0 }, params = { height = 4 } },"
                      "ug.actor { name = 'lying', script = 'trees/pole.lua', seed = 9, rotation = "
                      "{ 90, 0, 0 }, scale = 3 } } }"},
    };
    for (size_t i = 0; i < UG_COUNT(files); i++) {
        if (strcmp(files[i][0], path) == 0) {
            return files[i][1];
        }
    }
    return NULL;
}

static int64_t file_size(void *user, const char *path)
{
    (void)user;
    return file_text(path) ? (int64_t)strlen(file_text(path)) : -1;
}

static bool file_read(void *user, const char *path, void *buffer, size_t size)
{
    (void)user;
    const char *text = file_text(path);
    return text && memcpy(buffer, text, size);
}

static stage open_stage(void)
{
    ug_runtime_options options = {.size = sizeof options, .files = {file_size, file_read, NULL}};
    ug_runtime *runtime = ug_runtime_create(&options, NULL);
    return (stage){runtime, ug_world_create(runtime, NULL, NULL)};
}

static void close_stage(stage opened)
{
    ug_world_destroy(opened.world);
    ug_runtime_destroy(opened.runtime);
}

static const ug_actor_options pole = {.size = sizeof pole, .script = "trees/pole.lua"};

TEST(only_a_change_of_inputs_rebuilds)
{
    stage at = open_stage();
    ug_actor actor = ug_actor_spawn(at.world, &pole, NULL);
    const ug_actor_info *info = ug_actor_get(at.world, actor);
    assert_string_equal(info->name, "pole");
    assert_true(ug_world_build(at.world, NULL) && info->revision == 1);
    assert_int_equal(info->result->file_count, 2);

    assert_true(ug_actor_set_transform(at.world, actor, (ug_transform){.position = {0, 10, 0}}));
    assert_true(ug_actor_set_seed(at.world, actor, 0)
                && ug_actor_set(at.world, actor, "height", NULL));
    assert_true(ug_world_build(at.world, NULL) && info->revision == 1);
    assert_near(ug_world_bounds(at.world).max.y, 12, 0.1);

    assert_true(ug_actor_set(at.world, actor, "height", "5") && info->state == UG_ACTOR_STALE);
    assert_true(ug_world_build(at.world, NULL) && info->revision == 2);
    assert_near(info->result->bounds.max.y, 5, 0.1);
    close_stage(at);
}

TEST(a_failed_build_keeps_the_last_good_meshes)
{
    stage at = open_stage();
    assert_true(ug_world_open(at.world, &pole, NULL));
    ug_actor actor = ug_world_next(at.world, (ug_actor){0});
    uint64_t good = ug_world_hash(at.world);
    ug_error error;
    assert_true(ug_actor_set(at.world, actor, "height", "-1"));
    assert_false(ug_world_build(at.world, &error));
    assert_contains(error.message, "trees/pole.lua:1: 'step' is -1");
    assert_int_equal(ug_actor_get(at.world, actor)->state, UG_ACTOR_FAILED);
    assert_true(ug_world_hash(at.world) == good);
    close_stage(at);
}

TEST(dead_handles_are_refused)
{
    stage at = open_stage();
    ug_actor first = ug_actor_spawn(at.world, &pole, NULL);
    ug_actor_destroy(at.world, first);
    ug_actor second = ug_actor_spawn(at.world, &pole, NULL);
    assert_int_equal(first.index, second.index);
    assert_null(ug_actor_get(at.world, first));
    assert_false(ug_actor_set_seed(at.world, first, 3));
    ug_actor_destroy(at.world, first);
    assert_non_null(ug_actor_get(at.world, second));
    close_stage(at);
}

TEST(a_level_places_its_actors)
{
    stage at = open_stage();
    assert_true(ug_world_open(
        at.world, &(ug_actor_options){.size = sizeof pole, .script = "level.lua"}, NULL));
    assert_true(ug_world_build(at.world, NULL));
    const ug_actor_info *second =
        ug_actor_get(at.world, ug_world_next(at.world, ug_world_next(at.world, (ug_actor){0})));
    assert_string_equal(second->name, "lying");
    assert_int_equal(second->seed, 9);
    ug_bounds bounds = ug_world_bounds(at.world);
    assert_near(bounds.max.x, 5, 0.2);
    assert_near(bounds.max.y, 4, 0.2);
    assert_near(bounds.max.z, 6, 0.2);
    close_stage(at);
}

TEST(a_setting_without_a_name_is_a_wrong_call)
{
    stage at = open_stage();
    ug_actor_options options = {.size = sizeof options,
                                .script = "tree.lua",
                                .settings = &(ug_setting){NULL, "1"},
                                .setting_count = 1};
    ug_error error;
    assert_int_equal(ug_actor_spawn(at.world, &options, &error).generation, 0);
    assert_int_equal(error.status, UG_ERROR_ARGUMENT);
    close_stage(at);
}

RUN_TESTS(cmocka_unit_test(a_setting_without_a_name_is_a_wrong_call),
          cmocka_unit_test(only_a_change_of_inputs_rebuilds),
          cmocka_unit_test(a_failed_build_keeps_the_last_good_meshes),
          cmocka_unit_test(dead_handles_are_refused), cmocka_unit_test(a_level_places_its_actors))
