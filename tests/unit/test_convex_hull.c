/* Convex hulls, against their definition. */
#include "core/random.h"
#include "geometry/convex_hull.h"
#include "support/testing.h"

/* Returns how far a point lies outside the plane of the face that it is farthest outside of. */
static float height_above(const ug_collision *hull, ug_vec3 point)
{
    float height = -INFINITY;
    for (const uint32_t *face = hull->indices; face < hull->indices + hull->index_count;
         face += 3) {
        const ug_vec3 a = hull->positions[face[0]], b = hull->positions[face[1]],
                      c = hull->positions[face[2]];
        const ug_vec3 normal = ug_normalize(ug_cross(ug_sub(b, a), ug_sub(c, a)));
        height = fmaxf(height, ug_dot(normal, ug_sub(point, a)));
    }
    return height;
}

static uint32_t count_edges(const ug_collision *hull, uint32_t from, uint32_t to)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < hull->index_count; i++) {
        count += hull->indices[i] == from && hull->indices[i - i % 3 + (i + 1) % 3] == to;
    }
    return count;
}

static void assert_closed_and_convex(const ug_collision *hull)
{
    require(hull->vertex_count >= 4 && hull->vertex_count <= UG_MAX_HULL_VERTICES);
    assert_int_equal(hull->index_count / 3, 2 * hull->vertex_count - 4);
    for (uint32_t i = 0; i < hull->index_count; i++) {
        assert_int_equal(
            count_edges(hull, hull->indices[i - i % 3 + (i + 1) % 3], hull->indices[i]), 1);
    }
    for (uint32_t i = 0; i < hull->vertex_count; i++) {
        assert_near(height_above(hull, hull->positions[i]), 0, 2e-3);
    }
}

TEST(a_hull_encloses_its_points)
{
    ug_build *build = build_open(1, 1);
    for (uint64_t seed = 0; seed < 200; seed++) {
        ug_vec3 points[300];
        const size_t count = 4 + seed * 7 % 296;
        for (size_t i = 0; i < count; i++) {
            float place[3];
            for (uint64_t axis = 0; axis < 3; axis++) {
                place[axis] = (float)(ug_hash(ug_hash(seed, i), axis) % 2001) / 1000 - 1;
                /* A lattice has many points in one plane, which is the hard case. */
                place[axis] = seed % 2 && count > 30 ? roundf(2 * place[axis]) / 2 : place[axis];
            }
            points[i] = ug_v3(place[0], place[1], place[2]);
        }
        ug_collision hull;
        require(ug_convex_hull(build, &build->scratch, points, count, &hull));
        assert_closed_and_convex(&hull);
        for (size_t i = 0; i < count; i++) {
            assert_true(height_above(&hull, points[i]) < (count <= 20 ? 0.01 : 0.25));
        }
    }
    build_close(build);
}

TEST(flat_points_have_no_hull)
{
    ug_build *build = build_open(1, 1);
    const ug_vec3 points[] = {{0, 1, 0}, {1, 1, 0}, {0, 1, 1}, {1, 1, 1}, {3, 1, 2}};
    for (size_t count = 0; count <= UG_COUNT(points); count++) {
        ug_collision hull;
        require(ug_convex_hull(build, &build->scratch, points, count, &hull));
        assert_int_equal(hull.index_count, 0);
    }
    build_close(build);
}

TEST(a_capsules_hull_is_about_as_thick_and_as_long)
{
    ug_build *build = build_open(1, 1);
    ug_collision hull;
    require(
        ug_capsule_hull(build, &build->scratch, (ug_collider){{0, 0, 0}, {0, 3, 0}, 0.5F}, &hull));
    assert_closed_and_convex(&hull);
    assert_near(height_above(&hull, ug_v3(0.5F, 1.5F, 0)), 0, 0.06);
    assert_near(height_above(&hull, ug_v3(0, 1.5F, -0.5F)), 0, 0.06);
    assert_near(height_above(&hull, ug_v3(0, 3.5F, 0)), 0, 0.06);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(a_hull_encloses_its_points), cmocka_unit_test(flat_points_have_no_hull),
          cmocka_unit_test(a_capsules_hull_is_about_as_thick_and_as_long))
