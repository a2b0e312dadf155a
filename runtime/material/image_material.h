/* Materials whose texture maps are images that the user supplies. */
#pragma once

#include "material/texture.h"

/* Adds a material with copies of the images, of which either may be NULL, and sets `index` to it.
 * The material's colour tints the colour image. */
bool ug_add_image_material(ug_build *build, ug_result *result, ug_material material,
                           const ug_image *color, const ug_image *normal, uint32_t *index);

/* Paints the given colour image, tinted by the texture's colour. */
ug_painter ug_paint_given_image;

static inline ug_image ug_image_or_none(const ug_image *image)
{
    return image ? *image : (ug_image){0};
}
