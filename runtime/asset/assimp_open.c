/* Opens a model with Assimp, which gets every file through ug_file_read. Scripts' access rules
 * and the host's file reader therefore apply to textures and other side files too. */
#include "asset/access.h"
#include "asset/assimp_import.h"
#include "asset/file.h"
#include "core/text.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <string.h>

typedef struct open_file {
    struct aiFile callbacks; /* first, so that its address is the file's */
    ug_bytes bytes;
    size_t cursor;
} open_file;

typedef struct input {
    ug_build *build;
    ug_location where;
    const char *missing; /* the first file that was asked for in vain */
} input;

static size_t read_items(struct aiFile *callbacks, char *data, size_t size, size_t count)
{
    open_file *file = (open_file *)callbacks;
    count = size == 0 ? 0 : UG_MIN(count, (file->bytes.size - file->cursor) / size);
    if (count > 0) {
        memcpy(data, file->bytes.data + file->cursor, size * count);
    }
    file->cursor += size * count;
    return count;
}

static size_t tell(struct aiFile *callbacks)
{
    return ((open_file *)callbacks)->cursor;
}

static size_t file_size(struct aiFile *callbacks)
{
    return ((open_file *)callbacks)->bytes.size;
}

static enum aiReturn seek(struct aiFile *callbacks, size_t offset, enum aiOrigin origin)
{
    open_file *file = (open_file *)callbacks;
    size_t target = origin == aiOrigin_CUR ? file->cursor + offset
                  : origin == aiOrigin_END ? file->bytes.size - offset
                                           : offset;
    if (target > file->bytes.size) {
        return aiReturn_FAILURE;
    }
    file->cursor = target;
    return aiReturn_SUCCESS;
}

/* Assimp tries several spellings of a side file's path, so one that is missing is no error yet. */
static struct aiFile *open_for_reading(struct aiFileIO *io, const char *given, const char *mode)
{
    (void)mode;
    input *self = (input *)io->UserData;
    ug_build *build = self->build;
    const char *path = ug_path_resolve(build, "", given);
    if (!path || !ug_file_exists(build, path)) {
        self->missing = self->missing ? self->missing : path;
        return NULL;
    }
    open_file *file = UG_SCRATCH_ZEROED(build, open_file, 1);
    if (!file || !ug_file_read(build, path, self->where, &file->bytes)
        || !ug_assimp_prepare(build, self->where, path, &file->bytes)) {
        return NULL;
    }
    const char *name = ug_file_name(path);
    self->missing = self->missing && strstr(self->missing, name) ? NULL : self->missing;
    file->callbacks = (struct aiFile){
        .ReadProc = read_items, .TellProc = tell, .FileSizeProc = file_size, .SeekProc = seek};
    return &file->callbacks;
}

static void close_after_reading(struct aiFileIO *io, struct aiFile *callbacks)
{
    if (callbacks) {
        ug_scratch_free(((input *)io->UserData)->build, ((open_file *)callbacks)->bytes.data);
    }
}

const struct aiScene *ug_assimp_open(ug_build *build, ug_location where, const char *path)
{
    ug_bytes bytes;
    if (!ug_file_read(build, path, where, &bytes)) {
        return NULL;
    }
    ug_scratch_free(build, bytes.data);
    input self = {build, where, NULL};
    struct aiFileIO io = {open_for_reading, close_after_reading, (char *)&self};
    const struct aiScene *scene = aiImportFileEx(
        path,
        aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_JoinIdenticalVertices,
        &io);
    if (self.missing) {
        ug_check_access(build, self.missing, where);
    }
    if (self.missing && scene) {
        ug_warn_in(build, where, "'%s' needs '%s', which is missing, so it has plain materials",
                   path, self.missing);
    } else if (self.missing) {
        ug_report(build, UG_ERROR_FILE, where, "'%s' needs '%s', which is missing; put it there",
                  path, self.missing);
    } else if (!scene) {
        /* aiGetErrorString is one global, and so unsafe while other threads import. */
        ug_report(build, UG_ERROR_FILE, where,
                  "cannot read the model '%s': it is damaged, empty or of another format; export "
                  "it again",
                  path);
    }
    if (scene && ug_failed(build)) {
        aiReleaseImport(scene);
        return NULL;
    }
    return scene;
}
