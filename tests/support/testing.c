#include "support/testing.h"

void check_near(double value, double expected, double tolerance, const char *name, const char *file,
                int line)
{
    if (!(fabs(value - expected) <= tolerance)) {
        print_error("%s is %.17g, not %.17g within %g\n", name, value, expected, tolerance);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part)) {
        print_error("\"%s\" lacks \"%s\"\n", text, part);
        _fail(file, line);
    }
}

ug_build *build_open(uint32_t threads, uint64_t seed)
{
    ug_runtime_options options = {.size = sizeof options, .threads = threads};
    ug_runtime *runtime = ug_runtime_create(&options, NULL);
    ug_build *build = malloc(sizeof *build);
    require(runtime && build);
    ug_build_begin(build, runtime, seed);
    return build;
}

void build_close(ug_build *build)
{
    ug_build_end(build, NULL);
    ug_runtime_destroy(build->runtime);
    free(build);
}
