/* A first-in, first-out cache of things that took long to make, such as painted textures and
 * compiled scripts. Its entries are reference-counted blocks, so one that is evicted lives on for
 * as long as somebody uses it, even after the runtime is gone. All calls are safe across threads.
 */
#pragma once

#include "core/thread.h"

#include <undergrowth/runtime.h>

#define UG_CACHE_ENTRIES 48

struct ug_build;

typedef struct ug_cache {
    ug_mutex mutex;
    uint64_t keys[UG_CACHE_ENTRIES];
    void *blocks[UG_CACHE_ENTRIES]; /* NULL marks an empty slot. */
    size_t stored_count;            /* This counts evicted entries too. */
} ug_cache;

void ug_cache_init(ug_cache *cache);
void ug_cache_destroy(ug_cache *cache);

/* Returns an uninitialised block that has one reference, or NULL if the allocator refuses. */
void *ug_shared_block_alloc(ug_allocator allocator, size_t size);

/* Adds a reference, and returns the block. */
const void *ug_shared_block_retain(const void *block);

/* Drops a reference, and frees the block with its last one. `block` may be NULL. */
void ug_shared_block_release(const void *block);

/* Gives the cache its own reference to a shared block, and evicts the oldest entry if it is full.
 * The block must not change afterwards. */
void ug_cache_store(ug_cache *cache, uint64_t key, void *block);

/* Returns a new reference to the block that has this key, or NULL if there is none. */
const void *ug_cache_find(ug_cache *cache, uint64_t key);

/* ---- For users that would rather copy than count references ---- */

typedef struct ug_piece {
    const void *bytes;
    size_t size;
} ug_piece;

/* Stores the pieces, joined end to end. If they are too large or memory is short, it does nothing,
 * and the build goes on. */
void ug_cache_store_copy(struct ug_build *build, ug_cache *cache, uint64_t key,
                         const ug_piece *pieces, size_t count);

/* Returns a copy of an entry in scratch memory, or NULL. `size` receives its length in bytes, and
 * may be NULL. */
void *ug_cache_find_copy(struct ug_build *build, ug_cache *cache, uint64_t key, size_t *size);
