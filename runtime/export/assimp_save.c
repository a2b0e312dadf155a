#include "export/assimp_save.h"

#include "asset/file.h"
#include "export/fbx_repair.h"

#include <assimp/cexport.h>
#include <assimp/cfileio.h>
#include <string.h>

#define MAX_FILES 2 /* an OBJ and its materials */

typedef struct memory_file {
    struct aiFile callbacks; /* first, so that its address is the file's */
    ug_build *build;
    const char *path;
    ug_text bytes;
    size_t cursor;
} memory_file;

typedef struct output {
    ug_build *build;
    memory_file files[MAX_FILES];
    size_t count;
} output;

static size_t write_items(struct aiFile *callbacks, const char *data, size_t size, size_t count)
{
    memory_file *file = (memory_file *)callbacks;
    size_t length = size * count;
    if (length == 0 || !UG_RESERVE(file->build, &file->bytes, length)) {
        return 0;
    }
    memcpy(file->bytes.items + file->cursor, data, length);
    file->cursor += length;
    file->bytes.count = UG_MAX(file->bytes.count, file->cursor);
    return count;
}

static size_t tell(struct aiFile *callbacks)
{
    return ((memory_file *)callbacks)->cursor;
}

static size_t measure(struct aiFile *callbacks)
{
    return ((memory_file *)callbacks)->bytes.count;
}

static enum aiReturn seek(struct aiFile *callbacks, size_t offset, enum aiOrigin origin)
{
    memory_file *file = (memory_file *)callbacks;
    offset += origin == aiOrigin_CUR ? file->cursor
            : origin == aiOrigin_END ? file->bytes.count
                                     : 0;
    if (offset > file->bytes.count) {
        return aiReturn_FAILURE;
    }
    file->cursor = offset;
    return aiReturn_SUCCESS;
}

static void flush(struct aiFile *callbacks)
{
    (void)callbacks;
}

static struct aiFile *open_file(struct aiFileIO *io, const char *path, const char *mode)
{
    output *out = (output *)io->UserData;
    if (mode[0] != 'w' || out->count == MAX_FILES) {
        return NULL;
    }
    out->files[out->count] = (memory_file){
        .callbacks = {NULL, write_items, tell, measure, seek, flush, NULL},
        .build = out->build,
        .path = ug_copy_text(out->build, &out->build->scratch, path),
    };
    return &out->files[out->count++].callbacks;
}

static void close_file(struct aiFileIO *io, struct aiFile *callbacks)
{
    (void)io;
    (void)callbacks;
}

static bool save_files(ug_build *build, const output *out)
{
    ug_file_writer writers[MAX_FILES];
    size_t begun = 0;
    for (; begun < out->count && !ug_failed(build); begun++) {
        const memory_file *file = &out->files[begun];
        if (!ug_file_begin(build, file->path, &writers[begun])) {
            break;
        }
        ug_file_write(&writers[begun], file->bytes.items, file->bytes.count);
    }
    /* The model came first, and is put in place last. */
    while (begun > 0) {
        ug_file_end(&writers[--begun]);
    }
    return !ug_failed(build);
}

bool ug_assimp_save(ug_build *build, const struct aiScene *scene, const char *path,
                    const char *format)
{
    output out = {.build = build};
    struct aiFileIO io = {open_file, close_file, (char *)&out};
    if (aiExportSceneEx(scene, format, path, &io, 0) != aiReturn_SUCCESS || out.count == 0) {
        return ug_fail_in(build, UG_ERROR_FILE, (ug_location){.file = path},
                          "Assimp could not write the file; write .glb");
    }
    return (strcmp(format, "fbx") != 0 || ug_fbx_repair(build, &out.files[0].bytes))
        && save_files(build, &out);
}
