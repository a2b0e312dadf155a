#include "cli/bake.h"

#include <inttypes.h>

#define MANIFEST_VERSION 1

static void write_numbers(FILE *stream, const char *key, const float *numbers, size_t count)
{
    fprintf(stream, ", \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%s%.9g", i ? ", " : "", numbers[i] == 0 ? 0 : numbers[i]);
    }
    fputc(']', stream);
}

static void write_transform(FILE *stream, const ug_transform *transform)
{
    ug_vec3 at = transform->position;
    ug_vec4 turn = transform->rotation;
    ug_vec3 scale = transform->scale;
    write_numbers(stream, "position", (float[]){at.x, at.y, at.z}, 3);
    write_numbers(stream, "rotation", (float[]){turn.x, turn.y, turn.z, turn.w}, 4);
    write_numbers(stream, "scale", (float[]){scale.x, scale.y, scale.z}, 3);
}

static void write_actor(FILE *stream, const bake_job *job, const bake_actor *actor)
{
    const ug_placement *placement = actor->placement;
    fputs("  {\"name\": ", stream);
    json_write_text(stream, actor->name);
    fprintf(stream, ", \"file\": \"%s\", \"script\": ", actor->file);
    json_write_text(stream, bake_relative(job, placement->script));
    fprintf(stream, ", \"seed\": %" PRIu64 ", \"settings\": {", placement->seed);
    for (uint32_t i = 0; i < placement->setting_count; i++) {
        fputs(i ? ", " : "", stream);
        json_write_text(stream, placement->settings[i].name);
        fputs(": ", stream);
        json_write_text(stream, placement->settings[i].value);
    }
    fputc('}', stream);
    write_transform(stream, &placement->transform);
    fprintf(stream, ", \"hash\": \"%016" PRIx64 "\", \"file_hash\": \"%016" PRIx64 "\"}",
            actor->result_hash, actor->file_hash);
}

bool bake_write_manifest(const bake_job *job)
{
    const cli_call *call = job->call;
    host_path path;
    host_format_path(&path, "%s/" BAKE_MANIFEST, call->output);
    host_writer writer;
    if (!host_begin_file(&writer, path.text)) {
        return false;
    }
    FILE *stream = writer.stream;
    fprintf(stream, "{\"version\": %d, \"undergrowth\": \"%s\", \"level\": ", MANIFEST_VERSION,
            ug_version());
    json_write_text(stream, call->subject + cli_folder_length(call->subject));
    fprintf(stream, ", \"seed\": %" PRIu64 ", \"lod\": %u, \"actors\": [", call->seed, call->lod);
    for (uint32_t i = 0; i < job->actor_count; i++) {
        fputs(i ? ",\n" : "\n", stream);
        write_actor(stream, job, &job->actors[i]);
    }
    fputs("\n]}\n", stream);
    return host_end_file(&writer, true);
}
