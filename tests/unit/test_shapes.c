#include "generators/tree/colonize.h"
#include "geometry/volume_query.h"
#include "support/scripts.h"

#include <stdio.h>

static ug_attractors strew(ug_build *build, const char *volumes, ug_volumes *shapes)
{
    char source[600];
    snprintf(source, sizeof source, "return ug.colonized_tree { volumes = { %s } }", volumes);
    ug_object tree = script_definition(build, source);
    const ug_colony_def *def = ug_find_part(tree.type, tree.def, &ug_colony_class);
    ug_attractors attractors;
    require(ug_sample_attractors(build, &def->volumes, &attractors));
    require(ug_volumes_prepare(build, &def->volumes, shapes));
    return attractors;
}

/* By counting the points of a lattice. */
static double measure(const ug_volumes *shapes)
{
    int count = 0;
    for (int z = -25; z < 25; z++) {
        for (int y = -25; y < 25; y++) {
            for (int x = -25; x < 25; x++) {
                ug_vec3 point = ug_v3((float)x + 0.5F, (float)y + 0.5F, (float)z + 0.5F);
                count += ug_volumes_contain(shapes, ug_scale(point, 0.125F), 0);
            }
        }
    }
    return count / 512.0;
}

#define TURNED "center = 0, rotation = { 20, 30, 40 }, "

TEST(shapes_have_the_volumes_that_geometry_gives)
{
    const struct {
        const char *volumes;
        double expected;
    } cases[] = {
        {"ug.box { " TURNED "size = { 2, 3, 4 } }", 24},
        {"ug.cone { " TURNED "radius = 2, height = 3 }", 4 * UG_PI},
        {"ug.cylinder { " TURNED "radius = 2, height = 3 }", 12 * UG_PI},
        {"ug.ellipsoid { " TURNED "radii = { 1, 2, 3 } }", 8 * UG_PI},
        {"ug.sphere { center = 0, radius = 3 }, ug.box { center = 0, size = 2, exclude = true }",
         36 * UG_PI - 8},
    };
    ug_build *build = build_open(1, 1);
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        ug_volumes shapes;
        ug_attractors points = strew(build, cases[i].volumes, &shapes);
        assert_near(measure(&shapes) / cases[i].expected, 1, 0.01);
        assert_in_range(points.count, 1800, 2000);
        for (size_t j = 0; j < points.count; j++) {
            assert_true(ug_volumes_contain(&shapes, points.items[j].position, 0));
        }
    }
    build_close(build);
}

TEST(a_mesh_volume_holds_what_the_mesh_encloses)
{
    ug_vec3 corners[] = {{3, 0, 0}, {0, 0, -3}, {-3, 0, 0}, {0, 0, 3}, {0, 3, 0}, {0, -3, 0}};
    uint32_t faces[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
    ug_model_part part = {.section = {.index_count = 24, .indices = faces, .positions = corners}};
    ug_model octahedron = {.parts = &part, .part_count = 1, .bounds = ug_bounds_of(corners, 6)};
    ug_volume_def def = {.model = &octahedron, .scale = 1};
    ug_build *build = build_open(1, 1);
    ug_volumes shapes;
    require(ug_volumes_prepare(build, &(ug_objects){&(ug_object){&ug_mesh_volume_class, &def}, 1},
                               &shapes));
    assert_near(measure(&shapes), 36, 0.3);
    assert_true(ug_volumes_contain(&shapes, ug_v3(0, 0, 0), 0)); /* right under a corner */
    assert_true(ug_volumes_contain(&shapes, ug_v3(1, 0, 0), 0)); /* and under an edge */
    assert_true(ug_volumes_contain(&shapes, ug_v3(0, 0, 0), -1.72F));
    assert_false(ug_volumes_contain(&shapes, ug_v3(0, 0, 0), -1.74F));
    assert_true(ug_volumes_contain(&shapes, ug_v3(4, 0, 0), 1.01F));
    assert_false(ug_volumes_contain(&shapes, ug_v3(4, 0, 0), 0.99F));
    build_close(build);
}

TEST(overlaps_are_no_denser_and_shells_are_hollow)
{
    ug_build *build = build_open(1, 1);
    ug_volumes shapes;
    assert_near(
        (double)strew(build, "ug.box { center = 0 }, ug.box { center = { 3, 0, 0 } }", &shapes)
            .count,
        3000, 70);
    assert_int_equal(strew(build, "ug.box {}, ug.box { even_density = false }", &shapes).count,
                     4000);
    ug_attractors shell =
        strew(build, "ug.sphere { center = 0, radius = 4, shell = 0.5 }", &shapes);
    assert_int_equal(shell.count, 2000);
    for (size_t i = 0; i < shell.count; i++) {
        assert_near(ug_length(shell.items[i].position), 3.75, 0.2501);
    }
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(shapes_have_the_volumes_that_geometry_gives),
          cmocka_unit_test(a_mesh_volume_holds_what_the_mesh_encloses),
          cmocka_unit_test(overlaps_are_no_denser_and_shells_are_hollow))
