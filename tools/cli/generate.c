/* The generate command, which builds a script or a level and may export it. */
#include "cli/cli.h"

static cli_exit run(cli_call *call)
{
    if (!call->output && (call->given & (CLI_FOR | CLI_INSTANCING))) {
        return cli_usage_error(call, "--for and --instancing shape a file, so they need -o FILE");
    }
    cli_exit status = cli_build_world(call);
    if (status != CLI_SUCCESS) {
        return status;
    }
    if (call->output) {
        const ug_export_options options = cli_export_options(call, call->output);
        ug_error error;
        cli_begin_writing();
        bool written = ug_world_export_with(call->world, &options, &error);
        cli_end_writing();
        if (!written) {
            return cli_fail(call, &error);
        }
    }
    cli_print_summary(call);
    return CLI_SUCCESS;
}

const cli_command cli_generate = {
    .name = "generate",
    .usage = "SCRIPT [-o FILE]",
    .summary = "Build a script or level; write .glb, .obj, .fbx, .ply, .vox or a .png map",
    .options = CLI_SCRIPT_OPTIONS | CLI_OUTPUT | CLI_EXPORT_OPTIONS | CLI_JSON,
    .run = run,
};
