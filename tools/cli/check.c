/* The check command, which validates the meshes of every actor. */
#include "cli/cli.h"
#include "common/built_actors.h"

#include <inttypes.h>

static bool is_valid(const ug_audit *audit)
{
    return !(audit->open_edges | audit->flipped_faces | audit->degenerate_faces
             | audit->bad_values);
}

static void print_counts(FILE *stream, const ug_audit *audit)
{
    fprintf(stream,
            "%" PRIu64 " open edges, %" PRIu64 " flipped faces, %" PRIu64
            " degenerate faces, %" PRIu64 " NaN or bad values",
            audit->open_edges, audit->flipped_faces, audit->degenerate_faces, audit->bad_values);
}

static void print_total(const cli_call *call, const ug_audit *total)
{
    if (call->given & CLI_JSON) {
        ug_json json = cli_json_begin(stdout);
        ug_json_bool(&json, "sound", is_valid(total));
        ug_json_integer(&json, "triangles", total->triangles);
        ug_json_integer(&json, "open_edges", total->open_edges);
        ug_json_integer(&json, "flipped_faces", total->flipped_faces);
        ug_json_integer(&json, "degenerate_faces", total->degenerate_faces);
        ug_json_integer(&json, "bad_values", total->bad_values);
        cli_json_end(&json);
        return;
    }
    printf("%s: %" PRIu64 " triangles, ", call->subject, total->triangles);
    print_counts(stdout, total);
    putchar('\n');
}

static cli_exit run(cli_call *call)
{
    cli_exit status = cli_build_world(call);
    if (status != CLI_SUCCESS) {
        return status;
    }
    ug_audit total = {0};
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(call->world, &actor));) {
        ug_audit audit;
        ug_error error;
        if (!ug_check(call->runtime, info->result, call->lod, &audit, &error)) {
            return cli_fail(call, &error);
        }
        if (!is_valid(&audit)) {
            fprintf(stderr, "%s: '%s' is not sound: ", info->script, info->name);
            print_counts(stderr, &audit);
            fputc('\n', stderr);
        }
        total.triangles += audit.triangles;
        total.open_edges += audit.open_edges;
        total.flipped_faces += audit.flipped_faces;
        total.degenerate_faces += audit.degenerate_faces;
        total.bad_values += audit.bad_values;
    }
    print_total(call, &total);
    return is_valid(&total) ? CLI_SUCCESS : CLI_BAD_INPUT;
}

const cli_command cli_check = {
    .name = "check",
    .usage = "SCRIPT",
    .summary = "Look for open edges, flipped or degenerate faces and NaN",
    .options = CLI_SCRIPT_OPTIONS | CLI_LOD | CLI_JSON,
    .run = run,
};
