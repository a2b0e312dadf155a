/* What the commands of the undergrowth program share. A new command is a file that defines a
 * cli_command, and a line in main.c. */
#pragma once

#include "common/host_files.h"
#include "core/json.h"

#include <stdio.h>
#include <undergrowth/plugin.h>

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef enum cli_exit { CLI_SUCCESS = 0, CLI_BAD_INPUT = 1, CLI_WRONG_CALL = 2 } cli_exit;

typedef enum cli_option {
    CLI_OUTPUT = 1 << 0,
    CLI_SEED = 1 << 1,
    CLI_SET = 1 << 2,
    CLI_LOD = 1 << 3,
    CLI_THREADS = 1 << 4,
    CLI_JSON = 1 << 5,
    CLI_ITERATIONS = 1 << 6,
    CLI_CAMERA = 1 << 7,
    CLI_SIZE = 1 << 8,
    CLI_HELP = 1 << 9,
    CLI_WIND = 1 << 10,
    CLI_FOLDER = 1 << 11,
    CLI_SHARD = 1 << 12,
    CLI_ALLOW = 1 << 13,
    CLI_LIMIT = 1 << 14,
    CLI_RUNTIME_OPTIONS = CLI_THREADS | CLI_ALLOW | CLI_LIMIT,
    CLI_SCRIPT_OPTIONS = CLI_SEED | CLI_SET | CLI_RUNTIME_OPTIONS,
} cli_option;

/* One run of the program. */
typedef struct cli_call {
    const struct cli_command *command;
    unsigned given; /* cli_option */
    const char *subject, *output, *camera;
    host_path shipped; /* holds the subject, if that is a shipped script */
    uint64_t seed;
    ug_setting *settings;
    const char **folders; /* that scripts may read */
    ug_limits limits;
    uint32_t folder_count, setting_count, lod, threads, iterations, width, height;
    uint32_t shard, shard_count; /* the first is below the second */
    float wind_time;

    ug_runtime *runtime;
    ug_world *world;        /* once cli_build_world has run */
    const ug_result *level; /* likewise; NULL for any other script */
    double generate_ms;     /* likewise */
    double bar_due;         /* when the progress bar is next drawn, in seconds */
    bool bar_shown;
} cli_call;

typedef struct cli_command {
    const char *name, *usage, *summary;
    unsigned options; /* cli_option */
    bool subject_optional;
    cli_exit (*run)(cli_call *call);
} cli_command;

extern const cli_command cli_generate, cli_render, cli_derive, cli_check, cli_describe, cli_edit,
    cli_bake;

/* ---- options.c ---- */

/* Reads the arguments after the command's name. Settings and folders need room for one each. */
cli_exit cli_parse(cli_call *call, int count, char **arguments);
void cli_print_options(FILE *stream, unsigned wanted);
HOST_PRINTF(2) cli_exit cli_wrong_call(const cli_call *call, const char *format, ...);

/* ---- running.c ---- */

ug_request cli_request(cli_call *call);

/* Opens the subject, be it a level or any other script, builds it and prints its warnings. */
cli_exit cli_build_world(cli_call *call);

/* Both take the progress bar down first. */
cli_exit cli_fail(cli_call *call, const ug_error *error);
void cli_print_warnings(cli_call *call, const ug_result *result);

/* An interrupt in between takes effect at the end, so that it leaves no partial file behind. */
void cli_begin_writing(void);
void cli_end_writing(void);

/* ---- system.c ---- */

/* Up to and including the last separator. */
size_t cli_folder_length(const char *path);

/* The shipped scripts' folder, found from where the program is, installed or in the build tree. */
bool cli_library_folder(host_path *folder);

/* `script`, or if there is no such file, the shipped script of that name, written into `room`. */
const char *cli_find_script(const char *script, host_path *room);

/* On failure, errno says why. */
bool cli_make_folders(const char *folder);

typedef void cli_visit_fn(void *user, const char *name);
void cli_list_folder(const char *folder, cli_visit_fn *visit, void *user);

/* ---- json_output.c ---- */

/* Returns a writer to `stream` that has opened the outermost object. It puts a space after commas
 * and colons, which users' searches rely on. Write errors are left in the stream. */
ug_json cli_json_begin(FILE *stream);

/* Closes the outermost object and ends the line. */
void cli_json_end(ug_json *json);

/* Writes a vector as an array of three numbers. */
void cli_json_vector(ug_json *json, const char *key, ug_vec3 vector);

/* Writes a hash as a string of 16 hex digits, since many readers would round so large a number. */
void cli_json_hash(ug_json *json, const char *key, uint64_t hash);

/* ---- summary.c ---- */

/* One line about the built world, or with --json the whole object. */
void cli_print_summary(const cli_call *call);
