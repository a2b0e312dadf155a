/* A size-class allocator for Lua's memory, on top of the build's scratch memory. */
#include "script/sandbox/heap.h"

#include <string.h>

#define GRAIN 16        /* bytes from one size class to the next */
#define SLAB_SIZE 16384 /* bytes that are taken from the build at a time */

/* Returns the size class of a block, or 0 for a block that is too large for any class. */
static size_t grains_in(size_t size)
{
    return size > (size_t)GRAIN * UG_HEAP_CLASSES ? 0 : (size + GRAIN - 1) / GRAIN;
}

static void *allocate(ug_heap *heap, size_t size)
{
    size_t grains = grains_in(size);
    if (grains == 0) {
        return UG_SCRATCH(heap->build, char, size);
    }
    void *block = heap->free_blocks[grains];
    if (block) {
        memcpy(&heap->free_blocks[grains], block, sizeof(void *));
        return block;
    }
    if (heap->unused_size < grains * GRAIN) {
        heap->unused = UG_SCRATCH(heap->build, char, SLAB_SIZE);
        heap->unused_size = heap->unused ? SLAB_SIZE : 0;
    }
    if (!heap->unused) {
        return NULL;
    }
    heap->unused_size -= grains * GRAIN;
    return heap->unused + heap->unused_size;
}

static void release(ug_heap *heap, void *block, size_t size)
{
    size_t grains = grains_in(size);
    if (grains == 0) {
        ug_scratch_free(heap->build, block);
    } else {
        memcpy(block, &heap->free_blocks[grains], sizeof(void *));
        heap->free_blocks[grains] = block;
    }
}

void *ug_heap_reallocate(void *user, void *memory, size_t old_size, size_t size)
{
    if (memory && grains_in(size) != 0 && grains_in(size) == grains_in(old_size)) {
        return memory;
    }
    void *resized = size > 0 ? allocate(user, size) : NULL;
    if (memory && resized) {
        memcpy(resized, memory, UG_MIN(old_size, size));
    }
    if (memory && (resized || size == 0)) {
        release(user, memory, old_size);
    }
    return resized;
}
