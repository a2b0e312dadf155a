/* Budgeted memory. An arena owns its allocations and frees them together, so that no stage of a
 * build cleans up by hand; a large block can still be given back early. Safe across threads. */
#pragma once

#include "core/thread.h"

#include <undergrowth/runtime.h>

/* Shared by the arenas of one call. */
typedef struct ug_budget {
    ug_mutex mutex;
    uint64_t limit, used, peak;
    bool exceeded;
} ug_budget;

#define UG_SMALL_SIZES 16

typedef struct ug_arena {
    ug_allocator allocator;
    ug_budget *budget; /* NULL for none */
    ug_mutex mutex;
    struct ug_block *blocks;

    /* With a budget, and so for one call only, small blocks are cut from slabs and reused by size.
     */
    struct ug_small_blocks {
        struct ug_block *spare[UG_SMALL_SIZES + 1];
        char *uncut;
        size_t uncut_size;
    } small;
} ug_arena;

void ug_arena_init(ug_arena *arena, ug_allocator allocator, ug_budget *budget);
void ug_arena_destroy(ug_arena *arena);

/* For an arena that stands in one of its own blocks. */
void ug_arena_destroy_from_within(ug_arena *arena);

/* Uninitialised and aligned to 16 bytes. NULL when the budget or the allocator refuses. */
void *ug_arena_alloc(ug_arena *arena, size_t size);

/* `memory` may be NULL. When resizing fails, the old block stays. */
void *ug_arena_resize(ug_arena *arena, void *memory, size_t size);
void ug_arena_free(ug_arena *arena, void *memory);

/* Hands every block of `from` to `to`, which must have the same allocator. Returns their size. */
size_t ug_arena_move(ug_arena *to, ug_arena *from);
