#include "core/random.h"
#include "field/sampler.h"
#include "oracle/reference_noise.h"
#include "support/fields.h"
#include "support/scripts.h"

enum { SIDE = 12, PLACES = SIDE * SIDE };

static ug_sampler sampler_of(ug_build *build, const char *text)
{
    const ug_field field = compile_field(build, text);
    ug_sampler sampler;
    require(ug_sampler_begin(build, &field, PLACES, &sampler));
    return sampler;
}

static void strew(ug_sampler *sampler, const ug_extent *extent, ug_random *random)
{
    for (int i = 0; i < 3 * PLACES; i++) {
        sampler->at[i % 3][i / 3] =
            extent->min[i % 3]
            + (extent->max[i % 3] - extent->min[i % 3]) * ug_unit_double(ug_random_bits(random));
    }
}

static double density_at(const char *text, double x, double y, double z)
{
    ug_build *build = build_open(1, 1);
    ug_sampler sampler = sampler_of(build, text);
    sampler.at[0][0] = x;
    sampler.at[1][0] = y;
    sampler.at[2][0] = z;
    const double density = *ug_sample_places(&sampler, 1);
    build_close(build);
    return density;
}

static double expected_noise(const ug_step *step, const double at[3])
{
    double nearest[2];
    reference_worley(step->seed, at, nearest);
    switch (step->operation) {
    case UG_OP_PERLIN: return reference_perlin(step->seed, at);
    case UG_OP_SIMPLEX: return reference_simplex(step->seed, at);
    case UG_OP_WORLEY: return 2 * fmin(nearest[0], 1) - 1;
    default: return 2 * (fmin(nearest[1], 1) - fmin(nearest[0], 1)) - 1;
    }
}

TEST(noises_equal_the_reference_near_and_far)
{
    const char *const noises[] = {"f.perlin(7)", "f.simplex(7)", "f.worley(7)",
                                  "f.worley { size = 7, edges = true }"};
    ug_build *build = build_open(1, 1);
    ug_random random = {1};
    for (int i = 0; i < 8; i++) {
        ug_sampler sampler = sampler_of(build, noises[i / 2]);
        const double from = i % 2 ? -1e7 : -50;
        strew(&sampler, &(ug_extent){{from, -50, from}, {from + 100, 50, from + 100}}, &random);
        const float *values = ug_sample_places(&sampler, PLACES);
        const ug_step *step = &sampler.field.steps[1];
        double square = 0;
        for (int j = 0; j < PLACES; j++) {
            double at[3];
            for (int axis = 0; axis < 3; axis++) {
                at[axis] = sampler.at[axis][j] * step->vector[axis] + step->offset[axis];
            }
            assert_near(values[j], expected_noise(step, at), 2e-5);
            square += values[j] * values[j];
        }
        assert_true(sqrt(square / PLACES) > 0.2);
    }
    build_close(build);
}

TEST(arithmetic_and_shapes_give_known_values)
{
    assert_near(density_at("2 * f.x - f.y / 4 + -f.z", 3, 8, 1), 3, 0);
    assert_near(density_at("10 / f.x", 4, 0, 0), 2.5, 0);
    assert_near(density_at("f.x ^ 5", -2, 0, 0), -32, 0);
    assert_near(density_at("f.x ^ -2", -2, 0, 0), 0.25, 0);
    assert_near(density_at("f.x ^ 0.4", 77, 0, 0), pow(77, 0.4), 1e-5);
    assert_near(density_at("f.x ^ -1.5", 0.01, 0, 0), 1000, 1e-2);
    assert_near(density_at("f.x ^ 0.5", 0, 0, 0), 0, 0);
    assert_near(density_at("f.clamp(f.x, -1, f.y) + f.abs(f.z)", 5, 2, -3), 5, 0);
    assert_near(density_at("f.blend(10, 20, f.x)", 0.25, 0, 0), 12.5, 0);
    assert_near(density_at("f.ramp(f.x, 8, 4)", 7, 0, 0), 0.15625, 0);
    assert_near(density_at("f.terrace(f.x, 10, 0)", -13, 0, 0), -13, 4);
    assert_near(density_at("f.terrace(f.x, 10, 1)", -13, 0, 0), -10, 0.5);
    assert_near(density_at("f.plane { normal = { 0, 3, 4 }, height = 1 }", 9, 5, 5), -6, 1e-6);
    assert_near(density_at("f.sphere(6371000, { 0, -6371000, 0 })", 0, -0.125, 0), 0.125, 0);
    assert_near(density_at("f.capsule({ 0, 0, 0 }, { 10, 0, 0 }, 2)", 13, 4, 0), -3, 0);
    assert_near(density_at("f.subtraction(f.sphere(5), f.sphere(2))", 1, 0, 0), -1, 0);
    assert_near(density_at("f.union(f.x, f.y, 4)", 1, 1, 0), 2, 0);
    assert_near(density_at("f.warp(f.warp(f.sphere(1), 5), 0, f.x)", 5, 5, 0), 1, 0);
    assert_near(density_at("7", 0, 0, 0), 7, 0);
}

TEST(a_cave_is_positive_inside_and_falls_off_outside)
{
    const char *ball =
        "f.cave { position = { 100, 0, 0 }, cave = ug.cave { axiom = '', rules = {}, "
        "size = 64, radius = 20, erosion = {} } }";
    assert_near(density_at(ball, 100, 0, 0), 10, 1.5);
    assert_near(density_at(ball, 110, 0, 0), 0, 0.3);
    assert_near(density_at(ball, 100, -10, 0), 0, 0.3);
    assert_near(density_at(ball, 100, 0, 500), -490, 1);
}

TEST(a_place_has_the_same_bits_on_any_path)
{
    ug_build *build = build_open(1, 1);
    for (uint64_t seed = 0; seed < 60; seed++) {
        ug_sampler grid = sampler_of(build, random_field(seed).text);
        ug_sampler single = sampler_of(build, random_field(seed).text);
        single.run = ug_portable_kernels.run_step;
        const int64_t first[2] = {seed % 2 ? 33333333 : -20, -7};
        ug_sample_grid(&grid, first, (uint32_t[]){SIDE, SIDE}, 1 << seed % 6, 0.3);
        for (int layer = 0; layer < 2; layer++) {
            const float *values = ug_sample_layer(&grid, 3.3 * layer);
            for (int axis = 0; axis < 3; axis++) {
                memcpy(single.at[axis], grid.at[axis], PLACES * sizeof(double));
            }
            assert_memory_equal(values, ug_sample_places(&single, PLACES), PLACES * sizeof(float));
        }
    }
    build_close(build);
}

TEST(bounds_hold_every_sample_and_rule_out_much)
{
    ug_build *build = build_open(1, 1);
    ug_random random = {2};
    int uniform = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        ug_sampler sampler = sampler_of(build, random_field(seed).text);
        for (int size = 0; size < 6; size++) {
            ug_extent extent;
            for (int axis = 0; axis < 3; axis++) {
                extent.min[axis] = ug_random_range(&random, -70, 70);
                extent.max[axis] = extent.min[axis] + 0.05 * pow(4, size);
            }
            const ug_range range = ug_field_range(&sampler.field, &extent);
            strew(&sampler, &extent, &random);
            const float *values = ug_sample_places(&sampler, PLACES);
            for (int i = 0; i < PLACES; i++) {
                require(values[i] >= range.low && values[i] <= range.high);
            }
            uniform += ug_field_is_uniform(&sampler.field, &extent, 1);
        }
    }
    assert_true(uniform > 400);
    build_close(build);
}

TEST(a_shared_node_is_worked_out_once)
{
    ug_build *build = build_open(1, 1);
    const char *doubling =
        "(function() local n = f.x for _ = 1, 40 do n = n + n end return n end)()";
    assert_int_equal(compile_field(build, doubling).step_count, 42);
    build_close(build);
}

#define assert_field_fails(part, field) \
    assert_script_fails(part, terrain_source(field, "view = 64, levels = 1").text)

TEST(faults_name_their_cause_and_line)
{
    assert_script_fails("test.lua:3: the field yields NaN at ",
                        "local f = ug.field\nlocal n = f.perlin(20)\nlocal root = n ^ 0.5\n"
                        "return ug.terrain { field = f.clamp(root, 0, 1) - f.y, view = 64 }");
    assert_field_fails("keep the divisor away from 0", "1 / f.x");
    assert_field_fails("did you mean ug.field.perlin?", "f.perlyn {}");
    assert_field_fails("did you mean 'octaves'?", "f.perlin { octave = 2 }");
    assert_field_fails("no single value to compare", "f.x < 3");
    assert_field_fails("exponent of a field must be a number", "2 ^ f.x");
    assert_field_fails("'b' of ug.field + is nil", "f.x + height");
    assert_field_fails("takes at most 1 values", "f.abs(1, 2)");
    assert_field_fails("it takes a number, or a field", "ug.sphere {}");
    assert_field_fails("has no image", "f.image {}");
    assert_field_fails("nests deeper", "(function() local n = f.x + 1 n.b = n return n end)()");
    assert_field_fails("past the limit of 2048 steps",
                       "(function() local n = f.x for i = 1, 40 do "
                       "n = f.warp(n, i) + f.warp(n, -i) end return n end)()");
}

RUN_TESTS(cmocka_unit_test(noises_equal_the_reference_near_and_far),
          cmocka_unit_test(arithmetic_and_shapes_give_known_values),
          cmocka_unit_test(a_cave_is_positive_inside_and_falls_off_outside),
          cmocka_unit_test(a_place_has_the_same_bits_on_any_path),
          cmocka_unit_test(bounds_hold_every_sample_and_rule_out_much),
          cmocka_unit_test(a_shared_node_is_worked_out_once),
          cmocka_unit_test(faults_name_their_cause_and_line))
