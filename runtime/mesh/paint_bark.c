/* Bark as a height and a colour at each point of a torus, so that every pattern tiles. */
#include "looks.h"
#include "random.h"
#include "texture.h"

enum { SIZE = 512 };

typedef struct surface {
    float height; /* from 0 to about 1 */
    ug_vec3 color;
} surface;

typedef struct cell {
    float edge;  /* distance to the border with the next, in cells */
    float along; /* from its centre, down V */
    float tone;
} cell;

/* Coordinates are at most one period below zero. */
static uint64_t lattice(int x, int y, int across, int along)
{
    uint32_t column = (uint32_t)(x + 2 * across) % (uint32_t)across;
    uint32_t row = (uint32_t)(y + 2 * along) % (uint32_t)along;
    return ug_scramble(0x9e3779b9U + column + (row << 10)
                       + ((uint64_t)(across * 1024 + along) << 20));
}

/* From -0.5 to 0.5, with that many cells to a repeat. */
static float noise(ug_vec2 p, int across, int along)
{
    float u = p.x * (float)across;
    float v = p.y * (float)along;
    int x = ug_floor_to_int(u);
    int y = ug_floor_to_int(v);
    float s = ug_smoothstep(0, 1, u - (float)x);
    float rows[2];
    for (int i = 0; i < 2; i++) {
        rows[i] = ug_mix(ug_unit(lattice(x, y + i, across, along)),
                         ug_unit(lattice(x + 1, y + i, across, along)), s);
    }
    return ug_mix(rows[0], rows[1], ug_smoothstep(0, 1, v - (float)y)) - 0.5F;
}

static float fractal(ug_vec2 p, int across, int along)
{
    return noise(p, across, along) + 0.55F * noise(p, across * 2 + 1, along * 2 + 1)
         + 0.3F * noise(p, across * 5, along * 5);
}

static cell cells(ug_vec2 p, int across, int along)
{
    float u = p.x * (float)across;
    float v = p.y * (float)along;
    float nearest = 9;
    float second = 9;
    cell found = {0};
    for (int i = 0; i < 9; i++) {
        int x = ug_floor_to_int(u) + i % 3 - 1;
        int y = ug_floor_to_int(v) + i / 3 - 1;
        uint64_t bits = lattice(x, y, across, along);
        float dx = u - (float)x - 0.1F - 0.8F * ug_unit(bits);
        float dy = v - (float)y - ug_unit(bits << 20);
        float distance = dx * dx + dy * dy;
        second = ug_min(second, ug_max(distance, nearest));
        if (distance < nearest) {
            nearest = distance;
            found = (cell){0, dy, ug_unit(bits << 40)};
        }
    }
    found.edge = sqrtf(second) - sqrtf(nearest);
    return found;
}

static ug_vec2 warp(ug_vec2 p, float sideways, float lengthwise)
{
    return (ug_vec2){p.x + sideways * fractal(p, 9, 11), p.y + lengthwise * fractal(p, 17, 7)};
}

static surface shaded(const ug_texture *look, float height, float accent, float light)
{
    return (surface){height, ug_scale(ug_lerp(look->color, look->accent, accent), light)};
}

static surface furrowed(const ug_texture *look, ug_vec2 p)
{
    ug_vec2 q = warp(p, 0.022F, 0.03F);
    cell ridge = cells(q, 17, 3);
    cell block = cells(q, 23, 15);
    float crest = ug_smoothstep(-0.08F, 0.5F, ridge.edge);
    float height =
        crest * (0.75F + 0.12F * ug_smoothstep(0, 0.14F, block.edge) + 0.15F * block.tone)
        + 0.16F * noise(q, 130, 22);
    float lichen = crest * ug_smoothstep(0.05F, 0.5F, fractal(p, 4, 3));
    return shaded(look, height, 0.8F * lichen, 0.5F + 0.62F * height + 0.1F * ridge.tone);
}

static surface plated(const ug_texture *look, ug_vec2 p)
{
    ug_vec2 q = warp(p, 0.02F, 0.035F);
    cell plate = cells(q, 11, 4);
    cell flake = cells(q, 31, 19);
    float top = ug_smoothstep(0, 0.22F, plate.edge);
    return shaded(look, top * (0.55F + 0.2F * flake.tone + 0.2F * plate.tone),
                  top * (0.6F * flake.tone + 0.4F * plate.tone),
                  0.4F + top * (0.52F + 0.16F * ug_smoothstep(0, 0.15F, flake.edge)));
}

static surface papery(const ug_texture *look, ug_vec2 p)
{
    float rough = noise(p, 70, 50);
    float lenticel = ug_smoothstep(0.3F, 0.42F, noise(warp(p, 0.01F, 0.004F), 15, 120));
    float scar = ug_smoothstep(0.36F, 0.46F, fractal(p, 4, 8) + 0.22F * rough);
    float band = fractal(p, 2, 26);
    return shaded(look, 0.1F * band + 0.06F * lenticel + scar * (0.35F * rough - 0.1F),
                  ug_max(0.7F * lenticel, scar * (0.92F + 0.16F * rough)), 0.96F + 0.13F * band);
}

static surface scaly(const ug_texture *look, ug_vec2 p)
{
    cell scale = cells(warp(p, 0.018F, 0.02F), 26, 17);
    float top = ug_smoothstep(0, 0.2F, scale.edge);
    return shaded(look, top * (0.25F + 0.22F * scale.along) + 0.2F * noise(p, 12, 3), scale.tone,
                  0.62F + top * (0.38F + 0.2F * scale.along));
}

static surface smooth(const ug_texture *look, ug_vec2 p)
{
    float wrinkle = fractal(p, 5, 40);
    return shaded(look, 0.06F * wrinkle + 0.25F * noise(p, 11, 3),
                  0.8F * ug_smoothstep(0, 0.4F, fractal(p, 6, 4)), 1 + 0.16F * wrinkle);
}

static surface ringed(const ug_texture *look, ug_vec2 p)
{
    float rings = 9 * p.y + 0.3F * fractal(p, 3, 7);
    float phase = rings - floorf(rings);
    float lip = ug_smoothstep(0, 0.16F, phase) * ug_smoothstep(0, 0.06F, 1 - phase);
    float fibre = fractal(p, 60, 9);
    return shaded(look, lip * (0.7F - 0.35F * phase) + 0.14F * fibre, 1 - lip * (1 - 0.5F * phase),
                  1 + 0.25F * fibre);
}

static surface weathered(const ug_texture *look, ug_vec2 p)
{
    ug_vec2 q = {p.x + 0.025F * fractal(p, 4, 3), p.y};
    float grain = fractal(q, 44, 2);
    float whole = ug_smoothstep(0, 0.1F, cells(q, 12, 2).edge);
    return shaded(look, 0.45F * whole + 0.3F * grain, ug_smoothstep(-0.2F, 0.6F, fractal(q, 7, 2)),
                  (0.45F + 0.58F * whole) * (1 + 0.35F * grain));
}

typedef struct canvas {
    const ug_texture *look;
    ug_maps *maps;
    float *heights;
} canvas;

static void paint_row(void *context, uint32_t y, uint32_t worker)
{
    static surface (*const patterns[])(const ug_texture *, ug_vec2) = {
        furrowed, plated, papery, scaly, smooth, ringed, weathered};
    (void)worker;
    const canvas *own = context;
    for (uint32_t x = 0; x < SIZE; x++) {
        ug_vec2 p = {(float)x / SIZE, (float)y / SIZE};
        surface here = patterns[own->look->variant](own->look, p);
        float grit = noise(p, 230, 170);
        own->heights[y * SIZE + x] = here.height + 0.05F * grit;
        own->maps->color.pixels[y * SIZE + x] =
            ug_to_pixel(ug_scale(here.color, 1 + 0.14F * grit), 1);
    }
}

static void slope_row(void *context, uint32_t y, uint32_t worker)
{
    const float relief = 0.012F * SIZE / 2; /* a height of 1 is 12 mm */
    (void)worker;
    const canvas *own = context;
    const float *h = own->heights;
    for (uint32_t x = 0; x < SIZE; x++) {
        float right = h[y * SIZE + (x + 1) % SIZE] - h[y * SIZE + (x + SIZE - 1) % SIZE];
        float down = h[(y + 1) % SIZE * SIZE + x] - h[(y + SIZE - 1) % SIZE * SIZE + x];
        own->maps->normal.pixels[y * SIZE + x] =
            ug_normal_pixel(ug_v3(-right * relief, down * relief, 1));
    }
}

bool ug_paint_bark(ug_build *build, const ug_texture *texture, ug_maps *maps)
{
    canvas own = {texture, maps, UG_SCRATCH(build, float, (size_t)SIZE *SIZE)};
    return own.heights && ug_image_alloc(build, &maps->color, SIZE, SIZE)
        && ug_image_alloc(build, &maps->normal, SIZE, SIZE)
        && ug_parallel_for(build, SIZE, paint_row, &own)
        && ug_parallel_for(build, SIZE, slope_row, &own);
}
