/* Notices that files have changed. It compares their contents, which works through any host's file
 * reader and whatever an editor does to time stamps. Any thread may use a watch. */
#pragma once

#include "core/runtime.h"

typedef struct ug_watched {
    struct ug_watched *next;
    ug_atomic hash; /* of what was last seen there; 0 if it could not be read */
    ug_atomic size;
    ug_atomic readers; /* the readings that refer to it; without any, it is not polled */
    char path[];
} ug_watched;

/* What one build found in one file. */
typedef struct ug_reading {
    struct ug_reading *next;
    ug_watched *file;
    int64_t hash;
} ug_reading;

typedef struct ug_watch {
    ug_runtime *runtime;
    ug_arena *arena;
    ug_mutex mutex;           /* guards the head of the list, whose links never change */
    ug_watched *files;        /* one for each path ever read */
    ug_atomic changes, polls; /* changes that have not been taken, and polls so far */
} ug_watch;

/* Prepares a watch whose memory comes from `arena`, and is freed with that. */
void ug_watch_begin(ug_watch *watch, ug_runtime *runtime, ug_arena *arena);
void ug_watch_end(ug_watch *watch);

/* Adds a file to a build's readings. `bytes` is NULL if the file could not be read. If memory runs
 * out, the file goes unwatched. */
void ug_watch_note(ug_watch *watch, const char *path, const void *bytes, size_t size,
                   ug_reading **readings);

/* Frees a build's list of readings. */
void ug_readings_free(ug_watch *watch, ug_reading *readings);

/* Reads the files again. Unless it is `thorough`, it reads large ones only now and then. */
void ug_watch_poll(ug_watch *watch, bool thorough);

/* Tells whether any file has changed since the last call. */
bool ug_watch_take_changes(ug_watch *watch);

/* Counts a change again if these readings are outdated. Call it when their build ends, because a
 * change that was taken while it ran has passed it by. */
void ug_watch_recheck(ug_watch *watch, const ug_reading *readings);

/* Tells whether any of the files was last seen with other contents than the build read. */
bool ug_readings_are_outdated(const ug_reading *readings);
