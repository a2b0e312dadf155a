#include "core/cache.h"

#include "core/build.h"

#include <string.h>

#define MAX_COPIED_BYTES (2U << 20)

/* This stands just before the bytes that a block's user sees. */
typedef struct header {
    _Alignas(16) ug_atomic references;
    ug_allocator allocator;
    size_t size; /* This excludes the header. */
} header;

static header *header_of(const void *block)
{
    return (header *)block - 1;
}

void *ug_shared_block_alloc(ug_allocator allocator, size_t size)
{
    header *head = allocator.allocate(allocator.user, sizeof *head + size);
    if (!head) {
        return NULL;
    }
    *head = (header){{1}, allocator, size};
    return head + 1;
}

const void *ug_shared_block_retain(const void *block)
{
    ug_atomic_add(&header_of(block)->references, 1);
    return block;
}

void ug_shared_block_release(const void *block)
{
    header *head = block ? header_of(block) : NULL;
    if (head && ug_atomic_add(&head->references, -1) == 1) {
        head->allocator.release(head->allocator.user, head, sizeof *head + head->size);
    }
}

void ug_cache_init(ug_cache *cache)
{
    *cache = (ug_cache){0};
    ug_mutex_init(&cache->mutex);
}

void ug_cache_destroy(ug_cache *cache)
{
    for (size_t i = 0; i < UG_CACHE_ENTRIES; i++) {
        ug_shared_block_release(cache->blocks[i]);
    }
    ug_mutex_destroy(&cache->mutex);
}

void ug_cache_store(ug_cache *cache, uint64_t key, void *block)
{
    UG_ASSERT(block != NULL);
    ug_shared_block_retain(block);
    ug_mutex_lock(&cache->mutex);
    const size_t oldest = cache->stored_count++ % UG_CACHE_ENTRIES;
    const void *evicted = cache->blocks[oldest];
    cache->keys[oldest] = key;
    cache->blocks[oldest] = block;
    ug_mutex_unlock(&cache->mutex);
    ug_shared_block_release(evicted);
}

const void *ug_cache_find(ug_cache *cache, uint64_t key)
{
    const void *block = NULL;
    ug_mutex_lock(&cache->mutex);
    for (size_t i = 0; !block && i < UG_CACHE_ENTRIES; i++) {
        block = cache->keys[i] == key ? cache->blocks[i] : NULL;
    }
    if (block) {
        ug_shared_block_retain(block);
    }
    ug_mutex_unlock(&cache->mutex);
    return block;
}

void ug_cache_store_copy(ug_build *build, ug_cache *cache, uint64_t key, const ug_piece *pieces,
                         size_t count)
{
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += pieces[i].size;
    }
    char *block = size <= MAX_COPIED_BYTES
                    ? ug_shared_block_alloc(build->runtime->options.allocator, size)
                    : NULL;
    if (!block) {
        return;
    }
    for (size_t i = 0, used = 0; i < count; used += pieces[i++].size) {
        memcpy(block + used, pieces[i].bytes, pieces[i].size);
    }
    ug_cache_store(cache, key, block);
    ug_shared_block_release(block);
}

void *ug_cache_find_copy(ug_build *build, ug_cache *cache, uint64_t key, size_t *size)
{
    const void *block = ug_cache_find(cache, key);
    void *copy = block ? UG_SCRATCH(build, char, header_of(block)->size) : NULL;
    if (copy) {
        memcpy(copy, block, header_of(block)->size);
    }
    if (copy && size) {
        *size = header_of(block)->size;
    }
    ug_shared_block_release(block);
    return copy;
}
