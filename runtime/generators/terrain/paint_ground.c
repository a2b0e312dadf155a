/* Paints the terrain's tileable ground textures. Each pattern mixes fractal noise and Voronoi
 * cells; its figures were chosen by eye, and the first argument of each noise is its seed. */
#include "core/random.h"
#include "generators/terrain/terrain_materials.h"
#include "material/tileable_noise.h"

/* What a pattern gives for one texel. */
typedef struct grain {
    float height, shade; /* the height for the normal map, and a factor for the colour */
    float accent;        /* the accent's share of the colour */
} grain;

static grain granite(float u, float v)
{
    const float rough = ug_tileable_fbm(31, u, v, 6, 6), drift = ug_tileable_fbm(32, u, v, 3, 3);
    const ug_voronoi_cell block =
        ug_tileable_voronoi(33, u + 0.06F * rough, v + 0.09F * drift, 6, 3);
    const ug_voronoi_cell chip =
        ug_tileable_voronoi(34, u + 0.03F * drift, v + 0.03F * rough, 17, 11);
    const float whole = ug_smoothstep(0, 0.06F, block.edge + ug_max(0.4F * drift + 0.04F, 0));
    return (grain){0.1F * block.slope * ug_smoothstep(0, 0.3F, block.edge) + 0.003F * whole
                       + 0.025F * chip.slope * ug_smoothstep(0, 0.25F, chip.edge) + 0.022F * rough,
                   (0.8F + 0.2F * whole) * (1 + 0.3F * rough + 0.16F * chip.slope),
                   0.4F + 1.1F * drift + ug_tileable_noise(35, u, v, 24, 2) * 0.6F};
}

static grain sandstone(float u, float v)
{
    const float rough = ug_tileable_fbm(41, u, v, 8, 6), drift = ug_tileable_fbm(42, u, v, 2, 3);
    const float level = v + 0.03F * drift + 0.004F * rough;
    const float beds =
        ug_tileable_noise(43, u, level, 1, 9) + 0.6F * ug_tileable_noise(44, u, level, 2, 27);
    const float seams = ug_tileable_noise(45, u, level, 5, 70),
                stain = ug_tileable_noise(46, u, v, 30, 2);
    const ug_voronoi_cell block = ug_tileable_voronoi(47, u + 0.02F * rough, level, 7, 12);
    return (grain){0.014F * beds + 0.003F * seams + 0.01F * rough
                       + 0.02F * block.slope * ug_smoothstep(0, 0.2F, block.edge),
                   1 + 0.14F * rough + 0.12F * seams + 0.1F * stain + 0.08F * block.slope,
                   0.4F + 1.1F * beds};
}

static grain grass(float u, float v)
{
    const float tufts = ug_tileable_fbm(51, u, v, 24, 3),
                blades = ug_tileable_fbm(52, u, v, 128, 2);
    const float dry = ug_tileable_fbm(53, u, v, 4, 5);
    return (grain){0.003F * tufts + 0.0012F * blades + 0.004F * dry,
                   1 + 0.18F * tufts + 0.36F * blades, 0.35F + 0.8F * dry + 0.4F * blades};
}

/* Returns the height of wind ripples, from 0 to 1, which are steeper on their lee side. */
static float ripples(float u, float v, float drift, int count)
{
    const float along = (u + v + v) * (float)count + 5 * drift + 8, part = along - floorf(along);
    return ug_smoothstep(0, 0.7F, part) - ug_smoothstep(0.7F, 1, part);
}

static grain sand(float u, float v)
{
    const float drift = ug_tileable_fbm(61, u, v, 4, 3), fine = ug_tileable_fbm(62, u, v, 128, 2);
    const float strength = ug_smoothstep(-0.25F, 0.3F, ug_tileable_noise(63, u, v, 3, 3));
    return (grain){0.0014F * strength * ripples(u, v, drift, 12) + 0.008F * drift + 0.0004F * fine,
                   1 + 0.1F * fine, 0.4F + 0.9F * drift};
}

static grain gravel(float u, float v)
{
    const float soil = ug_tileable_fbm(71, u, v, 5, 7);
    const ug_voronoi_cell stone = ug_tileable_voronoi(72, u, v, 36, 36);
    const float size = ug_unit(stone.id << 8) + 0.9F * soil;
    const float top = ug_smoothstep(0.05F, 0.3F, stone.edge) * ug_smoothstep(0.4F, 0.6F, size);
    return (grain){0.003F * top * (1 + stone.slope) + 0.008F * soil,
                   1 + 0.25F * soil + 0.3F * top * (ug_unit(stone.id << 24) - 0.5F),
                   0.2F + 0.8F * top + 0.4F * soil};
}

static grain snow(float u, float v)
{
    const float drift = ug_tileable_fbm(81, u, v, 4, 6);
    return (grain){0.01F * drift, 1 + 0.03F * ug_tileable_noise(82, u, v, 256, 256), 0.4F - drift};
}

static ug_texel ground_texel(const ug_texture *texture, float u, float v)
{
    static grain (*const patterns[])(float, float) = {
        [UG_GROUND_GRANITE] = granite, [UG_GROUND_SANDSTONE] = sandstone, [UG_GROUND_GRASS] = grass,
        [UG_GROUND_SAND] = sand,       [UG_GROUND_GRAVEL] = gravel,       [UG_GROUND_SNOW] = snow};
    const grain at = patterns[texture->variant](u, v);
    return (ug_texel){
        ug_scale(ug_lerp(texture->color, texture->accent, ug_clamp(at.accent, 0, 1)), at.shade),
        at.height};
}

bool ug_paint_ground(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    return ug_paint_tileable(build, texture, ground_texel, maps);
}
