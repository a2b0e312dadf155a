/* Baking a level into a folder. Shards share nothing but that folder and take no locks: each
 * actor's file and record have one writer, and whoever writes the manifest writes the same bytes.
 */
#pragma once

#include "cli/cli.h"

#define BAKE_RECORDS ".bake"
#define BAKE_MANIFEST "manifest.json"
#define BAKE_STEM_LENGTH 48

typedef struct bake_actor {
    const ug_placement *placement;
    char *name;
    char file[BAKE_STEM_LENGTH + 20]; /* within the folder */
    bool ours;                        /* this shard's */
    bool current;                     /* baked from today's inputs; then the hashes are set */
    uint64_t result_hash, file_hash;
} bake_actor;

typedef struct bake_job {
    cli_call *call;
    host_path level_folder; /* empty, or ends with a slash */
    bake_actor *actors;
    uint32_t actor_count;
} bake_job;

/* ---- bake_names.c ---- */

/* Gives each actor its name, and a file name that is safe and unique on every system. */
bool bake_name_actors(bake_job *job);

/* As seen from the level's folder, so that a bake does not depend on where it is run from. */
const char *bake_relative(const bake_job *job, const char *path);

/* ---- bake_record.c ---- */

/* What a build has read. */
typedef struct bake_reads {
    const bake_job *job;
    uint64_t hash;
    char *paths; /* each ends with a zero */
    size_t size;
    bool out_of_memory;
} bake_reads;

/* A ug_read_fn for a bake_reads. */
void bake_note_read(void *user, const char *path, const void *bytes, size_t size);

/* Once the actor's file is written. On failure, errno says why. */
bool bake_write_record(const bake_job *job, bake_actor *actor, const bake_reads *reads);

/* Whether the actor's record was made from today's inputs. Sets the actor's hashes. */
bool bake_inputs_match(const bake_job *job, bake_actor *actor);

/* Whether the actor's file has `file_hash`. */
bool bake_file_matches(const bake_job *job, const bake_actor *actor);

/* Removes a record, and its file unless someone has changed that since. */
void bake_forget(const bake_job *job, const char *file);

/* ---- bake_manifest.c ---- */

/* Every actor must be current. On failure, errno says why. */
bool bake_write_manifest(const bake_job *job);
