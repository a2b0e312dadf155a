/* Treats a user's image as a painted texture, so that both kinds are cached and exported alike. */
#include "material/image_material.h"

bool ug_paint_given_image(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    const ug_image *given = &texture->given.color;
    if (!ug_image_alloc(build, &maps->color, UG_MAX(given->width, 1), UG_MAX(given->height, 1))) {
        return false;
    }
    for (size_t i = 0; i < (size_t)maps->color.width * maps->color.height; i++) {
        ug_color pixel = given->pixels ? given->pixels[i] : (ug_color){255, 255, 255, 255};
        maps->color.pixels[i] = ug_to_pixel(ug_mul(ug_from_pixel(pixel), texture->color), 0);
        maps->color.pixels[i].a = pixel.a;
    }
    return ug_image_bleed(build, &maps->color);
}

bool ug_add_image_material(ug_build *build, ug_result *result, ug_material material,
                           const ug_image *color, const ug_image *normal, uint32_t *index)
{
    ug_texture texture = {
        .paint = ug_paint_given_image,
        .color = ug_srgb_from_linear(material.color),
        .given = {ug_image_or_none(color), ug_image_or_none(normal)},
    };
    return color || normal ? ug_add_textured_material(
               build, result, (ug_shading){.material = material}, texture, 0, index)
                           : ug_add_material(build, result, material, index);
}
