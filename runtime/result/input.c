#include "result/input.h"

static bool check_nesting(ug_build *build, const ug_input *input)
{
    return build->nesting < build->limits.nesting
        || ug_fail_at(build, UG_ERROR_LIMIT, input,
                      "scripts nest deeper than the limit of %u; look for one that uses itself, "
                      "or raise the limit nesting",
                      build->nesting);
}

static bool check_settings(ug_build *build, const ug_input *input, const ug_settings *settings)
{
    return input->path || !settings || settings->count == 0
        || ug_fail_at(build, UG_ERROR_PROPERTY, settings,
                      "params are for a script's path; write the values into the definition");
}

ug_result *ug_input_build(ug_build *build, const ug_input *input, ug_input_request request)
{
    UG_ASSERT(ug_input_is_given(input) && request.products != 0);

    /* An input that is read for other products is only a stage of its reader, and cannot be a
     * script that uses itself, so it does not count toward the limit on nesting. */
    const bool is_whole = request.products == UG_PRODUCT_MESHES;
    UG_ASSERT(is_whole || !input->path);
    if ((is_whole && !check_nesting(build, input))
        || !check_settings(build, input, request.settings)) {
        return NULL;
    }
    ug_result *result = ug_result_create(build);
    if (!result) {
        return NULL;
    }
    ug_result_set_wanted(result, request.products);

    const uint64_t outer_seed = build->seed;
    build->seed = result->seed = request.seed;
    build->nesting += is_whole;
    const bool built = input->path
                         ? build->scripting->run_file(build, input, request.settings, result)
                         : input->definition.type->generate(build, input->definition.def, result);
    build->nesting -= is_whole;
    build->seed = outer_seed;
    return built ? result : NULL;
}
