/* Cutting terrain along the borders of its layers. */
#include "geometry/split_layers.h"
#include "support/testing.h"

static double area_of(const ug_section *section)
{
    double area = 0;
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        const ug_vec3 a = section->positions[section->indices[i]],
                      b = section->positions[section->indices[i + 1]],
                      c = section->positions[section->indices[i + 2]];
        /* A face that is wound the wrong way counts against the sum. */
        area += ug_cross(ug_sub(b, a), ug_sub(c, a)).y / 2;
    }
    return area;
}

TEST(each_layer_gets_what_no_later_one_covers)
{
    /* On this unit square, the first layer covers X > 1/2, and the second Z > 3/4. */
    ug_vec3 positions[] = {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}, {1, 0, 1}};
    ug_vec3 normals[] = {{0, 1, 0}, {0, 1, 0}, {0, 1, 0}, {0, 1, 0}};
    ug_color colors[] = {{0, 0, 0, 0}, {255, 0, 0, 0}, {0, 170, 0, 0}, {255, 170, 0, 0}};
    uint32_t indices[] = {0, 2, 1, 1, 2, 3};
    const ug_section square = {
        4, 6, .indices = indices, .positions = positions, .normals = normals, .colors = colors};
    ug_build *build = build_open(1, 1);
    ug_section pieces[UG_MAX_LAYERS + 1];
    require(ug_split_layers(build, &square, 3, pieces));
    assert_near(area_of(&pieces[0]), 0.375, 0.005);
    assert_near(area_of(&pieces[1]), 0.375, 0.005);
    assert_near(area_of(&pieces[2]), 0.25, 0.005);
    assert_int_equal(pieces[3].index_count, 0);
    assert_near(area_of(&pieces[0]) + area_of(&pieces[1]) + area_of(&pieces[2]), 1, 1e-6);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(each_layer_gets_what_no_later_one_covers))
