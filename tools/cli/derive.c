/* The derive command, which prints the word of an L-system without building any mesh. */
#include "cli/cli.h"

static cli_exit run(cli_call *call)
{
    ug_error error;
    ug_request request = cli_request(call);
    int32_t iterations = call->given & CLI_ITERATIONS ? (int32_t)call->iterations : -1;
    const ug_result *result = ug_derive(call->runtime, &request, iterations, &error);
    if (!result) {
        return cli_fail(call, &error);
    }
    cli_print_warnings(call, result);
    puts(result->word);
    ug_result_release(result);
    return CLI_SUCCESS;
}

const cli_command cli_derive = {
    .name = "derive",
    .usage = "SCRIPT",
    .summary = "Print the word that a script's grammar derives",
    .options = CLI_SCRIPT_OPTIONS | CLI_ITERATIONS,
    .run = run,
};
