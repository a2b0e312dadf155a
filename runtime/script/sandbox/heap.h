/* Lua's memory. Its many small blocks are cut from slabs and recycled by size class, so that they
 * cost neither a lock nor a call to the host's allocator. */
#pragma once

#include "core/build.h"

#define UG_HEAP_CLASSES 16

/* A heap starts zeroed but for `build`, whose scratch memory owns all of it. */
typedef struct ug_heap {
    ug_build *build;
    void *free_blocks[UG_HEAP_CLASSES + 1]; /* a linked list for each size class */
    char *unused; /* the part of the newest slab that has not been handed out */
    size_t unused_size;
} ug_heap;

/* Allocates, resizes or frees a block, as a lua_Alloc whose `user` is the heap. A refusal fails the
 * build for good, because a script that caught it would give another result on another machine. */
void *ug_heap_reallocate(void *user, void *memory, size_t old_size, size_t size);
