/* How a material's maps are made. A result holds only a description of each texture, and the
 * pixels are painted when a host or an exporter asks for them. A new kind of texture is one
 * painter, and a function that describes it to ug_add_textured_material. */
#pragma once

#include "result/result.h"

typedef struct ug_texture ug_texture;

/* All of a texture's maps. The public ug_maps has a fixed size, and holds only the first two. */
typedef struct ug_map_set {
    ug_image color, normal, orm;
} ug_map_set;

/* Paints a texture into `maps`, whose images it allocates with ug_image_alloc. */
typedef bool ug_painter(ug_build *build, const ug_texture *texture, ug_map_set *maps);

struct ug_texture {
    ug_painter *paint;
    int32_t variant;
    uint32_t flags;        /* Like `variant`, these are for the painter to interpret. */
    ug_vec3 color, accent; /* These are in sRGB. */
    ug_maps given;         /* A user's images replace what would be painted. */
    /* This is whatever else the painter needs, and lies in the output arena. */
    const void *subject;
};

/* Adds a material that has this texture, and sets `index` to it. `key` must identify the painter
 * and hash `subject`, for equal keys share their pixels. The given images are copied. */
bool ug_add_textured_material(ug_build *build, ug_result *result, ug_shading shading,
                              ug_texture texture, uint64_t key, uint32_t *index);

/* Copies a material's maps to scratch memory, and paints them first unless they are cached. A
 * material without a texture gives empty maps. Only the calling thread may do this. */
bool ug_material_maps(ug_build *build, const ug_material *material, ug_map_set *maps);

/* Allocates an image of transparent black in scratch memory. */
bool ug_image_alloc(ug_build *build, ug_image *image, uint32_t width, uint32_t height);

/* Gives transparent pixels the colour of what is near, so that filtering draws no fringe. */
bool ug_image_bleed(ug_build *build, const ug_image *image);

static inline ug_color ug_to_pixel(ug_vec3 color, float alpha)
{
    return (ug_color){ug_to_byte(color.x), ug_to_byte(color.y), ug_to_byte(color.z),
                      ug_to_byte(alpha)};
}

static inline ug_vec3 ug_from_pixel(ug_color pixel)
{
    return ug_scale(ug_v3(pixel.r, pixel.g, pixel.b), 1.0F / 255);
}

/* Encodes a direction in tangent space as a pixel of a normal map. */
static inline ug_color ug_normal_pixel(ug_vec3 direction)
{
    return ug_to_pixel(ug_move(ug_v3(0.5F, 0.5F, 0.5F), ug_normalize(direction), 0.5F), 1);
}
