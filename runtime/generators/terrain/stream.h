/* The inside of a streamed terrain. One update at a time runs in the background: it plans the whole
 * view, keeps the chunks that are still right, and builds the others. */
#pragma once

#include "generators/terrain/context.h"

/* Sorted by id. Each holds a reference to its result, which is NULL where it has no surface. */
typedef struct ug_chunk_list {
    ug_terrain_chunk *items;
    uint32_t count;
} ug_chunk_list;

typedef struct ug_update {
    ug_point viewer;
    ug_vec3 heading;
    ug_field field; /* with brushes of its own */
    uint64_t revision;
    void *handle;
    ug_atomic is_done, is_cancelled;

    /* The task writes these, in the terrain's arena. */
    ug_chunk_list all;
    ug_chunk_list shown, fresh, gone; /* without references, or chunks that have no surface */
    uint64_t bytes;
    ug_error error;

    uint32_t announced; /* of the fresh */
} ug_update;

struct ug_terrain {
    ug_runtime *runtime;
    ug_arena arena; /* holds this struct, the definition and the field */
    ug_terrain_context land;
    ug_location where; /* the script's line for the field */
    uint32_t threads;
    ug_job_system jobs;
    struct ug_pool *pool; /* NULL on the host's job system */

    ug_probe probe; /* its field has the present brushes */
    ug_brush *brushes;
    double *brush_ends; /* on `clock` */
    uint32_t brush_capacity;
    uint64_t revision; /* rises when the brushes change */
    double clock;

    ug_update *running, *current;
    ug_update *previous; /* kept for a tick, so that the host can look at what has left */
    ug_update latest;    /* the inputs of the last that started */
    ug_error error;
    ug_terrain_view view;
};

/* The task; its context is the terrain, of which it touches `running` and reads `current`. */
void ug_update_run(void *context);

/* NULL is fine. */
void ug_update_free(ug_terrain *terrain, ug_update *update);
