/* What every test includes: cmocka, and a build to run stages in. */
#pragma once

#include "core/build.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#define RUN_TESTS(...) \
    int main(void) \
    { \
        const struct CMUnitTest tests[] = {__VA_ARGS__}; \
        return cmocka_run_group_tests(tests, NULL, NULL); \
    }

/* cmocka's failures do not return, but only this tells compilers and analysers so. */
#define require(condition) \
    do { \
        if (!(condition)) { \
            fail_msg("%s", #condition); \
            abort(); \
        } \
    } while (0)

#define assert_near(value, expected, tolerance) \
    check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

void check_near(double value, double expected, double tolerance, const char *name, const char *file,
                int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* A build with a runtime of its own. */
ug_build *build_open(uint32_t threads, uint64_t seed);
void build_close(ug_build *build);
