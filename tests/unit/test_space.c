#include "core/vec.h"
#include "support/testing.h"

#include <undergrowth/plugin.h>

static const ug_space unreal = {{1, 3, 2}, 100, false, true};

static void assert_same(ug_vec3 value, ug_vec3 expected)
{
    assert_near(value.x, expected.x, 1e-3);
    assert_near(value.y, expected.y, 1e-3);
    assert_near(value.z, expected.z, 1e-3);
}

static ug_vec3 converted(ug_space space, bool back, ug_vec3 point)
{
    ug_conversion job = {
        .size = sizeof job, .space = space, .back = back, .positions = &point, .vertex_count = 1};
    require(ug_convert(&job, NULL));
    return point;
}

static ug_vec3 placed(ug_transform by, ug_vec3 point)
{
    ug_vec3 scaled = {point.x * by.scale.x, point.y * by.scale.y, point.z * by.scale.z};
    return ug_add(by.position, ug_rotate(by.rotation, scaled));
}

static ug_vec3 bitangent(ug_vec3 normal, ug_vec4 tangent)
{
    return ug_scale(ug_cross(normal, (ug_vec3){tangent.x, tangent.y, tangent.z}), tangent.w);
}

TEST(unreal_gets_its_known_values)
{
    ug_vec3 position = {1, 2, 3}, normal = {0, 1, 0};
    ug_vec4 tangent = {1, 0, 0, 1};
    uint32_t indices[] = {0, 1, 2};
    ug_transform transforms[2] = {{.rotation = {0.1F, 0.7F, 0.5F, 0.5F}, .scale = {1, 2, 3}}};
    ug_conversion job = {sizeof job, unreal,     false, &position, &normal, &tangent,
                         indices,    transforms, 1,     3,         2};
    require(ug_convert(&job, NULL));
    assert_same(position, (ug_vec3){100, 300, 200});
    assert_same(normal, (ug_vec3){0, 0, 1});
    assert_same(bitangent(normal, tangent), (ug_vec3){0, 1, 0});
    assert_int_equal(indices[1], 1);
    ug_vec4 rotation = transforms[0].rotation;
    assert_same((ug_vec3){rotation.x, rotation.y, rotation.z}, (ug_vec3){-0.1F, -0.5F, -0.7F});
    assert_near(rotation.w, 0.5, 0);
    assert_same(transforms[0].scale, (ug_vec3){1, 3, 2});
    assert_same(placed(transforms[1], position), position);
}

static void check_space(ug_space space)
{
    const ug_vec3 point = {0.3F, -1.1F, 2};
    const ug_transform ours = {{4, 5, -6}, {0.1F, 0.7F, 0.5F, 0.5F}, {1, 2, 3}};
    ug_transform theirs = ours;
    ug_vec3 normal = {0, 0.6F, 0.8F};
    ug_vec4 tangent = {0.6F, 0.64F, -0.48F, -1};
    const ug_vec3 green = ug_scale(bitangent(normal, tangent), space.green_down ? -1.0F : 1.0F);
    uint32_t indices[] = {0, 1, 2};
    ug_conversion job = {sizeof job, space,   false, NULL, &normal, &tangent,
                         indices,    &theirs, 1,     3,    1};
    require(ug_convert(&job, NULL));
    const ug_vec3 there = converted(space, false, point);
    assert_same(converted(space, true, there), point);
    assert_same(placed(theirs, there), converted(space, false, placed(ours, point)));
    assert_same(ug_scale(bitangent(normal, tangent), space.units_per_metre),
                converted(space, false, green));
    assert_int_equal(indices[1], space.clockwise ? 2 : 1);
    assert_int_equal(indices[2], space.clockwise ? 1 : 2);
}

TEST(all_48_choices_of_axes_keep_shapes_and_shading)
{
    const int32_t orders[6][3] = {{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}};
    for (int order = 0; order < 6; order++) {
        for (int bits = 0; bits < 32; bits++) {
            ug_space space = {{0}, 10, (bits & 8) != 0, (bits & 16) != 0};
            for (int i = 0; i < 3; i++) {
                space.axes[i] = (bits >> i) & 1 ? -orders[order][i] : orders[order][i];
            }
            check_space(space);
        }
    }
}

static void assert_refused(ug_conversion job, const char *cause)
{
    ug_vec3 point = {1, 2, 3};
    ug_error error;
    job.positions = &point;
    job.vertex_count = 1;
    assert_false(ug_convert(&job, &error));
    assert_int_equal(error.status, UG_ERROR_ARGUMENT);
    assert_contains(error.message, cause);
    assert_same(point, (ug_vec3){1, 2, 3});
}

TEST(a_wrong_call_names_its_cause_and_changes_nothing)
{
    const uint32_t size = sizeof(ug_conversion);
    assert_false(ug_convert(NULL, NULL));
    assert_refused((ug_conversion){.space = unreal}, "size");
    assert_refused((ug_conversion){.size = size}, "axes");
    assert_refused((ug_conversion){.size = size, .space.axes = {1, -1, 2}}, "axes");
    assert_refused((ug_conversion){.size = size, .space.axes = {1, 2, 4}}, "axes");
    assert_refused((ug_conversion){.size = size, .space.axes = {1, 3, 2}}, "units_per_metre");
    assert_refused((ug_conversion){.size = size, .space = unreal, .index_count = 4}, "triangles");
}

/* A host with an older header passes a shorter struct, and one with a newer header a longer. */
TEST(members_beyond_the_given_size_are_not_read)
{
    ug_vec3 point = {1, 2, 3};
    struct {
        ug_conversion job;
        uint64_t unknown;
    } newer = {{.size = offsetof(ug_conversion, index_count),
                .space = unreal,
                .positions = &point,
                .vertex_count = 1,
                .index_count = 4},
               7};
    assert_true(ug_convert(&newer.job, NULL));
    assert_same(point, (ug_vec3){100, 300, 200});

    newer.job.size = sizeof newer;
    newer.job.index_count = 0;
    newer.job.back = true;
    assert_true(ug_convert(&newer.job, NULL));
    assert_same(point, (ug_vec3){1, 2, 3});
}

RUN_TESTS(cmocka_unit_test(members_beyond_the_given_size_are_not_read),
          cmocka_unit_test(unreal_gets_its_known_values),
          cmocka_unit_test(all_48_choices_of_axes_keep_shapes_and_shading),
          cmocka_unit_test(a_wrong_call_names_its_cause_and_changes_nothing))
