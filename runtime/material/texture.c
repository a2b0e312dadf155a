/* Describes textures to results, and bakes them on demand through the runtime's cache. */
#include "material/texture.h"

#include "core/random.h"

#include <string.h>

/* The head of a shared block, which the pixels follow. Hosts get the address of `maps`. */
typedef struct baked_maps {
    ug_maps maps;
    ug_image orm;
} baked_maps;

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

bool ug_add_textured_material(ug_build *build, ug_result *result, ug_shading shading,
                              ug_texture texture, uint64_t key, uint32_t *index)
{
    key = ug_hash(ug_hash(key, (uint64_t)texture.variant), texture.flags);
    key = ug_hash_bytes(key, &texture.color, sizeof texture.color);
    key = ug_hash_bytes(key, &texture.accent, sizeof texture.accent);
    shading.material.texture_id =
        hash_image(hash_image(key, &texture.given.color), &texture.given.normal) | 1;
    ug_texture *kept = UG_OUTPUT(build, ug_texture, 1);
    shading.material.texture = kept;
    uint32_t known = result->material_count;
    if (!kept || !ug_add_shading(build, result, shading, index)) {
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

const ug_image *ug_maps_orm(const ug_maps *maps)
{
    const baked_maps *baked = (const baked_maps *)maps;
    return baked && baked->orm.pixels ? &baked->orm : NULL;
}

static baked_maps *paint(ug_build *build, const ug_texture *texture)
{
    ug_map_set maps = {0};
    if (!texture->paint(build, texture, &maps)) {
        return NULL;
    }
    if (texture->given.normal.pixels) {
        maps.normal = texture->given.normal;
    }
    /* Occlusion comes from the painted relief, which a user's image replaces. */
    if (texture->given.normal.pixels || texture->given.color.pixels) {
        maps.orm = (ug_image){0};
    }
    const size_t size =
        (area(&maps.color) + area(&maps.normal) + area(&maps.orm)) * sizeof(ug_color);
    baked_maps *baked =
        ug_shared_block_alloc(build->runtime->options.allocator, sizeof *baked + size);
    if (!baked) {
        ug_report_no_memory(build);
        return NULL;
    }
    *baked = (baked_maps){{maps.color, maps.normal}, maps.orm};
    ug_image *const images[] = {&baked->maps.color, &baked->maps.normal, &baked->orm};
    ug_color *pixels = (ug_color *)(baked + 1);
    for (size_t i = 0; i < UG_COUNT(images); i++) {
        if (images[i]->pixels) {
            images[i]->pixels = memcpy(pixels, images[i]->pixels, area(images[i]) * sizeof *pixels);
            pixels += area(images[i]);
        }
    }
    return baked;
}

/* Painting holds no lock, so two threads may paint the same maps; they get the same bytes. */
static const baked_maps *bake(ug_build *build, const ug_material *material)
{
    ug_cache *cache = &build->runtime->textures;
    const baked_maps *cached = ug_cache_find(cache, material->texture_id);
    if (cached) {
        return cached;
    }
    baked_maps *baked = paint(build, material->texture);
    if (baked) {
        ug_cache_store(cache, material->texture_id, baked);
    }
    return baked;
}

bool ug_material_maps(ug_build *build, const ug_material *material, ug_map_set *maps)
{
    const baked_maps *baked = material->texture ? bake(build, material) : NULL;
    *maps =
        baked ? (ug_map_set){baked->maps.color, baked->maps.normal, baked->orm} : (ug_map_set){0};
    bool copied = copy_image(build, &build->scratch, &maps->color)
               && copy_image(build, &build->scratch, &maps->normal)
               && copy_image(build, &build->scratch, &maps->orm);
    ug_shared_block_release(baked);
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
    const baked_maps *baked = bake(&build, material);
    ug_build_end(&build, error);
    return baked ? &baked->maps : NULL;
}
