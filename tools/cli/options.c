/* The table of all commands' options, from which both the parser and the help work. */
#include "cli/cli.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PICTURE_SIDE 8192

typedef struct option {
    cli_option id;
    const char *name, *short_name;
    /* The value's name in the help, or NULL if the option takes no value. */
    const char *value;
    /* An error message describes a valid value with these words. */
    const char *expected;
    const char *help;
} option;

static const option options[] = {
    {CLI_OUTPUT, "--output", "-o", "FILE", "a file name",
     "the file to write; its extension picks the format"},
    {CLI_FOLDER, "--output", "-o", "FOLDER", "a folder's name", "the folder to write into"},
    {CLI_SHARD, "--shard", NULL, "I/N", "I/N, with N at least 1 and I from 0 to N",
     "bake only part I of N; count from 0 or from 1, since N/N is the same as 0/N"},
    {CLI_CAMERA, "--camera", NULL, "VIEW", "a view",
     "default, front, back, side, top, cutaway, inside, a marker, or x,y,z:x,y,z"},
    {CLI_SIZE, "--size", NULL, "WxH", "a size such as 800x600, at most 8192 a side",
     "the picture's size in pixels (default 1280x720)"},
    {CLI_WIND, "--wind", NULL, "SECONDS", "a time from 0 to 100000",
     "sway the plants in a breeze, and draw them at that time"},
    {CLI_ITERATIONS, "--iterations", NULL, "N", "a whole number, 0 or more",
     "how many times to apply the grammar's rules (default: as the script says)"},
    {CLI_SEED, "--seed", NULL, "N", "a whole number from 0 to 18446744073709551615",
     "the random seed; the same seed gives the same result (default 1)"},
    {CLI_SET, "--set", NULL, "NAME=VALUE", "NAME=VALUE",
     "set a script's parameter or a dotted property path; repeatable"},
    {CLI_LOD, "--lod", NULL, "N", "a whole number, 0 or more",
     "the level of detail (default 0, the finest)"},
    {CLI_FOR, "--for", NULL, "ENGINE", "godot, unreal or unity",
     "add collision, all levels of detail and wind as godot, unreal or unity imports them"},
    {CLI_INSTANCING, "--instancing", NULL, NULL, NULL,
     "keep instances in one node, for GLB readers that know EXT_mesh_gpu_instancing"},
    {CLI_FORMAT, "--format", NULL, "FORMAT", "glb or fbx",
     "write glb (the default) or fbx, in which Unreal and Unity find levels of detail"},
    {CLI_THREADS, "--threads", NULL, "N", "a whole number from 0 to 1024",
     "how many threads to use (default 0: one for each core)"},
    {CLI_ALLOW, "--allow", NULL, "FOLDER", "a folder's name",
     "let scripts read that folder too; repeatable"},
    {CLI_LIMIT, "--limit", NULL, "NAME=VALUE",
     "NAME=VALUE, with a value above 0 for script_seconds, build_seconds, memory_bytes, "
     "file_bytes, symbols, voxels, triangles or nesting",
     "change a limit, such as script_seconds=30 or memory_bytes=8e9; repeatable"},
    {CLI_JSON, "--json", NULL, NULL, NULL, "print the result as one JSON object"},
    {CLI_HELP, "--help", "-h", NULL, NULL, "show this help"},
};

void cli_print_options(FILE *stream, unsigned wanted)
{
    for (const option *row = options; row < options + CLI_COUNT(options); row++) {
        if (wanted & row->id) {
            char form[40];
            snprintf(form, sizeof form, "%s%s%s %s", row->short_name ? row->short_name : "",
                     row->short_name ? ", " : "", row->name, row->value ? row->value : "");
            fprintf(stream, "  %-19s %s\n", form, row->help);
        }
    }
}

cli_exit cli_usage_error(const cli_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("undergrowth: ", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "; see 'undergrowth %s%s--help'\n", call->command ? call->command->name : "",
            call->command ? " " : "");
    return CLI_USAGE_ERROR;
}

/* Reads a decimal number without a sign. Its digits must be followed by `ending`. */
static bool read_integer(const char *text, char ending, uint64_t *value)
{
    char *end;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == ending && errno == 0;
}

static bool read_count(const char *text, char ending, uint32_t max, uint32_t *count)
{
    uint64_t value;
    bool valid = read_integer(text, ending, &value) && value <= max;
    *count = (uint32_t)value;
    return valid;
}

static bool read_wind(cli_call *call, const char *text)
{
    char *end;
    call->wind_time = strtof(text, &end);
    return end != text && *end == '\0' && call->wind_time >= 0 && call->wind_time <= 1e5F;
}

static bool read_size(cli_call *call, const char *text)
{
    const char *cross = strchr(text, 'x');
    return cross && read_count(text, 'x', MAX_PICTURE_SIDE, &call->width)
        && read_count(cross + 1, '\0', MAX_PICTURE_SIDE, &call->height) && call->width > 0
        && call->height > 0;
}

static bool read_shard(cli_call *call, const char *text)
{
    const char *slash = strchr(text, '/');
    if (!slash || !read_count(slash + 1, '\0', INT32_MAX, &call->shard_count)
        || call->shard_count == 0 || !read_count(text, '/', call->shard_count, &call->shard)) {
        return false;
    }
    call->shard %= call->shard_count;
    return true;
}

static bool read_setting(cli_call *call, char *text)
{
    char *equals = strchr(text, '=');
    if (!equals || equals == text) {
        return false;
    }
    *equals = '\0';
    /* The last value that is given for a name wins. */
    uint32_t slot = 0;
    while (slot < call->setting_count && strcmp(call->settings[slot].name, text) != 0) {
        slot++;
    }
    call->settings[slot] = (ug_setting){text, equals + 1};
    if (slot == call->setting_count) {
        call->setting_count++;
    }
    return true;
}

static bool read_limit(ug_limits *limits, const char *text)
{
    const struct {
        const char *prefix;
        uint64_t *count;
        double *seconds;
    } rows[] = {
        {"script_seconds=", NULL, &limits->script_seconds},
        {"build_seconds=", NULL, &limits->build_seconds},
        {"memory_bytes=", &limits->memory_bytes, NULL},
        {"file_bytes=", &limits->file_bytes, NULL},
        {"symbols=", &limits->symbols, NULL},
        {"voxels=", &limits->voxels, NULL},
        {"triangles=", &limits->triangles, NULL},
        {"nesting=", &limits->nesting, NULL},
    };
    for (size_t i = 0; i < CLI_COUNT(rows); i++) {
        size_t length = strlen(rows[i].prefix);
        if (strncmp(text, rows[i].prefix, length) == 0) {
            char *end;
            double value = strtod(text + length, &end);
            bool valid = *end == '\0' && value > 0 && value <= 1e18;
            if (rows[i].seconds) {
                *rows[i].seconds = value;
                return valid;
            }
            *rows[i].count = valid ? (uint64_t)value : 0;
            return *rows[i].count > 0;
        }
    }
    return false;
}

const char *const cli_engine_names[] = {[UG_ENGINE_NONE] = "none",
                                        [UG_ENGINE_GODOT] = "godot",
                                        [UG_ENGINE_UNREAL] = "unreal",
                                        [UG_ENGINE_UNITY] = "unity"};

static bool read_engine(cli_call *call, const char *text)
{
    for (size_t i = UG_ENGINE_GODOT; i < CLI_COUNT(cli_engine_names); i++) {
        if (strcmp(text, cli_engine_names[i]) == 0) {
            call->engine = (ug_engine)i;
            return true;
        }
    }
    return false;
}

static bool read_value(cli_call *call, cli_option id, char *text)
{
    switch (id) {
    case CLI_ALLOW: call->folders[call->folder_count++] = text; return text[0] != '\0';
    case CLI_LIMIT: return read_limit(&call->limits, text);
    case CLI_SHARD: return read_shard(call, text);
    case CLI_FOLDER:
    case CLI_OUTPUT: call->output = text; return text[0] != '\0';
    case CLI_FORMAT:
        call->format = text;
        return strcmp(text, "glb") == 0 || strcmp(text, "fbx") == 0;
    case CLI_FOR: return read_engine(call, text);
    case CLI_CAMERA: call->camera = text; return true;
    case CLI_WIND: return read_wind(call, text);
    case CLI_SIZE: return read_size(call, text);
    case CLI_ITERATIONS: return read_count(text, '\0', INT32_MAX, &call->iterations);
    case CLI_SEED: return read_integer(text, '\0', &call->seed);
    case CLI_SET: return read_setting(call, text);
    case CLI_LOD: return read_count(text, '\0', INT32_MAX, &call->lod);
    case CLI_THREADS: return read_count(text, '\0', 1024, &call->threads);
    default: return false;
    }
}

static const option *find_option(const char *name, unsigned allowed)
{
    for (const option *row = options; row < options + CLI_COUNT(options); row++) {
        bool named =
            strcmp(name, row->name) == 0 || (row->short_name && strcmp(name, row->short_name) == 0);
        if (named && (allowed & row->id)) {
            return row;
        }
    }
    return NULL;
}

/* Reads `--name value` or `--name=value` at `*index`, and leaves the index on the last argument
 * that it has used. */
static cli_exit read_option(cli_call *call, int count, char **arguments, int *index)
{
    char *name = arguments[*index];
    char *value = strchr(name, '=');
    if (value) {
        *value++ = '\0';
    }
    const option *row = find_option(name, call->command->options | CLI_HELP);
    if (!row) {
        return cli_usage_error(call, "%s has no option '%s'", call->command->name, name);
    }
    call->given |= row->id;
    if (!row->value) {
        return value ? cli_usage_error(call, "%s takes no value", name) : CLI_SUCCESS;
    }
    if (!value && *index + 1 == count) {
        return cli_usage_error(call, "%s needs %s", name, row->expected);
    }
    if (!value) {
        value = arguments[++*index];
    }
    if (!read_value(call, row->id, value)) {
        return cli_usage_error(call, "%s needs %s, not '%s'", name, row->expected, value);
    }
    return CLI_SUCCESS;
}

cli_exit cli_parse(cli_call *call, int count, char **arguments)
{
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        if (!options_ended && strcmp(arguments[i], "--") == 0) {
            options_ended = true;
        } else if (!options_ended && arguments[i][0] == '-') {
            if (read_option(call, count, arguments, &i) != CLI_SUCCESS) {
                return CLI_USAGE_ERROR;
            }
        } else if (call->subject) {
            return cli_usage_error(call, "'%s' is one argument too many", arguments[i]);
        } else {
            call->subject = arguments[i];
        }
    }
    if (!call->subject && !call->command->subject_optional && !(call->given & CLI_HELP)) {
        return cli_usage_error(call, "%s needs %s", call->command->name, call->command->usage);
    }
    return CLI_SUCCESS;
}
