/* The form that all of the program's JSON shares, in --json output and in bake manifests. */
#include "cli/cli.h"

#include <inttypes.h>

static void write_to_stream(void *stream, const char *bytes, size_t length)
{
    fwrite(bytes, 1, length, stream);
}

ug_json cli_json_begin(FILE *stream)
{
    ug_json json = {.sink = write_to_stream, .user = stream, .is_spaced = true};
    ug_json_open(&json, NULL, '{');
    return json;
}

void cli_json_end(ug_json *json)
{
    ug_json_close(json, '}');
    write_to_stream(json->user, "\n", 1);
}

void cli_json_hash(ug_json *json, const char *key, uint64_t hash)
{
    char digits[17];
    snprintf(digits, sizeof digits, "%016" PRIx64, hash);
    ug_json_string(json, key, digits);
}
