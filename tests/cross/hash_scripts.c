/* Prints "MESH_HASH PIXEL_HASH SCRIPT" for each script that it is given, as in tests/goldens.txt.
 * It prints "unsupported - SCRIPT" if the script needs a library which this build lacks. */
#include "pixel_hash.h"

#include <inttypes.h>
#include <stdio.h>

static bool print_hash(ug_runtime *runtime, const char *script)
{
    static pixel_cache cache;
    uint64_t pixels;
    ug_error error;
    ug_world *world = ug_world_create(runtime, NULL, &error);
    ug_actor_options subject = {.size = sizeof subject, .script = script, .seed = 1};
    bool built = world && ug_world_open(world, &subject, &error) && ug_world_build(world, &error)
              && hash_world_pixels(runtime, world, &cache, &pixels, &error);
    if (built) {
        printf("%016" PRIx64 " %016" PRIx64 " %s\n", ug_world_hash(world), pixels, script);
    } else {
        printf("%s - %s\n", error.status == UG_ERROR_UNSUPPORTED ? "unsupported" : "failed",
               script);
        fprintf(stderr, "%s\n", error.message);
    }
    ug_world_destroy(world);
    return built || error.status == UG_ERROR_UNSUPPORTED;
}

int main(int argc, char **argv)
{
    ug_runtime_options options = {.size = sizeof options};
    options.limits.script_seconds = options.limits.build_seconds = 3600; /* emulators are slow */
    ug_runtime *runtime = ug_runtime_create(&options, NULL);
    if (!runtime) {
        return 1;
    }
    int failures = 0;
    for (int i = 1; i < argc; i++) {
        failures += !print_hash(runtime, argv[i]);
        fflush(stdout);
    }
    ug_runtime_destroy(runtime);
    return failures > 0;
}
