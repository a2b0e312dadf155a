/* Lua's memory. Its many small blocks are cut from larger ones and recycled by size, so that they
 * cost neither a lock nor a call to the host's allocator. */
#pragma once

#include "core/build.h"

#define UG_HEAP_CLASSES 16

/* Starts zeroed but for `build`. */
typedef struct ug_heap {
    ug_build *build;
    void *free_blocks[UG_HEAP_CLASSES + 1];
    char *unused;
    size_t unused_size;
} ug_heap;

/* A lua_Alloc. A refusal fails the build for good, for a script that caught it would give another
 * result on another machine. */
void *ug_heap_reallocate(void *user, void *memory, size_t old_size, size_t size);
