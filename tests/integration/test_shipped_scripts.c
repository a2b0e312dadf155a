/* Every script under scripts/ is valid, and has the mesh hash of tests/goldens.txt on 1, 2 and 8
 * threads. Its textures have the table's pixel hash. Large scripts only have their meshes hashed on
 * 2 threads, unless the argument is --large. With --print, this prints the table instead. */
#include "cross/pixel_hash.h"
#include "support/testing.h"

#include <glob.h>
#include <inttypes.h>
#include <stdio.h>

#define LARGE_BYTES (16U << 20) /* of peak memory */

static bool large_only;

typedef struct outcome {
    uint64_t hash, pixel_hash;
    bool large;
} outcome;

static void require_valid(ug_runtime *runtime, const ug_actor_info *info)
{
    ug_audit audit;
    require(ug_check(runtime, info->result, 0, &audit, NULL));
    if (audit.open_edges || audit.flipped_faces || audit.degenerate_faces || audit.bad_values) {
        fail_msg("%s is not valid; run 'undergrowth check' on it", info->script);
    }
}

/* If `thorough` is true, this also audits the meshes and hashes the textures. */
static outcome generate(const char *script, uint32_t threads, bool thorough)
{
    ug_runtime_options options = {.size = sizeof options, .threads = threads};
    options.limits.script_seconds = 60; /* sanitizers are slow */
    ug_runtime *runtime = ug_runtime_create(&options, NULL);
    ug_world *world = ug_world_create(runtime, NULL, NULL);
    ug_actor_options subject = {.size = sizeof subject, .script = script, .seed = 1};
    ug_error error;
    static pixel_cache cache;
    outcome made = {0};
    if (!ug_world_open(world, &subject, &error) || !ug_world_build(world, &error)
        || (thorough && !hash_world_pixels(runtime, world, &cache, &made.pixel_hash, &error))) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    made.hash = ug_world_hash(world);
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_actor_get(world, actor = ug_world_next(world, actor)));) {
        made.large |= info->result->peak_bytes > LARGE_BYTES;
        if (thorough) {
            require_valid(runtime, info);
        }
    }
    ug_world_destroy(world);
    ug_runtime_destroy(runtime);
    return made;
}

static outcome read_golden(const char *script)
{
    FILE *table = fopen("tests/goldens.txt", "r");
    require(table);
    char hash[17], pixel_hash[17];
    char path[256];
    bool found = false;
    while (!found && fscanf(table, "%16s %16s %255s", hash, pixel_hash, path) == 3) {
        found = strcmp(path, script) == 0;
    }
    fclose(table);
    if (!found) {
        fail_msg("%s has no golden hash; run ./dev goldens", script);
        abort();
    }
    return (outcome){.hash = strtoull(hash, NULL, 16),
                     .pixel_hash = strtoull(pixel_hash, NULL, 16)};
}

static void check_script(void **state)
{
    const char *script = *state;
    const outcome golden = read_golden(script), first = generate(script, 2, false);
    if (first.hash != golden.hash) {
        fail_msg("%s has changed; if that is meant, run ./dev goldens", script);
    }
    if (first.large == large_only) {
        assert_int_equal(generate(script, 1, false).hash, first.hash);
        const outcome last = generate(script, 8, true);
        assert_int_equal(last.hash, first.hash);
        if (last.pixel_hash != golden.pixel_hash) {
            fail_msg("the textures of %s have changed; if that is meant, run ./dev goldens",
                     script);
        }
    }
}

int main(int argc, char **argv)
{
    bool printing = argc > 1 && strcmp(argv[1], "--print") == 0;
    large_only = argc > 1 && strcmp(argv[1], "--large") == 0;
    glob_t scripts;
    require(glob("scripts/*/*.lua", 0, NULL, &scripts) == 0);
    glob("scripts/*/*/*.lua", GLOB_APPEND, NULL, &scripts);
    struct CMUnitTest *tests = calloc(scripts.gl_pathc, sizeof *tests);
    require(tests);
    for (size_t i = 0; i < scripts.gl_pathc; i++) {
        char *script = scripts.gl_pathv[i];
        tests[i] = (struct CMUnitTest){script, check_script, NULL, NULL, script};
        if (printing) {
            const outcome made = generate(script, 0, true);
            printf("%016" PRIx64 " %016" PRIx64 " %s\n", made.hash, made.pixel_hash, script);
        }
    }
    int failures =
        printing ? 0 : _cmocka_run_group_tests("scripts", tests, scripts.gl_pathc, NULL, NULL);
    free(tests);
    globfree(&scripts);
    return failures;
}
