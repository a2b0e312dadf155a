/* Describes textures to results, and bakes them on demand through the runtime's cache. */
#include "material/texture.h"

#include "core/random.h"

#include <string.h>

static size_t area(const ug_image *image)
{
    return (size_t)image->width * image->height;
}

bool ug_image_alloc(ug_build *build, ug_image *image, uint32_t width, uint32_t height)
{
    *image = (ug_image){UG_SCRATCH_ZEROED(build, ug_color, (size_t)width * height), width, height};
    return image->pixels != NULL;
}

static bool copy_image(ug_build *build, ug_arena *arena, ug_image *image)
{
    if (!image->pixels) {
        return true;
    }
    ug_color *copy = ug_alloc(build, arena, area(image), sizeof *copy);
    image->pixels = copy ? memcpy(copy, image->pixels, area(image) * sizeof *copy) : NULL;
    return copy != NULL;
}

static uint64_t hash_image(uint64_t key, const ug_image *image)
{
    return ug_hash_bytes(ug_hash(key, image->width), image->pixels, area(image) * sizeof(ug_color));
}

bool ug_add_textured_material(ug_build *build, ug_result *result, ug_material material,
                              ug_texture texture, uint64_t key, uint32_t *index)
{
    key = ug_hash(ug_hash(key, (uint64_t)texture.variant), texture.flags);
    key = ug_hash_bytes(key, &texture.color, sizeof texture.color);
    key = ug_hash_bytes(key, &texture.accent, sizeof texture.accent);
    material.texture_id =
        hash_image(hash_image(key, &texture.given.color), &texture.given.normal) | 1;
    ug_texture *kept = UG_OUTPUT(build, ug_texture, 1);
    material.texture = kept;
    uint32_t known = result->material_count;
    if (!kept || !ug_add_material(build, result, material, index)) {
        return false;
    }
    *kept = texture;
    return *index < known
        || (copy_image(build, &build->output, &kept->given.color)
            && copy_image(build, &build->output, &kept->given.normal));
}

/* This is the pull-push method. It pulls the most opaque colours into an image of half the size,
 * fills that one's holes by recursion, and pushes its colours back into the holes here. */
bool ug_image_bleed(ug_build *build, const ug_image *image)
{
    ug_image half;
    if (area(image) <= 1) {
        return true;
    }
    if (!ug_image_alloc(build, &half, (image->width + 1) / 2, (image->height + 1) / 2)) {
        return false;
    }
    for (uint32_t y = 0; y < image->height; y++) {
        for (uint32_t x = 0; x < image->width; x++) {
            ug_color fine = image->pixels[(size_t)y * image->width + x];
            ug_color *coarse = &half.pixels[(size_t)(y / 2) * half.width + x / 2];
            *coarse = fine.a > coarse->a ? fine : *coarse;
        }
    }
    if (!ug_image_bleed(build, &half)) {
        return false;
    }
    for (uint32_t y = 0; y < image->height; y++) {
        for (uint32_t x = 0; x < image->width; x++) {
            ug_color *fine = &image->pixels[(size_t)y * image->width + x];
            if (fine->a == 0) {
                *fine = half.pixels[(size_t)(y / 2) * half.width + x / 2];
                fine->a = 0;
            }
        }
    }
    return true;
}

void ug_maps_release(const ug_maps *maps)
{
    ug_shared_block_release(maps);
}

/* Returns a shared block that holds the maps, followed by their pixels. */
static ug_maps *paint(ug_build *build, const ug_texture *texture)
{
    ug_maps maps = {0};
    if (!texture->paint(build, texture, &maps)) {
        return NULL;
    }
    maps.normal = texture->given.normal.pixels ? texture->given.normal : maps.normal;
    size_t size = sizeof maps + (area(&maps.color) + area(&maps.normal)) * sizeof(ug_color);
    ug_maps *baked = ug_shared_block_alloc(build->runtime->options.allocator, size);
    if (!baked) {
        ug_report_no_memory(build);
        return NULL;
    }
    *baked = maps;
    ug_color *pixels = (ug_color *)(baked + 1);
    baked->color.pixels = memcpy(pixels, maps.color.pixels, area(&maps.color) * sizeof *pixels);
    if (maps.normal.pixels) {
        baked->normal.pixels = memcpy(pixels + area(&maps.color), maps.normal.pixels,
                                      area(&maps.normal) * sizeof *pixels);
    }
    return baked;
}

/* Painting holds no lock, so two threads may paint the same maps; they get the same bytes. */
static const ug_maps *bake(ug_build *build, const ug_material *material)
{
    ug_cache *cache = &build->runtime->textures;
    const ug_maps *cached = ug_cache_find(cache, material->texture_id);
    if (cached) {
        return cached;
    }
    ug_maps *baked = paint(build, material->texture);
    if (baked) {
        ug_cache_store(cache, material->texture_id, baked);
    }
    return baked;
}

bool ug_material_maps(ug_build *build, const ug_material *material, ug_maps *maps)
{
    const ug_maps *baked = material->texture ? bake(build, material) : NULL;
    *maps = baked ? *baked : (ug_maps){0};
    bool copied = copy_image(build, &build->scratch, &maps->color)
               && copy_image(build, &build->scratch, &maps->normal);
    ug_maps_release(baked);
    return copied && !ug_failed(build);
}

const ug_maps *ug_bake_maps(ug_runtime *runtime, const ug_material *material, ug_error *error)
{
    if (!runtime || !material || !material->texture) {
        ug_set_error(error, UG_ERROR_ARGUMENT,
                     "ug_bake_maps needs a runtime, and a material that has a texture");
        return NULL;
    }
    ug_build build;
    ug_build_begin(&build, runtime, 0);
    const ug_maps *maps = bake(&build, material);
    ug_build_end(&build, error);
    return maps;
}
