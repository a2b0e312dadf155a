#include "pixel_hash.h"

/* This is a step of FNV-1a on a whole word. The shift carries high bits back down. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x100000001b3U;
    return hash ^ hash >> 32;
}

static uint64_t mix_image(uint64_t hash, const ug_image *image)
{
    if (!image->pixels) {
        return mix(hash, 0);
    }
    hash = mix(mix(hash, image->width), image->height);
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        const ug_color pixel = image->pixels[i];
        hash = mix(hash, pixel.r | pixel.g << 8 | pixel.b << 16 | (uint32_t)pixel.a << 24);
    }
    return hash;
}

static bool hash_texture(ug_runtime *runtime, const ug_material *material, pixel_cache *cache,
                         uint64_t *hash, ug_error *error)
{
    for (uint32_t i = 0; i < cache->count; i++) {
        if (cache->entries[i].texture_id == material->texture_id) {
            *hash = cache->entries[i].hash;
            return true;
        }
    }
    const ug_maps *maps = ug_bake_maps(runtime, material, error);
    if (!maps) {
        return false;
    }
    *hash = mix_image(mix_image(0xcbf29ce484222325U, &maps->color), &maps->normal);
    *hash = ug_maps_orm(maps) ? mix_image(*hash, ug_maps_orm(maps)) : *hash;
    ug_maps_release(maps);
    if (cache->count < sizeof cache->entries / sizeof cache->entries[0]) {
        cache->entries[cache->count].texture_id = material->texture_id;
        cache->entries[cache->count++].hash = *hash;
    }
    return true;
}

bool hash_world_pixels(ug_runtime *runtime, ug_world *world, pixel_cache *cache, uint64_t *hash,
                       ug_error *error)
{
    *hash = 0;
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_actor_get(world, actor = ug_world_next(world, actor)));) {
        for (uint32_t i = 0; info->result && i < info->result->material_count; i++) {
            const ug_material *material = &info->result->materials[i];
            if (!material->texture) {
                continue;
            }
            uint64_t texture_hash;
            if (!hash_texture(runtime, material, cache, &texture_hash, error)) {
                return false;
            }
            *hash = mix(*hash, texture_hash);
        }
    }
    return true;
}
