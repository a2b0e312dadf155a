/* Makes noise tileable by wrapping its lattice, and paints textures texel by texel. */
#include "material/tileable_noise.h"

#include "core/random.h"
#include "material/cavity_map.h"

enum { SIZE = 512 };

float ug_tileable_lattice_value(uint64_t key, int x, int y, int across, int down)
{
    return ug_unit(ug_hash_cell(key, (x + across) % across, (y + down) % down, 0));
}

float ug_tileable_noise(uint64_t key, float u, float v, int across, int down)
{
    const int x = ug_floor_to_int(u * (float)across), y = ug_floor_to_int(v * (float)down);
    const float s = ug_smoothstep(0, 1, u * (float)across - (float)x);
    const float t = ug_smoothstep(0, 1, v * (float)down - (float)y);
    const float upper = ug_mix(ug_tileable_lattice_value(key, x, y, across, down),
                               ug_tileable_lattice_value(key, x + 1, y, across, down), s);
    const float lower = ug_mix(ug_tileable_lattice_value(key, x, y + 1, across, down),
                               ug_tileable_lattice_value(key, x + 1, y + 1, across, down), s);
    return ug_mix(upper, lower, t) - 0.5F;
}

float ug_tileable_fbm(uint64_t key, float u, float v, int cells, int count)
{
    float sum = 0, weight = 1;
    for (int i = 0; i < count; i++) {
        sum += weight * ug_tileable_noise(key + (uint64_t)i * 977, u, v, cells << i, cells << i);
        weight *= 0.58F;
    }
    return sum;
}

ug_voronoi_cell ug_tileable_voronoi(uint64_t key, float u, float v, int across, int down)
{
    const float x = u * (float)across, y = v * (float)down;
    float nearest = 9, second = 9;
    ug_voronoi_cell found = {0};
    for (int i = 0; i < 9; i++) {
        const int column = ug_floor_to_int(x) + i % 3 - 1, row = ug_floor_to_int(y) + i / 3 - 1;
        const uint64_t id = ug_hash_cell(key, (column + across) % across, (row + down) % down, 0);
        /* Centres that nearly meet would leave a wide blot for a border. */
        const float dx = (float)column + 0.1F + 0.8F * ug_unit(id) - x;
        const float dy = (float)row + ug_unit(id << 16) - y;
        const float square = dx * dx + dy * dy;
        second = ug_min(second, ug_max(square, nearest));
        if (square < nearest) {
            nearest = square;
            found.id = id;
            found.down = -dy;
            found.slope = dx * (ug_unit(id << 32) - 0.5F) + dy * (ug_unit(id << 40) - 0.5F);
        }
    }
    found.edge = sqrtf(second) - sqrtf(nearest);
    return found;
}

typedef struct canvas {
    const ug_texture *texture;
    ug_texel_painter *painter;
    ug_map_set *maps;
    float *heights;
} canvas;

static void paint_row(void *context, uint32_t y, uint32_t worker)
{
    (void)worker;
    const canvas *on = context;
    for (uint32_t x = 0; x < SIZE; x++) {
        const ug_texel at =
            on->painter(on->texture, ((float)x + 0.5F) / SIZE, ((float)y + 0.5F) / SIZE);
        on->maps->color.pixels[y * SIZE + x] = ug_to_pixel(at.color, 1);
        on->heights[y * SIZE + x] = at.height;
    }
}

bool ug_paint_tileable(ug_build *build, const ug_texture *texture, ug_texel_painter *painter,
                       ug_map_set *maps)
{
    canvas on = {texture, painter, maps, UG_SCRATCH(build, float, (size_t)SIZE *SIZE)};
    if (!on.heights || !ug_image_alloc(build, &maps->color, SIZE, SIZE)
        || !ug_image_alloc(build, &maps->normal, SIZE, SIZE)
        || !ug_parallel_for(build, SIZE, paint_row, &on)) {
        return false;
    }
    for (size_t y = 0; y < SIZE; y++) {
        const float *row = on.heights + y * SIZE;
        const float *above = on.heights + (y + SIZE - 1) % SIZE * SIZE;
        const float *below = on.heights + (y + 1) % SIZE * SIZE;
        for (size_t x = 0; x < SIZE; x++) {
            maps->normal.pixels[y * SIZE + x] =
                ug_normal_pixel(ug_v3(row[(x + SIZE - 1) % SIZE] - row[(x + 1) % SIZE],
                                      below[x] - above[x], 2.0F / SIZE));
        }
    }
    return ug_paint_cavity_map(build, on.heights, SIZE, &maps->orm);
}
