/* Hashes the texture pixels of a world. It uses the public API alone, so that the golden test and
 * the programs for other systems share it. */
#pragma once

#include <undergrowth/plugin.h>

/* Remembers the hash of each texture's pixels by its texture_id, so that it is painted only once.
 * It starts zeroed. */
typedef struct pixel_cache {
    struct {
        uint64_t texture_id, hash;
    } entries[1024];
    uint32_t count;
} pixel_cache;

/* Hashes the colour and normal maps of all the textured materials of a built world, in their order.
 * A world without textures gets 0. Returns false, and fills `error`, if a texture fails to bake. */
bool hash_world_pixels(ug_runtime *runtime, ug_world *world, pixel_cache *cache, uint64_t *hash,
                       ug_error *error);
