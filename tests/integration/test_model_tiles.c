#include "files.h"
#include "scripts.h"
#include "vec.h"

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

TEST(faults_are_named)
{
    assert_script_fails("name six", "return ug.tile_set { tiles = { ug.tile {} } }");
    assert_script_fails(
        "no pattern fits at cell (",
        "return ug.tile_set { tiles = { ug.tile { sockets = {'a', 'b', '', '', '', ''} } } }");
}

RUN_TESTS(cmocka_unit_test(turned_tiles_meet_at_equal_sockets), cmocka_unit_test(faults_are_named))
