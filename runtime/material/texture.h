/* How a material's maps are made. A new kind of texture is one painter, and a function that
 * describes it to ug_add_textured_material. */
#pragma once

#include "result/result.h"

typedef struct ug_texture ug_texture;

/* Starts with ug_image_alloc. Its memory is the build's scratch. */
typedef bool ug_painter(ug_build *build, const ug_texture *texture, ug_maps *maps);

struct ug_texture {
    ug_painter *paint;
    int32_t variant;
    uint32_t flags;        /* like `variant`, for the painter to interpret */
    ug_vec3 color, accent; /* sRGB */
    ug_maps given;         /* a user's images, which replace what is painted */
    const void *subject;   /* whatever else the painter needs, in the output arena */
};

/* `key` names the painter and hashes `subject`. The given images are copied. */
bool ug_add_textured_material(ug_build *build, ug_result *result, ug_material material,
                              ug_texture texture, uint64_t key, uint32_t *index);

/* From the runtime's cache if they are there; copied to scratch memory. Calling thread only. */
bool ug_material_maps(ug_build *build, const ug_material *material, ug_maps *maps);

/* Zeroed, in scratch memory. */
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

static inline ug_color ug_normal_pixel(ug_vec3 direction)
{
    return ug_to_pixel(ug_move(ug_v3(0.5F, 0.5F, 0.5F), ug_normalize(direction), 0.5F), 1);
}
