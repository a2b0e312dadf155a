/* Bakes a scene's textures, and encodes them as PNG files on all threads. */
#include "asset/image.h"
#include "export/scene.h"
#include "material/texture.h"

#include <string.h>

typedef struct encoder {
    ug_build *build;
    ug_scene *scene;
    UG_ARRAY(ug_image) images;
} encoder;

static bool is_cutout(const ug_scene_material *material)
{
    return material->shading->material.flags & UG_MATERIAL_CUTOUT;
}

/* Returns an earlier material whose images this one can use, or NULL. */
static const ug_scene_material *find_equal_maps(const ug_scene *scene, const ug_scene_material *own)
{
    for (const ug_scene_material *other = scene->materials.items; other < own; other++) {
        if (other->shading->material.texture_id == own->shading->material.texture_id
            && is_cutout(other) == is_cutout(own)) {
            return other;
        }
    }
    return NULL;
}

static bool add_maps(encoder *self, ug_scene_material *material)
{
    ug_map_set maps;
    if (!ug_material_maps(self->build, &material->shading->material, &maps)) {
        return false;
    }
    const ug_image images[UG_MAP_KINDS] = {
        maps.color, maps.normal, self->scene->features & UG_HOLDS_ORM ? maps.orm : (ug_image){0}};
    self->scene->lacks_orm |= maps.orm.pixels && !images[UG_MAP_ORM].pixels;
    for (int kind = 0; kind < UG_MAP_KINDS; kind++) {
        const ug_image *image = &images[kind];
        if (!image->pixels) {
            continue;
        }
        /* Some importers make a material translucent as soon as its image has alpha. */
        const bool keeps_alpha = kind == UG_MAP_COLOR && is_cutout(material);
        for (size_t i = 0; !keeps_alpha && i < (size_t)image->width * image->height; i++) {
            image->pixels[i].a = 255;
        }
        material->maps[kind] = (uint32_t)self->images.count;
        if (!UG_PUSH(self->build, &self->images, *image)
            || !UG_PUSH(self->build, &self->scene->images, (ug_text){0})) {
            return false;
        }
    }
    return true;
}

static void encode(void *context, uint32_t index, uint32_t worker)
{
    (void)worker;
    const encoder *self = context;
    ug_image_encode_png(self->build, &self->images.items[index], &self->scene->images.items[index]);
}

bool ug_scene_bake(ug_build *build, ug_scene *scene)
{
    encoder self = {.build = build, .scene = scene};
    for (size_t i = 0; i < scene->materials.count; i++) {
        ug_scene_material *material = &scene->materials.items[i];
        const ug_scene_material *equal = find_equal_maps(scene, material);
        if (equal) {
            memcpy(material->maps, equal->maps, sizeof material->maps);
        } else if (!add_maps(&self, material)) {
            return false;
        }
    }
    return ug_parallel_for(build, (uint32_t)self.images.count, encode, &self);
}
