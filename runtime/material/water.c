#include "material/water.h"

#include "core/random.h"
#include "material/texture.h"

/* Paints ripples as a sum of sine waves. Each has a whole number of periods, so the maps are
 * tileable. */
static bool paint_ripples(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    enum { SIZE = 256 };
    static const int32_t waves[][2] = {{2, 1},  {-1, 3}, {4, -3},  {3, 5},   {-7, 2},
                                       {5, -8}, {9, 6},  {-4, 11}, {13, -5}, {8, 15}};
    ug_turn turns[SIZE];
    if (!ug_image_alloc(build, &maps->color, SIZE, SIZE)
        || !ug_image_alloc(build, &maps->normal, SIZE, SIZE)) {
        return false;
    }
    for (int i = 0; i < SIZE; i++) {
        turns[i] = ug_turn_degrees(360.0 * i / SIZE);
    }
    for (int32_t i = 0; i < SIZE * SIZE; i++) {
        ug_vec3 normal = {0, 0, 1};
        float height = 0;
        for (int32_t j = 0; j < (int32_t)UG_COUNT(waves); j++) {
            const int32_t phase = waves[j][0] * (i % SIZE) + waves[j][1] * (i / SIZE) + 97 * j * j;
            const ug_turn turn = turns[(uint32_t)phase % SIZE];
            const ug_vec3 along = ug_normalize(ug_v3((float)waves[j][0], (float)-waves[j][1], 0));
            normal = ug_move(normal, along, -0.06F * (float)turn.cos);
            height += (float)turn.sin;
        }
        const float crest = 0.16F * ug_smoothstep(1.5F, 5, height);
        maps->color.pixels[i] = ug_to_pixel(ug_lerp(texture->color, ug_v3(1, 1, 1), crest), 1);
        maps->normal.pixels[i] = ug_normal_pixel(normal);
    }
    return true;
}

bool ug_add_water_material(ug_build *build, ug_result *result, const char *name, ug_vec3 color,
                           float opacity, uint32_t *index)
{
    const ug_shading water = {{.name = name,
                               .color = ug_linear_from_srgb(color),
                               .roughness = 0.05F,
                               .flags = UG_MATERIAL_TRIPLANAR | UG_MATERIAL_CRYSTAL},
                              .model = UG_SHADING_WATER,
                              .opacity = opacity};
    const ug_texture ripples = {.paint = paint_ripples, .color = color};
    return ug_add_textured_material(build, result, water, ripples, ug_key(0, "ripples"), index);
}
