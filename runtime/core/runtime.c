#include "core/runtime.h"

#include "core/allocator.h"
#include "core/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *ug_version(void)
{
    return UG_VERSION;
}

bool ug_set_error(ug_error *error, ug_status status, const char *format, ...)
{
    if (error) {
        error->status = status;
        error->line = 0;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool ug_read_options(void *into, size_t size, const void *options, ug_error *error)
{
    memset(into, 0, size);
    if (!options) {
        return true;
    }
    uint32_t given;
    memcpy(&given, options, sizeof given);
    if (given < sizeof given) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "an option struct has no size; set its `size` to its sizeof");
    }
    memcpy(into, options, UG_MIN(size, given));
    return true;
}

static void fill_defaults(ug_runtime_options *options)
{
    ug_limits *limits = &options->limits;
    limits->memory_bytes = limits->memory_bytes ? limits->memory_bytes : (uint64_t)4 << 30;
    limits->file_bytes = limits->file_bytes ? limits->file_bytes : (uint64_t)256 << 20;
    limits->symbols = limits->symbols ? limits->symbols : 50000000;
    limits->triangles = limits->triangles ? limits->triangles : 100000000;
    limits->voxels = limits->voxels ? limits->voxels : (uint64_t)1 << 33;
    limits->nesting = limits->nesting ? limits->nesting : 8;
    limits->script_seconds = limits->script_seconds > 0 ? limits->script_seconds : 5;
    limits->build_seconds = limits->build_seconds > 0 ? limits->build_seconds : 120;

    uint32_t threads = options->threads ? options->threads : ug_core_count();
    options->threads = UG_MIN(threads, UG_MAX_THREADS);
}

static bool copy_folders(ug_runtime *runtime)
{
    const char *const *given = runtime->options.folders;
    if (!given) {
        return true;
    }
    size_t count = 0;
    size_t size = sizeof(char *);
    for (; given[count]; count++) {
        size += sizeof(char *) + strlen(given[count]) + 1;
    }
    const char **folders = ug_arena_alloc(&runtime->arena, size);
    if (!folders) {
        return false;
    }
    char *text = (char *)(folders + count + 1);
    for (size_t i = 0; i < count; i++) {
        folders[i] = memcpy(text, given[i], strlen(given[i]) + 1);
        text += strlen(text) + 1;
    }
    folders[count] = NULL;
    runtime->options.folders = folders;
    return true;
}

static bool copy_library(ug_runtime *runtime)
{
    const char *given = runtime->options.library;
    if (!given || !given[0]) {
        runtime->options.library = NULL;
        return true;
    }
    char *copy = ug_arena_alloc(&runtime->arena, strlen(given) + 1);
    runtime->options.library = copy ? memcpy(copy, given, strlen(given) + 1) : NULL;
    return copy != NULL;
}

static bool start_jobs(ug_runtime *runtime)
{
    if (runtime->options.jobs.enqueue) {
        return true;
    }
    runtime->pool = ug_pool_create(&runtime->arena, runtime->options.threads - 1, false);
    if (runtime->pool) {
        runtime->options.jobs = ug_pool_jobs(runtime->pool);
    }
    return runtime->pool != NULL;
}

ug_runtime *ug_runtime_create(const ug_runtime_options *options, ug_error *error)
{
    ug_runtime_options own;
    if (!ug_read_options(&own, sizeof own, options, error)) {
        return NULL;
    }
    if (!own.allocator.allocate != !own.allocator.release || !own.jobs.enqueue != !own.jobs.finish
        || !own.files.size != !own.files.read) {
        ug_set_error(error, UG_ERROR_ARGUMENT,
                     "an allocator, job system or file reader has one function of its two; "
                     "give both or neither");
        return NULL;
    }
    fill_defaults(&own);

    ug_runtime *runtime = own.allocator.allocate
                            ? own.allocator.allocate(own.allocator.user, sizeof(ug_runtime))
                            : ug_default_allocator_open(sizeof(ug_runtime), &own.allocator);
    if (runtime) {
        *runtime = (ug_runtime){.options = own};
        ug_cache_init(&runtime->textures);
        ug_cache_init(&runtime->patterns);
        ug_cache_init(&runtime->scripts);
        ug_arena_init(&runtime->arena, own.allocator, NULL);
        if (copy_folders(runtime) && copy_library(runtime) && start_jobs(runtime)) {
            return runtime;
        }
    }
    ug_runtime_destroy(runtime);
    ug_set_error(error, UG_ERROR_MEMORY, "out of memory");
    return NULL;
}

void ug_runtime_destroy(ug_runtime *runtime)
{
    if (!runtime) {
        return;
    }
    if (runtime->pool) {
        ug_pool_destroy(runtime->pool);
    }
    ug_cache_destroy(&runtime->textures);
    ug_cache_destroy(&runtime->patterns);
    ug_cache_destroy(&runtime->scripts);
    ug_arena_destroy(&runtime->arena);
    ug_allocator allocator = runtime->options.allocator;
    allocator.release(allocator.user, runtime, sizeof(ug_runtime));
}
