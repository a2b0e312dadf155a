/* The edit command, which starts the editor. */
#include "cli/cli.h"
#include "editor/editor.h"

static cli_exit run(cli_call *call)
{
    host_path library;
    if (!cli_library_folder(&library)) {
        fputs("undergrowth: the shipped scripts are missing; install the program again\n", stderr);
        return CLI_BAD_INPUT;
    }
    ug_error error;
    if (ed_run(call->runtime, call->subject, library.text, &error)) {
        return CLI_SUCCESS;
    }
    cli_exit status = cli_fail(call, &error);
    if (error.status == UG_ERROR_UNSUPPORTED) {
        fputs("To see a level without a window: undergrowth render LEVEL -o picture.png\n", stderr);
    }
    return status;
}

const cli_command cli_edit = {
    .name = "edit",
    .usage = "[LEVEL]",
    .summary = "Place and shape actors in a window",
    .options = CLI_RUNTIME_OPTIONS,
    .subject_optional = true,
    .run = run,
};
