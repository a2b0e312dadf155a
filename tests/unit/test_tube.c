#include "core/random.h"
#include "oracle/reference_tube.h"
#include "result/result.h"
#include "support/testing.h"

/* The number of tubes leaves the last group of SIMD lanes partly empty. */
enum { TUBES = 43, MAX_KNOTS = 9, MAX_SIDES = 12 };

/* Some knots are stout enough for their rings to be narrowed in a bend. */
static void wander(ug_random *random, ug_knot *knots, uint32_t count)
{
    ug_vec3 at = {0}, heading = {0, 1, 0};
    for (uint32_t i = 0; i < count; i++) {
        knots[i] = (ug_knot){at, ug_random_range(random, 0.05F, 0.9F), 0};
        heading.x += ug_random_range(random, -0.55F, 0.55F);
        heading.y += ug_random_range(random, -0.55F, 0.55F);
        heading.z += ug_random_range(random, -0.55F, 0.55F);
        heading = ug_normalize(heading);
        at = ug_move(at, heading, ug_random_range(random, 0.3F, 1.5F));
    }
}

static void assert_same_tube(const ug_tube *tube, const ug_section *section)
{
    for (uint32_t i = 0; i < ug_tube_vertex_count(tube->knot_count, tube->sides); i++) {
        const uint32_t vertex = tube->first_vertex + i, ring = tube->sides + 1;
        const reference_tube_vertex expected = reference_tube_at(tube, i / ring, i % ring);
        assert_near(ug_distance(section->positions[vertex], expected.position), 0, 1e-4);
        assert_near(ug_distance(section->normals[vertex], expected.normal), 0, 1e-4);
        assert_near(section->uv0[vertex].y, expected.v, 1e-4);
    }
    const uint32_t *at = section->indices + 3 * (size_t)tube->first_triangle;
    const ug_vec3 *points = section->positions;
    double volume = 0;
    for (uint32_t i = 0; i < ug_tube_triangle_count(tube->knot_count, tube->sides); i++, at += 3) {
        volume += ug_dot(points[at[0]], ug_cross(points[at[1]], points[at[2]])) / 6.0;
    }
    assert_near(volume, reference_tube_volume(tube), 1e-4);
}

TEST(tubes_equal_the_reference)
{
    ug_knot knots[TUBES][MAX_KNOTS];
    ug_vec2 circles[TUBES][MAX_SIDES];
    ug_tube tubes[TUBES];
    ug_random random = {5};
    uint32_t vertices = 0, triangles = 0;
    for (int i = 0; i < TUBES; i++) {
        const uint32_t count = 2 + ug_random_below(&random, MAX_KNOTS - 1);
        const uint32_t sides = 3 + ug_random_below(&random, MAX_SIDES - 2);
        wander(&random, knots[i], count);
        for (uint32_t side = 0; side < sides; side++) {
            const ug_turn turn = ug_turn_degrees(360.0 * side / sides);
            circles[i][side] = (ug_vec2){(float)turn.cos, (float)turn.sin};
        }
        tubes[i] = (ug_tube){knots[i], count, sides, circles[i], 0.7F, 0.25F, vertices, triangles};
        vertices += ug_tube_vertex_count(count, sides);
        triangles += ug_tube_triangle_count(count, sides);
    }
    ug_build *build = build_open(1, 1);
    ug_section section = {0};
    require(ug_section_alloc(build, &section, vertices, triangles, UG_WITH_TANGENTS | UG_WITH_UV0));
    ug_tubes_write(tubes, TUBES, &section);
    for (int i = 0; i < TUBES; i++) {
        assert_same_tube(&tubes[i], &section);
    }
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(tubes_equal_the_reference))
