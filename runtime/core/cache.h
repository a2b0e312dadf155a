/* Bytes that outlive their build, because they took long to make. The runtime keeps the latest. */
#pragma once

#include "core/build.h"

typedef struct ug_piece {
    const void *bytes;
    size_t size;
} ug_piece;

/* Keeps the pieces, joined. Where they are too large, or memory is short, it does nothing. */
void ug_cache_store(ug_build *build, ug_cache *cache, uint64_t key, const ug_piece *pieces,
                    size_t count);

/* A copy in scratch memory, or NULL. `size` may be NULL. */
void *ug_cache_find(ug_build *build, ug_cache *cache, uint64_t key, size_t *size);
