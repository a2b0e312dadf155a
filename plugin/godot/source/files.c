#include "files.h"

#include "variant.h"

/* A relative path is relative to the project, and a pack knows a file only by its plainest path. */
static gd_value plain_path(const char *given)
{
    const gd_value path = gd_text(given);
    return gd_call(gd_to_bool(gd_call(path, "is_relative_path"))
                       ? gd_text(gd_format("res://%s", given))
                       : path,
                   "simplify_path");
}

static gd_value open_file(const char *path)
{
    enum { READ = 1 };
    return GD_STATIC("FileAccess", "open", plain_path(path), gd_int(READ));
}

static int64_t size_of_file(void *user, const char *path)
{
    (void)user;
    const gd_scope scope = gd_open_scope();
    const gd_value file = open_file(path);
    const int64_t size = gd_is_nil(file) ? -1 : gd_to_int(gd_call(file, "get_length"));
    gd_close_scope(scope);
    return size;
}

static bool read_file(void *user, const char *path, void *buffer, size_t size)
{
    (void)user;
    const gd_scope scope = gd_open_scope();
    GDExtensionObjectPtr file = gd_to_object(open_file(path));
    const bool is_whole = file && godot.file_access_get_buffer(file, buffer, size) == size;
    gd_close_scope(scope);
    return is_whole;
}

const ug_file_reader gd_file_reader = {size_of_file, read_file, NULL};

void gd_note_file(void *user, const char *path, const void *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    const gd_scope scope = gd_open_scope();
    const gd_value plain = plain_path(path);
    if (!gd_to_bool(GD_CALL(user, "has", plain))) {
        gd_append(user, plain);
    }
    gd_close_scope(scope);
}
