/* Learned patterns outlive their build, so that a new seed or size does not learn them again. */
#include "patterns.h"

#include <string.h>

#define MOST_BYTES (2U << 20) /* of one entry */

/* The list and the cells follow it. */
typedef struct remembered {
    ug_patterns patterns;
    ug_allocator allocator;
    size_t size;
} remembered;

static void drop(void *item)
{
    const remembered *entry = item;
    if (entry) {
        entry->allocator.release(entry->allocator.user, item, entry->size);
    }
}

static size_t bytes_of(const ug_patterns *patterns)
{
    return patterns->list.count * sizeof(ug_pattern) + patterns->blocks.cells.count;
}

static void copy(const ug_patterns *from, void *memory, ug_patterns *to)
{
    const size_t count = from->list.count;
    *to = *from;
    to->list.items = memcpy(memory, from->list.items, count * sizeof(ug_pattern));
    to->blocks.cells.items =
        memcpy(to->list.items + count, from->blocks.cells.items, from->blocks.cells.count);
    to->list.capacity = to->blocks.cells.capacity = 0;
    to->blocks.slots = NULL;
}

bool ug_patterns_recall(ug_build *build, uint64_t key, ug_patterns *patterns)
{
    ug_cache *cache = &build->runtime->patterns;
    void *memory = NULL;
    ug_mutex_lock(&cache->mutex);
    for (size_t i = 0; !memory && i < UG_COUNT(cache->keys); i++) {
        const remembered *entry = cache->items[i];
        if (entry && cache->keys[i] == key) {
            memory = ug_alloc(build, &build->scratch, bytes_of(&entry->patterns), 1);
            if (memory) {
                copy(&entry->patterns, memory, patterns);
            }
        }
    }
    ug_mutex_unlock(&cache->mutex);
    return memory != NULL;
}

/* Without memory to spare they are only learned again. */
void ug_patterns_remember(ug_build *build, uint64_t key, const ug_patterns *patterns)
{
    const ug_allocator allocator = build->runtime->options.allocator;
    const size_t size = sizeof(remembered) + bytes_of(patterns);
    remembered *entry = size <= MOST_BYTES ? allocator.allocate(allocator.user, size) : NULL;
    if (!entry) {
        return;
    }
    *entry = (remembered){.allocator = allocator, .size = size};
    copy(patterns, entry + 1, &entry->patterns);
    ug_cache *cache = &build->runtime->patterns;
    ug_mutex_lock(&cache->mutex);
    const size_t oldest = cache->added++ % UG_COUNT(cache->keys);
    drop(cache->items[oldest]);
    cache->keys[oldest] = key;
    cache->items[oldest] = entry;
    cache->drop = drop;
    ug_mutex_unlock(&cache->mutex);
}
