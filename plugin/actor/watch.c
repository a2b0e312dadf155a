/* Polls the files that builds have read, by hashing their contents. */
#include "actor/watch.h"

#include "asset/file.h"
#include "core/random.h"

#include <string.h>

#define LARGE_FILE (1 << 20)   /* bytes */
#define POLLS_PER_LARGE_FILE 5 /* a large file is read in only one of this many polls */

void ug_watch_begin(ug_watch *watch, ug_runtime *runtime, ug_arena *arena)
{
    *watch = (ug_watch){.runtime = runtime, .arena = arena};
    ug_mutex_init(&watch->mutex);
}

void ug_watch_end(ug_watch *watch)
{
    ug_mutex_destroy(&watch->mutex);
}

/* Records what a file holds now, counts a change if that is new, and returns its hash. The hash is
 * 0 if `bytes` is NULL, and otherwise never. */
static int64_t record_contents(ug_watch *watch, ug_watched *file, const void *bytes, size_t size)
{
    int64_t hash = bytes ? (int64_t)(ug_hash_bytes(0, bytes, size) >> 1 | 1) : 0;
    if (ug_atomic_load(&file->hash) != hash) {
        ug_atomic_store(&file->hash, hash);
        ug_atomic_store(&file->size, (int64_t)size);
        ug_atomic_add(&watch->changes, 1);
    }
    return hash;
}

static ug_watched *find_or_add(ug_watch *watch, const char *path)
{
    ug_mutex_lock(&watch->mutex);
    ug_watched *file = watch->files;
    while (file && strcmp(file->path, path) != 0) {
        file = file->next;
    }
    if (!file) {
        file = ug_arena_alloc(watch->arena, sizeof *file + strlen(path) + 1);
        if (file) {
            *file = (ug_watched){.next = watch->files};
            memcpy(file->path, path, strlen(path) + 1);
            watch->files = file;
        }
    }
    ug_mutex_unlock(&watch->mutex);
    return file;
}

void ug_watch_note(ug_watch *watch, const char *path, const void *bytes, size_t size,
                   ug_reading **readings)
{
    ug_watched *file = find_or_add(watch, path);
    ug_reading *reading = file ? ug_arena_alloc(watch->arena, sizeof *reading) : NULL;
    if (reading) {
        ug_atomic_add(&file->readers, 1);
        *reading = (ug_reading){*readings, file, record_contents(watch, file, bytes, size)};
        *readings = reading;
    }
}

void ug_readings_free(ug_watch *watch, ug_reading *readings)
{
    while (readings) {
        ug_reading *reading = readings;
        readings = reading->next;
        ug_atomic_add(&reading->file->readers, -1);
        ug_arena_free(watch->arena, reading);
    }
}

void ug_watch_poll(ug_watch *watch, bool thorough)
{
    thorough = thorough || ug_atomic_add(&watch->polls, 1) % POLLS_PER_LARGE_FILE == 0;
    ug_mutex_lock(&watch->mutex);
    ug_watched *files = watch->files;
    ug_mutex_unlock(&watch->mutex);
    for (ug_watched *file = files; file; file = file->next) {
        if (ug_atomic_load(&file->readers) == 0
            || (!thorough && ug_atomic_load(&file->size) > LARGE_FILE)) {
            continue;
        }
        ug_build build;
        ug_bytes bytes;
        ug_build_begin(&build, watch->runtime, 0);
        if (ug_file_read(&build, file->path, (ug_location){0}, &bytes)) {
            record_contents(watch, file, bytes.data, bytes.size);
        } else if (build.error.status == UG_ERROR_FILE) {
            record_contents(watch, file, NULL, 0);
        }
        ug_build_end(&build, NULL);
    }
}

bool ug_watch_take_changes(ug_watch *watch)
{
    int64_t changes = ug_atomic_load(&watch->changes);
    ug_atomic_add(&watch->changes, -changes);
    return changes > 0;
}

void ug_watch_recheck(ug_watch *watch, const ug_reading *readings)
{
    ug_atomic_add(&watch->changes, ug_readings_are_outdated(readings));
}

bool ug_readings_are_outdated(const ug_reading *readings)
{
    while (readings && readings->hash == ug_atomic_load(&readings->file->hash)) {
        readings = readings->next;
    }
    return readings != NULL;
}
