/* Running scripts from tests. `script` is a path if it ends in .lua, and otherwise Lua source,
 * which messages call test.lua. */
#pragma once

#include "core/property.h"
#include "support/testing.h"

typedef struct script_run {
    const char *script;
    uint64_t seed;
    uint32_t threads; /* default 2 */
    ug_setting settings[8];
    ug_limits limits;
} script_run;

/* Runs a script, and returns NULL on failure. */
const ug_result *script_try(script_run run, ug_error *error);

/* script_generate("scripts/caves/wide.lua", .seed = 3, .settings = {{"size", "64"}}) */
#define script_generate(...) script_must_generate((script_run){.script = __VA_ARGS__})
const ug_result *script_must_generate(script_run run);

/* The same arguments, for the hash alone, and for the error of a script that must fail. */
#define script_hash(...) script_must_hash((script_run){.script = __VA_ARGS__})
uint64_t script_must_hash(script_run run);
#define assert_script_fails(part, ...) \
    check_script_fails(part, (script_run){.script = __VA_ARGS__}, __FILE__, __LINE__)
void check_script_fails(const char *part, script_run run, const char *file, int line);

/* What the script returns, in the build's memory. Its rules cannot be Lua functions. */
ug_object script_definition(ug_build *build, const char *script);

/* Returns one of a result's statistics, and fails the test if there is no such one. */
double result_stat(const ug_result *result, const char *name);
uint64_t result_triangles(const ug_result *result, uint32_t lod);
