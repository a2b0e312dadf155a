/* Baking writes a model for each actor of a level into a folder, with a manifest that lists them.
 * Beside each model it keeps a record of the inputs, so that the next bake can skip the actor.
 *
 * Several processes, called shards, may each bake a part of the actors. They share nothing but the
 * folder and take no locks: each actor's file and record have one writer, and whoever writes the
 * manifest writes the same bytes. */
#pragma once

#include "cli/cli.h"

#define BAKE_RECORDS ".bake" /* The subfolder that holds the records. */
#define BAKE_MANIFEST "manifest.json"
#define BAKE_STEM_LENGTH 48 /* A file's name keeps at most this much of its actor's. */

typedef struct bake_actor {
    const ug_placement *placement;
    char *name;
    /* The model's name within the output folder. */
    char file[BAKE_STEM_LENGTH + 20];
    bool in_this_shard;
    /* If true, the file was baked from the present inputs, and the hashes are set. */
    bool is_current;
    uint64_t result_hash, file_hash;
} bake_actor;

typedef struct bake_job {
    cli_call *call;
    host_path level_folder; /* It is empty, or ends with a slash. */
    bake_actor *actors;
    uint32_t actor_count;
} bake_job;

/* ---- bake_names.c ---- */

/* Gives each actor its name, which the caller frees, and a file name that is safe and unique on
 * every system. Returns false if memory runs out. */
bool bake_name_actors(bake_job *job);

/* Returns `path` without the level's folder, if it starts with that, so that a bake does not depend
 * on where it is run from. */
const char *bake_relative(const bake_job *job, const char *path);

/* ---- bake_record.c ---- */

/* The files that a build has read, and a hash of their paths and contents. */
typedef struct bake_reads {
    const bake_job *job;
    uint64_t hash;
    char *paths; /* Each path ends with a zero. The caller frees them. */
    size_t size;
    bool out_of_memory;
} bake_reads;

/* Adds a file to the bake_reads at `user`. This is the request's ug_read_fn. */
void bake_note_read(void *user, const char *path, const void *bytes, size_t size);

/* Sets the actor's `file_hash` and writes its record. The actor's file must have been written. On
 * failure, errno says why. */
bool bake_write_record(const bake_job *job, bake_actor *actor, const bake_reads *reads);

/* Returns whether the actor has a record that was made from the present inputs, and sets the
 * actor's hashes from that record. */
bool bake_inputs_match(const bake_job *job, bake_actor *actor);

/* Returns whether the actor's file on disk has the actor's `file_hash`. */
bool bake_file_matches(const bake_job *job, const bake_actor *actor);

/* Removes a record, and its file unless someone has changed that since. */
void bake_forget(const bake_job *job, const char *file);

/* ---- bake_manifest.c ---- */

/* Writes the manifest, replacing any earlier one in a single step. Every actor must be current. On
 * failure, errno says why. */
bool bake_write_manifest(const bake_job *job);
