#include "core/random.h"
#include "core/text.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void count_visit(void *context, uint32_t index, uint32_t worker)
{
    (void)worker;
    ((int *)context)[index]++;
}

TEST(a_parallel_loop_visits_each_index_once)
{
    for (uint32_t threads = 1; threads <= 8; threads *= 2) {
        ug_build *build = build_open(threads, 1);
        int visits[1000] = {0};
        assert_true(ug_parallel_for(build, 1000, count_visit, visits));
        for (int i = 0; i < 1000; i++) {
            assert_int_equal(visits[i], 1);
        }
        build_close(build);
    }
}

static bool stop_halfway(void *user, const char *stage, float fraction)
{
    (void)user;
    assert_string_equal(stage, "count");
    return fraction < 0.5F;
}

TEST(progress_cancels_a_loop)
{
    ug_build *build = build_open(1, 1);
    build->progress = stop_halfway;
    int visits[100] = {0};
    assert_true(ug_stage(build, "count"));
    assert_false(ug_parallel_for(build, 100, count_visit, visits));
    assert_int_equal(build->error.status, UG_ERROR_CANCELLED);
    assert_true(visits[49] == 1 && visits[50] == 0);
    build_close(build);
}

TEST(the_budget_refuses_and_the_first_failure_stays)
{
    ug_build *build = build_open(1, 1);
    build->budget.limit = 1 << 20;
    for (int i = 0; i < 4; i++) {
        char *block = UG_SCRATCH(build, char, 900000);
        assert_non_null(block);
        ug_scratch_free(build, block);
    }
    assert_null(UG_SCRATCH(build, double, SIZE_MAX / 4));
    assert_false(ug_fail(build, UG_ERROR_SCRIPT, "later"));
    assert_int_equal(build->error.status, UG_ERROR_LIMIT);
    assert_contains(build->error.message, "limit of 1 MiB");
    build_close(build);
}

TEST(numbers_read_and_print_plainly)
{
    double value;
    assert_int_equal(ug_read_number("0.0125e2x", &value), 8);
    assert_true(value == 1.25);
    assert_int_equal(ug_read_number(".1e", &value), 2);
    assert_true(value == 0.1);
    assert_int_equal(ug_read_number(".", &value), 0);
    assert_string_equal(ug_float_text(-0.35F).text, "-0.35");
    assert_string_equal(ug_float_text(16777216).text, "16777216");
    assert_string_equal(ug_number_text(-0.0, 6).text, "0");
}

TEST(numbers_read_as_strtod_reads_them)
{
    for (uint64_t i = 0; i < 20000; i++) {
        char text[64];
        double value;
        snprintf(text, sizeof text, "%llue%d", (unsigned long long)(ug_hash(1, i) >> i % 61),
                 (int)(ug_hash(2, i) % 30) - 26);
        assert_int_equal(ug_read_number(text, &value), strlen(text));
        assert_true(value == strtod(text, NULL));
    }
}

TEST(small_blocks_keep_apart_and_are_reused)
{
    enum { HELD = 64 };
    ug_build *build = build_open(1, 1);
    build->budget.limit = 1 << 18;
    uint8_t *blocks[HELD] = {0};
    size_t sizes[HELD] = {0};
    for (uint64_t i = 0; i < 20000; i++) {
        uint8_t slot = (uint8_t)(ug_hash(1, i) % HELD);
        for (size_t j = 0; j < sizes[slot]; j++) {
            assert_true(blocks[slot][j] == slot);
        }
        ug_scratch_free(build, blocks[slot]);
        sizes[slot] = ug_hash(2, i) % 600;
        blocks[slot] = UG_SCRATCH(build, uint8_t, sizes[slot]);
        assert_true(blocks[slot] && (uintptr_t)blocks[slot] % 16 == 0);
        memset(blocks[slot], slot, sizes[slot]);
    }
    build_close(build);
}

TEST(large_blocks_come_back_whole)
{
    enum { HELD = 100 };
    ug_build *build = build_open(1, 1);
    uint8_t *blocks[HELD] = {0};
    size_t sizes[HELD] = {0};
    for (uint64_t i = 0; i < 600; i++) {
        uint8_t slot = (uint8_t)(ug_hash(1, i) % HELD);
        assert_true(!blocks[slot]
                    || (blocks[slot][0] == slot && blocks[slot][sizes[slot] - 1] == slot));
        ug_scratch_free(build, blocks[slot]);
        sizes[slot] = 1 + (ug_hash(2, i) % (3 << 20) >> i % 8);
        blocks[slot] = UG_SCRATCH(build, uint8_t, sizes[slot]);
        assert_non_null(blocks[slot]);
        memset(blocks[slot], slot, sizes[slot]);
    }
    build_close(build);
}

TEST(options_without_a_size_are_refused)
{
    ug_error error;
    assert_null(ug_runtime_create(&(ug_runtime_options){.threads = 1}, &error));
    assert_int_equal(error.status, UG_ERROR_ARGUMENT);
}

RUN_TESTS(cmocka_unit_test(a_parallel_loop_visits_each_index_once),
          cmocka_unit_test(progress_cancels_a_loop),
          cmocka_unit_test(the_budget_refuses_and_the_first_failure_stays),
          cmocka_unit_test(numbers_read_and_print_plainly),
          cmocka_unit_test(numbers_read_as_strtod_reads_them),
          cmocka_unit_test(small_blocks_keep_apart_and_are_reused),
          cmocka_unit_test(large_blocks_come_back_whole),
          cmocka_unit_test(options_without_a_size_are_refused))
