#include "corridor/sweep.h"
#include "support/testing.h"

static bool pierces(ug_vec3 from, ug_vec3 to, const ug_vec3 corners[3])
{
    const ug_vec3 way = ug_sub(to, from), offset = ug_sub(from, corners[0]);
    const ug_vec3 one = ug_sub(corners[1], corners[0]), two = ug_sub(corners[2], corners[0]);
    const float volume = ug_dot(one, ug_cross(way, two));
    if (fabsf(volume) < 1e-5F) {
        return false;
    }
    const float u = ug_dot(offset, ug_cross(way, two)) / volume;
    const float v = ug_dot(way, ug_cross(offset, one)) / volume;
    const float t = ug_dot(two, ug_cross(offset, one)) / volume;
    return u > 0.01F && v > 0.01F && u + v < 0.99F && t > 0.01F && t < 0.99F;
}

/* The corridor starts at the origin and heads +Z; its floor is at -1.75. */
static ug_section fit(ug_build *build, const ug_vec3 *points, uint32_t count)
{
    ug_profile profile;
    ug_profile_arch(3, 3.5F, &profile);
    ug_ring ring = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const ug_path path = {{&ring, 1, 1}, 1};
    ug_section section;
    require(ug_adapter_mesh(build, &(ug_sweep){&profile, &path, 2}, true, (ug_rim){points, count},
                            (ug_color){0, 255, 0, 255}, &section));
    const ug_vec3 *at = section.positions;
    for (uint32_t i = 0; i < section.vertex_count; i++) {
        assert_int_equal(section.colors[i].g, at[i].z == 0 ? 0 : 255);
        for (uint32_t face = 0; face < section.vertex_count; face += 3) {
            require(!pierces(at[i], at[i - i % 3 + (i + 1) % 3], &at[face]));
        }
    }
    return section;
}

TEST(warped_stars_fit_without_crossing)
{
    ug_build *build = build_open(1, 1);
    for (uint32_t tips = 3; tips < 10; tips++) {
        for (int variant = 0; variant < 8; variant++) {
            ug_vec3 points[80];
            for (uint32_t i = 0; i < 2 * tips; i++) {
                const ug_turn turn = ug_turn_degrees(180.0 * i / tips + 17 * variant);
                const float radius = i % 2 ? 4 : 1 + (float)(variant % 3) * 0.6F;
                const float x = radius * (float)turn.cos, y = radius * (float)turn.sin;
                points[4 * (size_t)i] = ug_v3(x, y, -3 + (float)(variant % 4) * 0.15F * y);
            }
            for (uint32_t i = 0; i < 8 * tips; i++) {
                const uint32_t corner = i - i % 4;
                points[i] =
                    ug_lerp(points[corner], points[(corner + 4) % (8 * tips)], (float)(i % 4) / 4);
            }
            fit(build, points, 8 * tips);
        }
    }
    build_close(build);
}

TEST(a_keyhole_door_keeps_a_level_floor)
{
    ug_build *build = build_open(1, 1);
    const ug_vec3 points[] = {{-1, -1.75F, -1.5F}, {0, -1.75F, -1.7F}, {1, -1.75F, -1.5F},
                              {1, 0.5F, -1.5F},    {2.5F, 0.5F, -2},   {0, 3, -1},
                              {-2.5F, 0.5F, -2},   {-1, 0.5F, -1.5F}};
    const ug_section section = fit(build, points, UG_COUNT(points));
    double level = 0;
    for (uint32_t i = 0; i < section.vertex_count; i += 3) {
        const ug_vec3 *at = &section.positions[i];
        if (section.normals[i].y > 0.999F && at->y == -1.75F) {
            level += ug_length(ug_cross(ug_sub(at[1], at[0]), ug_sub(at[2], at[0]))) / 2;
        }
    }
    assert_near(level, 2.5 * 1.5 + 0.2, 0.001);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(warped_stars_fit_without_crossing),
          cmocka_unit_test(a_keyhole_door_keeps_a_level_floor))
