#include "support/scripts.h"

#include "core/text.h"
#include "result/result.h"
#include "script/script.h"

static ug_request request_for(const char *script)
{
    bool is_path = ug_ends_with(script, ".lua");
    return (ug_request){.size = sizeof(ug_request),
                        .script = is_path ? script : "test.lua",
                        .source = is_path ? NULL : script};
}

const ug_result *script_try(script_run run, ug_error *error)
{
    ug_runtime_options options = {
        .size = sizeof options, .threads = run.threads ? run.threads : 2, .limits = run.limits};
    ug_runtime *runtime = ug_runtime_create(&options, error);
    ug_request request = request_for(run.script);
    request.seed = run.seed;
    request.settings = run.settings;
    while (request.setting_count < UG_COUNT(run.settings)
           && run.settings[request.setting_count].name) {
        request.setting_count++;
    }
    const ug_result *result = ug_generate(runtime, &request, error);
    ug_runtime_destroy(runtime);
    return result;
}

const ug_result *script_must_generate(script_run run)
{
    ug_error error;
    const ug_result *result = script_try(run, &error);
    assert_string_equal(error.message, "");
    require(result);
    return result;
}

uint64_t script_must_hash(script_run run)
{
    const ug_result *result = script_must_generate(run);
    uint64_t hash = ug_result_hash(result);
    ug_result_release(result);
    return hash;
}

void check_script_fails(const char *part, script_run run, const char *file, int line)
{
    ug_error error;
    const ug_result *result = script_try(run, &error);
    check_contains(error.message, part, file, line);
    assert_null(result);
}

ug_object script_definition(ug_build *build, const char *script)
{
    ug_request request = request_for(script);
    ug_script opened;
    ug_script_open(build, &request, &opened);
    ug_script_close(&opened);
    assert_string_equal(build->error.message, "");
    return opened.definition;
}

double result_stat(const ug_result *result, const char *name)
{
    for (uint32_t i = 0; i < result->stat_count; i++) {
        if (strcmp(result->stats[i].name, name) == 0) {
            return result->stats[i].value;
        }
    }
    fail_msg("there is no stat '%s'", name);
    return 0;
}

uint64_t result_triangles(const ug_result *result, uint32_t lod)
{
    uint64_t triangles = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_lod *level = ug_mesh_lod(&result->components[i].mesh, lod);
        for (uint32_t j = 0; j < level->section_count; j++) {
            triangles += level->sections[j].index_count / 3;
        }
    }
    return triangles;
}
