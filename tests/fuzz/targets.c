#include "fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <undergrowth/runtime.h>

/* Without a script, the bytes are the script. Otherwise they are both its parameter `input` and the
 * one file that there is. */
static const struct target {
    const char *name, *script;
} targets[] = {
    {"rules",
     "local rules = {} for line in ug.param('input', ''):gmatch('[^\\n]+') do "
     "rules[#rules + 1] = line end return ug.lsystem_tree { axiom = table.remove(rules, 1), "
     "rules = rules, constants = { a = 2 }, modules = { 'Bud' }, ignore = '+-', "
     "iterations = 3, lods = 1 }"},
    {"expressions", "return ug.lsystem_tree { axiom = 'A(1,2)', constants = { a = 2 }, lods = 1, "
                    "rules = { 'A(x,y) -> F(' .. ug.param('input', '') .. ')' }, iterations = 1 }"},
    {"automaton",
     "return ug.automaton { rule = ug.param('input', ''), size = { 6, 6, 6 }, generations = 2 }"},
    {"vox", "return ug.automaton { start = 'input.vox', generations = 0 }"},
    {"levels", NULL},
};

typedef struct input {
    const char *bytes;
    size_t size;
} input;

static int64_t size_of(void *user, const char *path)
{
    return strncmp(path, "input.", 6) == 0 ? (int64_t)((input *)user)->size : -1;
}

static bool read_all(void *user, const char *path, void *buffer, size_t size)
{
    (void)path;
    memcpy(buffer, ((input *)user)->bytes, size);
    return true;
}

bool fuzz_run(const char *target, const char *bytes, size_t size)
{
    const struct target *chosen = targets;
    while (strcmp(chosen->name, target) != 0) {
        if (++chosen == targets + sizeof targets / sizeof targets[0]) {
            abort();
        }
    }
    char text[4096];
    snprintf(text, sizeof text, "%.*s", (int)size, bytes);
    ug_runtime_options options = {
        .size = sizeof options,
        .threads = 1,
        .files = {size_of, read_all, &(input){bytes, size}},
        .limits = {.memory_bytes = 32 << 20,
                   .symbols = 3000,
                   .voxels = 1 << 18,
                   .triangles = 20000,
                   .script_seconds = 0.2,
                   .build_seconds = 1},
    };
    ug_request request = {
        .size = sizeof request,
        .script = "input.lua",
        .source = chosen->script,
        .settings = &(ug_setting){"input", text},
        .setting_count = chosen->script && strstr(chosen->script, "ug.param"),
    };
    ug_error error;
    ug_runtime *runtime = ug_runtime_create(&options, NULL);
    const ug_result *result = ug_generate(runtime, &request, &error);
    if (!result && (error.status == UG_OK || !error.message[0])) {
        abort();
    }
    ug_result_release(result);
    ug_runtime_destroy(runtime);
    return result != NULL;
}
