/* The inside of a streamed terrain. One update at a time runs in the background: it plans the whole
 * view, keeps the chunks that are still right, and builds the others. */
#pragma once

#include "generators/terrain/context.h"

/* A list of chunks. A chunk's result is NULL where it has no surface. */
typedef struct ug_chunk_list {
    ug_terrain_chunk *items;
    uint32_t count;
} ug_chunk_list;

/* One view of the terrain, from its planning until it is replaced. */
typedef struct ug_update {
    ug_point viewer;
    ug_vec3 heading;
    ug_field field;    /* has its own copy of the brushes, which follows this struct */
    uint64_t revision; /* the terrain's revision when the update started */
    /* Chunks of an overtaken update that have arrived but were never shown, by rising id. They
     * are borrowed, and only the count may be read once this update has run. */
    ug_chunk_list early;
    void *handle; /* the job system's handle of the task, until it has been waited for */
    ug_atomic is_done, is_cancelled;

    /* The task writes these, in the terrain's arena. */
    ug_chunk_list all; /* by rising id; holds a reference to each result */
    /* These list only chunks with a surface, and hold no references: those of the view, those that
     * the host lacks, and those that it must drop. */
    ug_chunk_list shown, fresh, gone;
    uint64_t bytes;
    ug_error error;

    uint32_t announced; /* how many of the fresh chunks have been handed to the host */
} ug_update;

struct ug_terrain {
    ug_runtime *runtime;
    ug_arena arena; /* holds this struct, the definition and the field */
    ug_terrain_context context;
    ug_location where; /* the script's line for the field */
    uint32_t threads;
    ug_job_system jobs;
    struct ug_pool *pool; /* NULL on the host's job system */

    ug_probe probe; /* answers queries; its field has the present brushes */
    ug_brush *brushes;
    double *brush_ends; /* for each brush, the time on `clock` at which it is undone */
    uint32_t brush_capacity;
    uint64_t revision; /* rises when the brushes change */
    double clock;      /* seconds of game time, summed over the ticks */

    ug_update *running, *current;
    /* These are kept for one tick, so that the host can look at the chunks that have left. */
    ug_update *previous, *overtaken;
    ug_update latest; /* the inputs of the last update that started */
    ug_error error;
    ug_terrain_view view;
};

/* Runs the terrain's `running` update, on any thread. `user` is the terrain, of which it writes
 * only that update, and reads `current`. */
void ug_update_run(void *user);

/* Releases an update's chunks and frees it. `update` may be NULL. */
void ug_update_free(ug_terrain *terrain, ug_update *update);
