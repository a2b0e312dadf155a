/* Paints bark as a height and a colour at each point of a torus, so that every pattern is tileable.
 * Each pattern layers value noise and Voronoi cells, in amounts that were chosen by eye. */
#include "core/random.h"
#include "material/plant_materials.h"
#include "material/tileable_noise.h"

/* A height of 1 is this share of one repeat of the texture. */
#define RELIEF 0.012F

typedef struct surface {
    float height; /* from 0 to about 1 */
    ug_vec3 color;
} surface;

/* Returns value noise from -0.5 to 0.5, with that many lattice cells to a repeat. */
static float noise(ug_vec2 p, int across, int along)
{
    return ug_tileable_noise((uint64_t)across << 10 | (uint64_t)along, p.x, p.y, across, along);
}

static float fractal(ug_vec2 p, int across, int along)
{
    return noise(p, across, along) + 0.55F * noise(p, across * 2 + 1, along * 2 + 1)
         + 0.3F * noise(p, across * 5, along * 5);
}

static ug_voronoi_cell voronoi(ug_vec2 p, int across, int along)
{
    return ug_tileable_voronoi((uint64_t)across << 10 | (uint64_t)along, p.x, p.y, across, along);
}

static float tone(ug_voronoi_cell cell)
{
    return ug_unit(cell.id << 32);
}

static ug_vec2 warp(ug_vec2 p, float sideways, float lengthwise)
{
    return (ug_vec2){p.x + sideways * fractal(p, 9, 11), p.y + lengthwise * fractal(p, 17, 7)};
}

/* Mixes the texture's colour with the share `accent` of its accent, and scales that by `light`. */
static surface shaded(const ug_texture *texture, float height, float accent, float light)
{
    return (surface){height, ug_scale(ug_lerp(texture->color, texture->accent, accent), light)};
}

static surface furrowed(const ug_texture *texture, ug_vec2 p)
{
    ug_vec2 q = warp(p, 0.022F, 0.03F);
    ug_voronoi_cell ridge = voronoi(q, 17, 3);
    ug_voronoi_cell block = voronoi(q, 23, 15);
    float crest = ug_smoothstep(-0.08F, 0.5F, ridge.edge);
    float height =
        crest * (0.75F + 0.12F * ug_smoothstep(0, 0.14F, block.edge) + 0.15F * tone(block))
        + 0.16F * noise(q, 130, 22);
    float lichen = crest * ug_smoothstep(0.05F, 0.5F, fractal(p, 4, 3));
    return shaded(texture, height, 0.8F * lichen, 0.5F + 0.62F * height + 0.1F * tone(ridge));
}

static surface plated(const ug_texture *texture, ug_vec2 p)
{
    ug_vec2 q = warp(p, 0.02F, 0.035F);
    ug_voronoi_cell plate = voronoi(q, 11, 4);
    ug_voronoi_cell flake = voronoi(q, 31, 19);
    float top = ug_smoothstep(0, 0.22F, plate.edge);
    return shaded(texture, top * (0.55F + 0.2F * tone(flake) + 0.2F * tone(plate)),
                  top * (0.6F * tone(flake) + 0.4F * tone(plate)),
                  0.4F + top * (0.52F + 0.16F * ug_smoothstep(0, 0.15F, flake.edge)));
}

static surface papery(const ug_texture *texture, ug_vec2 p)
{
    float rough = noise(p, 70, 50);
    float lenticel = ug_smoothstep(0.3F, 0.42F, noise(warp(p, 0.01F, 0.004F), 15, 120));
    float scar = ug_smoothstep(0.36F, 0.46F, fractal(p, 4, 8) + 0.22F * rough);
    float band = fractal(p, 2, 26);
    return shaded(texture, 0.1F * band + 0.06F * lenticel + scar * (0.35F * rough - 0.1F),
                  ug_max(0.7F * lenticel, scar * (0.92F + 0.16F * rough)), 0.96F + 0.13F * band);
}

static surface scaly(const ug_texture *texture, ug_vec2 p)
{
    ug_voronoi_cell scale = voronoi(warp(p, 0.018F, 0.02F), 26, 17);
    float top = ug_smoothstep(0, 0.2F, scale.edge);
    return shaded(texture, top * (0.25F + 0.22F * scale.down) + 0.2F * noise(p, 12, 3), tone(scale),
                  0.62F + top * (0.38F + 0.2F * scale.down));
}

static surface smooth(const ug_texture *texture, ug_vec2 p)
{
    float wrinkle = fractal(p, 5, 40);
    return shaded(texture, 0.06F * wrinkle + 0.25F * noise(p, 11, 3),
                  0.8F * ug_smoothstep(0, 0.4F, fractal(p, 6, 4)), 1 + 0.16F * wrinkle);
}

static surface ringed(const ug_texture *texture, ug_vec2 p)
{
    float rings = 9 * p.y + 0.3F * fractal(p, 3, 7);
    float phase = rings - floorf(rings);
    float lip = ug_smoothstep(0, 0.16F, phase) * ug_smoothstep(0, 0.06F, 1 - phase);
    float fibre = fractal(p, 60, 9);
    return shaded(texture, lip * (0.7F - 0.35F * phase) + 0.14F * fibre,
                  1 - lip * (1 - 0.5F * phase), 1 + 0.25F * fibre);
}

static surface weathered(const ug_texture *texture, ug_vec2 p)
{
    ug_vec2 q = {p.x + 0.025F * fractal(p, 4, 3), p.y};
    float grain = fractal(q, 44, 2);
    float whole = ug_smoothstep(0, 0.1F, voronoi(q, 12, 2).edge);
    return shaded(texture, 0.45F * whole + 0.3F * grain,
                  ug_smoothstep(-0.2F, 0.6F, fractal(q, 7, 2)),
                  (0.45F + 0.58F * whole) * (1 + 0.35F * grain));
}

static ug_texel bark_texel(const ug_texture *texture, float u, float v)
{
    static surface (*const patterns[])(const ug_texture *, ug_vec2) = {
        furrowed, plated, papery, scaly, smooth, ringed, weathered};
    const ug_vec2 p = {u, v};
    const surface here = patterns[texture->variant](texture, p);
    const float grit = noise(p, 230, 170);
    return (ug_texel){ug_scale(here.color, 1 + 0.14F * grit),
                      RELIEF * (here.height + 0.05F * grit)};
}

bool ug_paint_bark(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    return ug_paint_tileable(build, texture, bark_texel, maps);
}
