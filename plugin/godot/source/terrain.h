/* UndergrowthTerrain: a terrain that streams around a target, with an output for each chunk. */
#pragma once

#include "node.h"
#include "task.h"

#include <stdatomic.h>

/* Running a terrain's script grows its plants, so a task of Godot's thread pool does it. The task
 * owns this struct until it has ended. */
typedef struct gd_opening {
    gd_task task;
    atomic_bool is_cancelled;
    gd_variant script, parameters, files;
    uint64_t seed;
    ug_terrain *terrain;
    ug_error error;
} gd_opening;

typedef struct gd_chunk {
    uint64_t id;
    gd_output *output;
} gd_chunk;

/* These are sorted by id. */
typedef struct gd_chunks {
    gd_chunk *items;
    uint32_t count;
} gd_chunks;

typedef struct gd_terrain {
    gd_node node;
    struct gd_terrain *next_used; /* This lists the nodes that have ever begun an opening. */
    bool is_listed;

    gd_opening *opening;
    ug_terrain *stream;
    gd_variant failure; /* This is the message of the last opening or update, or null. */
    /* These are the files that the last opening read, and a digest of what they held. */
    gd_variant files, digest;
    double next_reload;
    double seconds; /* This much game time has passed since the stream's last tick. */

    gd_variant plants; /* The stream's chunks share this weak cache. */
    gd_output *shared; /* This shows the water, and keeps the materials alive. */
    gd_output *coming_shared;
    gd_chunks chunks;
    /* While a view is being handed over, these are its chunks that are not shown yet, and those
     * that will go when they are whole. */
    gd_chunks arriving, leaving;
    gd_stage stage;
    uint32_t arrived; /* This many of the arriving chunks are past that stage. */
    bool is_handing_over;
} gd_terrain;

extern const gd_node_kind gd_terrain_kind;

/* ---- terrain_opening.c ---- */

void gd_begin_opening(gd_terrain *terrain);

/* Returns false if the opening is still running, which with `waits` it is not. Otherwise it ends
 * the opening, and sets `stream` to the new one, or sets `failure` and leaves the old one. */
bool gd_end_opening(gd_terrain *terrain, bool waits);

/* Returns whether a file has changed since the last opening. It looks only now and then. */
bool gd_files_have_changed(gd_terrain *terrain);

/* Cancels any opening, and closes the stream. */
void gd_close_stream(gd_terrain *terrain);
