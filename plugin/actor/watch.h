/* Noticing that files have changed. It compares their contents, which works through any host's
 * file reader and whatever an editor does to time stamps. Safe across threads. */
#pragma once

#include "core/runtime.h"

typedef struct ug_watched {
    struct ug_watched *next;
    ug_atomic hash; /* of what was last seen there; 0 if it could not be read */
    ug_atomic size;
    ug_atomic readers;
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
    ug_mutex mutex;    /* guards the head of the list, whose links never change */
    ug_watched *files; /* one for each path ever read */
    ug_atomic news, looks;
} ug_watch;

void ug_watch_begin(ug_watch *watch, ug_runtime *runtime, ug_arena *arena);
void ug_watch_end(ug_watch *watch);

/* Adds to a build's readings. If memory runs out, the file goes unwatched. */
void ug_watch_note(ug_watch *watch, const char *path, const void *bytes, size_t size,
                   ug_reading **readings);
void ug_readings_free(ug_watch *watch, ug_reading *readings);

/* Reads the files again. Unless it is `thorough`, it reads large ones only now and then. */
void ug_watch_look(ug_watch *watch, bool thorough);

/* Whether any file has changed since the last call. */
bool ug_watch_take_news(ug_watch *watch);

/* Brings back the news of a change that came while these were still being read. */
void ug_watch_recheck(ug_watch *watch, const ug_reading *readings);

bool ug_readings_are_outdated(const ug_reading *readings);
