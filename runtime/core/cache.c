#include "core/cache.h"

#include <string.h>

#define MAX_BYTES (2U << 20) /* of one entry */

typedef struct entry {
    ug_allocator allocator;
    size_t size;
    char bytes[];
} entry;

static void drop(void *item)
{
    const entry *kept = item;
    if (kept) {
        kept->allocator.release(kept->allocator.user, item, sizeof *kept + kept->size);
    }
}

void ug_cache_store(ug_build *build, ug_cache *cache, uint64_t key, const ug_piece *pieces,
                    size_t count)
{
    const ug_allocator allocator = build->runtime->options.allocator;
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += pieces[i].size;
    }
    entry *kept =
        size <= MAX_BYTES ? allocator.allocate(allocator.user, sizeof *kept + size) : NULL;
    if (!kept) {
        return;
    }
    *kept = (entry){.allocator = allocator};
    for (size_t i = 0; i < count; kept->size += pieces[i++].size) {
        memcpy(kept->bytes + kept->size, pieces[i].bytes, pieces[i].size);
    }
    ug_mutex_lock(&cache->mutex);
    const size_t oldest = cache->added++ % UG_COUNT(cache->keys);
    drop(cache->items[oldest]);
    cache->keys[oldest] = key;
    cache->items[oldest] = kept;
    cache->drop = drop;
    ug_mutex_unlock(&cache->mutex);
}

void *ug_cache_find(ug_build *build, ug_cache *cache, uint64_t key, size_t *size)
{
    const entry *kept = NULL;
    ug_mutex_lock(&cache->mutex);
    for (size_t i = 0; !kept && i < UG_COUNT(cache->keys); i++) {
        kept = cache->keys[i] == key ? cache->items[i] : NULL;
    }
    void *copy = kept ? UG_SCRATCH(build, char, kept->size) : NULL;
    if (copy) {
        memcpy(copy, kept->bytes, kept->size);
    }
    if (copy && size) {
        *size = kept->size;
    }
    ug_mutex_unlock(&cache->mutex);
    return copy;
}
