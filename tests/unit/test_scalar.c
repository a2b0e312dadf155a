#include "core/random.h"
#include "core/vec.h"
#include "support/testing.h"

static void assert_ulps(double value, double expected, double ulps)
{
    assert_near(value, expected, fabs(expected) * ulps * DBL_EPSILON);
}

TEST(functions_agree_with_libm)
{
    for (uint64_t i = 0; i < 100000; i++) {
        double a = ug_unit_double(ug_hash(1, i)) * 2 - 1;
        double b = ug_unit_double(ug_hash(2, i)) * 2 - 1;
        assert_ulps(ug_sin(a * 1000), sin(a * 1000), 3);
        assert_ulps(ug_cos(a * 1000), cos(a * 1000), 3);
        assert_ulps(ug_tan(a * 10), tan(a * 10), 4);
        assert_ulps(ug_atan2(a, b), atan2(a, b), 3);
        assert_ulps(ug_asin(a), asin(a), 4);
        assert_ulps(ug_acos(a), acos(a), 4);
        assert_ulps(ug_exp(a * 700), exp(a * 700), 2);
        assert_ulps(ug_log(exp(a * 30)), log(exp(a * 30)), 3);
        assert_ulps(ug_pow(exp(a * 30), b * 8), pow(exp(a * 30), b * 8), 10);
    }
}

TEST(special_values_are_exact)
{
    assert_true(ug_turn_degrees(90).sin == 1 && ug_turn_degrees(90).cos == 0);
    assert_true(ug_turn_degrees(-540).cos == -1 && ug_turn_degrees(-540).sin == 0);
    assert_true(ug_pow(2, 10) == 1024 && ug_pow(-2, 3) == -8 && ug_pow(0, 0) == 1);
    assert_true(ug_pow(9, 0.5) == 3 && ug_pow(0, 1.5) == 0 && ug_pow(-1, 101) == -1);
    assert_true(isnan(ug_pow(-1, 0.3)) && isnan(ug_log(-1)) && isnan(ug_asin(2)));
    assert_true(isinf(ug_exp(1000)) && ug_exp(-1000) == 0 && isinf(ug_pow(10, 400)));
    assert_true(ug_log(1) == 0 && ug_exp(0) == 1 && ug_atan2(0, 0) == 0);
}

TEST(quaternions_round_trip_through_axes)
{
    assert_near(ug_rotate(ug_quat_about(ug_v3(0, 1, 0), 90), ug_v3(0, 0, 1)).x, 1, 1e-6);
    for (int i = 0; i < 500; i++) {
        ug_vec4 q = ug_quat_from_angles(ug_v3((float)i * 37, (float)i * 11, (float)i * 71));
        ug_vec4 again =
            ug_quat_from_axes(ug_rotate(q, ug_v3(1, 0, 0)), ug_rotate(q, ug_v3(0, 1, 0)),
                              ug_rotate(q, ug_v3(0, 0, 1)));
        ug_vec3 probe = {1, 2, 3};
        assert_near(ug_distance(ug_rotate(q, probe), ug_rotate(again, probe)), 0, 1e-5);
    }
}

TEST(draws_are_even_and_purposes_independent)
{
    enum { SIDE = 10, DRAWS = 100000 };
    int bins[SIDE * SIDE] = {0};
    for (uint64_t i = 0; i < DRAWS; i++) {
        int row = (int)(ug_unit(ug_hash(ug_key(1, "bark"), i)) * SIDE);
        int column = (int)(ug_unit(ug_hash(ug_key(1, "leaf"), i)) * SIDE);
        bins[row * SIDE + column]++;
    }
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_in_range(bins[i], 870, 1130);
    }
}

RUN_TESTS(cmocka_unit_test(functions_agree_with_libm), cmocka_unit_test(special_values_are_exact),
          cmocka_unit_test(quaternions_round_trip_through_axes),
          cmocka_unit_test(draws_are_even_and_purposes_independent))
