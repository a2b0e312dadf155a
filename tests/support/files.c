#include "support/files.h"

static const test_file *find(const test_file *file, const char *path)
{
    while (file->path && strcmp(file->path, path) != 0) {
        file++;
    }
    return file;
}

static int64_t size_of(void *files, const char *path)
{
    const test_file *file = find(files, path);
    return !file->path ? -1 : (int64_t)(file->size ? file->size : strlen(file->bytes));
}

static bool read_all(void *files, const char *path, void *buffer, size_t size)
{
    memcpy(buffer, find(files, path)->bytes, size);
    return true;
}

const ug_result *files_try(const test_file *files, uint32_t threads, ug_error *error)
{
    ug_runtime_options options = {
        .size = sizeof options, .threads = threads, .files = {size_of, read_all, (void *)files}};
    ug_runtime *runtime = ug_runtime_create(&options, error);
    ug_request request = {.size = sizeof request, .script = files[0].path, .seed = 1};
    const ug_result *result = ug_generate(runtime, &request, error);
    ug_runtime_destroy(runtime);
    return result;
}

const ug_result *files_generate(const test_file *files)
{
    ug_error error;
    const ug_result *result = files_try(files, 2, &error);
    if (!result) {
        fail_msg("%s", error.message);
        abort();
    }
    return result;
}

void assert_files_fail(const test_file *files, const char *part)
{
    ug_error error;
    assert_null(files_try(files, 2, &error));
    assert_contains(error.message, part);
}
