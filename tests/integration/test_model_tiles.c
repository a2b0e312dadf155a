#include "core/vec.h"
#include "support/files.h"
#include "support/scripts.h"

/* Whether a bend, open toward its own +x and +z, is open toward a direction of the world. */
static bool opens(const ug_transform *bend, ug_vec3 toward)
{
    return ug_dot(ug_rotate(bend->rotation, ug_v3(1, 0, 1)), toward) > 0;
}

TEST(turned_tiles_meet_at_equal_sockets)
{
    const test_file files[] = {
        {"pipes.lua",
         "return ug.tile_set { size = {6, 1, 5}, tiles = { ug.tile { model = 'bend.obj', turns = "
         "true, sockets = {'wall', 'pipe', '', '', 'wall', 'pipe'} } } }",
         0},
        {"bend.obj", "v 0 0 0\nv 0 0 0.5\nv 0.5 0 0\nf 1 2 3\n", 0},
        {0},
    };
    const ug_result *result = files_generate(files);
    require(result->component_count == 1 && result->components[0].instance_count == 30);
    const ug_transform *bends = result->components[0].instances;
    int meetings = 0;
    for (int i = 0; i < 30 * 30; i++) {
        const ug_transform *a = &bends[i / 30];
        const ug_transform *b = &bends[i % 30];
        ug_vec3 step = ug_sub(b->position, a->position);
        if (fabsf(ug_length(step) - 1) < 0.01F) {
            assert_int_equal(opens(a, step), opens(b, ug_scale(step, -1)));
            meetings++;
        }
    }
    assert_int_equal(meetings, 2 * (5 * 5 + 6 * 4));
    ug_result_release(result);
}

static const ug_result *generate_tiles(const char *script)
{
    const test_file files[] = {
        {"tiles.lua", script, 0}, {"a.obj", "v 0 0 0\nv 0 0 0.5\nv 0.5 0 0\nf 1 2 3\n", 0}, {0}};
    return files_generate(files);
}

/* With equal names, a rail could also meet one that is turned about. */
TEST(handed_and_turning_sockets_keep_tiles_in_line)
{
    const char *const scripts[] = {"return ug.tile_set { size = {12, 1, 1}, tiles = { ug.tile { "
                                   "model = 'a.obj', turns = true, "
                                   "sockets = {'rail+', 'rail-', '', '', 'back+', 'back+'} } } }",
                                   "return ug.tile_set { size = {1, 12, 1}, tiles = { ug.tile { "
                                   "model = 'a.obj', turns = true, "
                                   "sockets = {'', '', 'shaft@', 'shaft@', '', ''} } } }"};
    for (size_t i = 0; i < UG_COUNT(scripts); i++) {
        const ug_result *result = generate_tiles(scripts[i]);
        const ug_transform *tiles = result->components[0].instances;
        require(result->components[0].instance_count == 12);
        int turned = 0;
        for (int j = 1; j < 12; j++) {
            turned += tiles[j].rotation.y != tiles[0].rotation.y;
        }
        assert_int_equal(turned, 0);
        ug_result_release(result);
    }
    assert_script_fails(
        "no pattern fits",
        "return ug.tile_set { tiles = { ug.tile { sockets = {'a+', 'a+', '', '', '', ''} } } }");
}

TEST(zones_fix_and_weigh_tiles)
{
    const ug_result *result = generate_tiles(
        "local s = {'', '', '', '', '', ''} return ug.tile_set { size = {21, 1, 20}, tiles = { "
        "ug.tile { sockets = s }, ug.tile { model = 'a.obj', sockets = s } }, zones = { "
        "ug.wfc_zone { to = {10, 0, 19}, kind = 1, fixed = true }, ug.wfc_zone { kind = 2, weight "
        "= 9 } } }");
    const ug_component *placed = result->components;
    assert_near(placed->instance_count, 180, 15);
    for (uint32_t i = 0; i < placed->instance_count; i++) {
        assert_true(placed->instances[i].position.x > 0);
    }
    ug_result_release(result);
}

TEST(faults_are_named)
{
    assert_script_fails("give whole numbers",
                        "return ug.tile_set { size = {4, 1.5, 4}, tiles = { ug.tile {} } }");
    assert_script_fails("name six", "return ug.tile_set { tiles = { ug.tile {} } }");
    assert_script_fails(
        "no pattern fits at cell (",
        "return ug.tile_set { tiles = { ug.tile { sockets = {'a', 'b', '', '', '', ''} } } }");
}

RUN_TESTS(cmocka_unit_test(turned_tiles_meet_at_equal_sockets),
          cmocka_unit_test(handed_and_turning_sockets_keep_tiles_in_line),
          cmocka_unit_test(zones_fix_and_weigh_tiles), cmocka_unit_test(faults_are_named))
