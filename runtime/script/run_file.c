/* Runs the script that an input names by its path. Both scripts share one build, and with it the
 * limits, the progress callback, the warnings and the list of files. */
#include "asset/file.h"
#include "script/script.h"

/* Reads the file once beforehand, so that a missing one is blamed on the line that names it. */
static bool is_readable(ug_build *build, const ug_input *input)
{
    ug_bytes bytes = {0};
    const bool read = ug_file_read(build, input->path, ug_locate(build, input), &bytes);
    ug_scratch_free(build, bytes.data);
    return read;
}

bool ug_script_run_file(ug_build *build, const ug_input *input, const ug_settings *settings,
                        ug_result *result)
{
    if (!is_readable(build, input)) {
        return false;
    }
    ug_location (*locate)(void *user, const void *field) = build->locate;
    void *locate_user = build->locate_user;
    const ug_request request = {.script = input->path,
                                .seed = build->seed,
                                .settings = settings ? settings->items : NULL,
                                .setting_count = settings ? settings->count : 0};

    /* The outer script's scratch memory is set aside meanwhile, so that all of the inner one's can
     * be freed afterwards. A forest's variants would otherwise add up. */
    ug_arena outer;
    ug_arena_init(&outer, build->scratch.allocator, &build->budget);
    ug_arena_move(&outer, &build->scratch);

    ug_script script;
    const bool generated = ug_script_open(build, &request, &script)
                        && script.definition.type->generate(build, script.definition.def, result);
    ug_script_close(&script);

    ug_arena_destroy(&build->scratch);
    ug_arena_init(&build->scratch, outer.allocator, &build->budget);
    ug_arena_move(&build->scratch, &outer);
    ug_arena_destroy(&outer);
    build->locate = locate;
    build->locate_user = locate_user;
    return generated;
}
