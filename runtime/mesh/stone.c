#include "stone.h"

#include "random.h"
#include "texture.h"

enum { SIZE = 512 };

typedef struct texel {
    float height; /* as a share of the repeat */
    float shade;
    float warmth; /* from -1 to 1 */
} texel;

static float lattice(uint64_t key, int x, int y, int across, int down)
{
    return ug_unit(ug_hash_cell(key, (x + across) % across, (y + down) % down, 0));
}

/* Tiling value noise from -0.5 to 0.5, with that many cells each way. */
static float noise(uint64_t key, float u, float v, int across, int down)
{
    const int x = ug_floor_to_int(u * (float)across), y = ug_floor_to_int(v * (float)down);
    const float s = ug_smoothstep(0, 1, u * (float)across - (float)x);
    const float t = ug_smoothstep(0, 1, v * (float)down - (float)y);
    const float upper =
        ug_mix(lattice(key, x, y, across, down), lattice(key, x + 1, y, across, down), s);
    const float lower =
        ug_mix(lattice(key, x, y + 1, across, down), lattice(key, x + 1, y + 1, across, down), s);
    return ug_mix(upper, lower, t) - 0.5F;
}

static float octaves(uint64_t key, float u, float v, int cells, int count)
{
    float sum = 0, weight = 1;
    for (int i = 0; i < count; i++) {
        sum += weight * noise(key + (uint64_t)i * 977, u, v, cells << i, cells << i);
        weight *= 0.58F;
    }
    return sum;
}

typedef struct shard {
    uint64_t id;
    float edge;  /* 0 on its border */
    float slope; /* its own tilted plane */
} shard;

/* The tiling cells of Worley, 1996. */
static shard shard_at(uint64_t key, float u, float v, int across, int down)
{
    const float x = u * (float)across, y = v * (float)down;
    float nearest = 9, second = 9;
    shard found = {0};
    for (int i = 0; i < 9; i++) {
        const int column = ug_floor_to_int(x) + i % 3 - 1, row = ug_floor_to_int(y) + i / 3 - 1;
        const uint64_t id = ug_hash_cell(key, (column + across) % across, (row + down) % down, 0);
        const float dx = (float)column + ug_unit(id) - x, dy = (float)row + ug_unit(id << 16) - y;
        const float square = dx * dx + dy * dy;
        second = ug_min(second, ug_max(square, nearest));
        if (square < nearest) {
            nearest = square;
            found.id = id;
            found.slope = dx * (ug_unit(id << 32) - 0.5F) + dy * (ug_unit(id << 40) - 0.5F);
        }
    }
    found.edge = sqrtf(second) - sqrtf(nearest);
    return found;
}

static texel rock(float u, float v)
{
    const float grain = octaves(1, u, v, 8, 6), drift = octaves(2, u, v, 3, 3);
    const shard slab = shard_at(3, u + 0.035F * grain, v + 0.06F * drift, 4, 7);
    const shard chip = shard_at(4, u + 0.02F * drift, v + 0.02F * grain, 13, 19);
    const float whole = ug_smoothstep(0, 0.07F, slab.edge + ug_max(0.25F * drift + 0.02F, 0));
    const float strata = noise(5, u, v + 0.05F * drift, 2, 22);
    return (texel){0.07F * slab.slope * ug_smoothstep(0, 0.2F, slab.edge) + 0.004F * whole
                       + 0.016F * chip.slope * ug_smoothstep(0, 0.2F, chip.edge) + 0.012F * grain,
                   (0.7F + 0.3F * whole) * (1 + 0.3F * grain + 0.16F * strata + 0.12F * chip.slope),
                   drift + 0.6F * strata};
}

static texel crystal(float u, float v)
{
    const shard face = shard_at(6, u, v, 8, 8);
    const float inner = ug_smoothstep(0, 0.06F, face.edge);
    return (texel){0.12F * face.slope * inner,
                   1.05F - 0.3F * inner + 0.4F * ug_unit(face.id << 8) + 0.3F * face.slope,
                   2 * ug_unit(face.id << 24) - 1};
}

static texel dressed(float u, float v)
{
    const float grain = octaves(7, u, v, 6, 7);
    return (texel){0.005F * grain, 1 + 0.2F * grain, noise(8, u, v, 3, 5)};
}

/* Blocks of uneven length, each row shifted against the last. */
static texel blocks(uint64_t key, float u, float v, int across, int rows)
{
    const float grain = octaves(key, u, v, 12, 5), stain = octaves(key + 1, u, v, 3, 2);
    const int row = ug_floor_to_int(v * (float)rows);
    const float x =
        u * (float)across + 0.5F * (float)(row % 2) + 0.2F * lattice(key, 0, row, 1, rows);
    int column = ug_floor_to_int(x);
    column -= x < (float)column + 0.36F * lattice(key + 2, column, row, across, rows);
    const float left = (float)column + 0.36F * lattice(key + 2, column, row, across, rows);
    const float right = (float)column + 1 + 0.36F * lattice(key + 2, column + 1, row, across, rows);
    const float y = v * (float)rows - (float)row;
    const float joint =
        ug_min(ug_min(x - left, right - x) / (float)across, ug_min(y, 1 - y) / (float)rows)
        + 0.005F * grain;
    const float face = ug_smoothstep(0.001F, 0.007F, joint);
    const float tone = lattice(key + 3, column, row, across, rows);
    return (texel){0.006F * ug_smoothstep(0, 0.018F, joint) + 0.005F * grain + 0.002F * tone * face,
                   ug_mix(0.56F, 0.88F + 0.24F * tone, face) * (1 + 0.2F * grain + 0.16F * stain),
                   face * (lattice(key + 4, column, row, across, rows) - 0.5F) + stain};
}

typedef struct canvas {
    const ug_texture *texture;
    ug_maps *maps;
    float *heights;
} canvas;

static void paint_row(void *context, uint32_t y, uint32_t worker)
{
    (void)worker;
    const canvas *on = context;
    const int32_t stone = on->texture->variant;
    for (uint32_t x = 0; x < SIZE; x++) {
        const float u = ((float)x + 0.5F) / SIZE, v = ((float)y + 0.5F) / SIZE;
        const texel at = stone == UG_STONE_ROCK    ? rock(u, v)
                       : stone == UG_STONE_CRYSTAL ? crystal(u, v)
                       : stone == UG_STONE_MASONRY ? blocks(10, u, v, 3, 6)
                       : stone == UG_STONE_PAVING  ? blocks(20, u, v, 3, 4)
                                                   : dressed(u, v);
        const ug_vec3 tint = {1 + 0.05F * at.warmth, 1, 1 - 0.07F * at.warmth};
        on->maps->color.pixels[y * SIZE + x] =
            ug_to_pixel(ug_scale(ug_mul(on->texture->color, tint), at.shade), 1);
        on->heights[y * SIZE + x] = at.height;
    }
}

static bool paint_stone(ug_build *build, const ug_texture *texture, ug_maps *maps)
{
    canvas on = {texture, maps, UG_SCRATCH(build, float, (size_t)SIZE *SIZE)};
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
    return true;
}

bool ug_add_stone_material(ug_build *build, ug_result *result, const char *name, ug_stone stone,
                           ug_vec3 color, uint32_t *index)
{
    ug_material material = {.name = name,
                            .color = ug_linear_from_srgb(color),
                            .roughness = stone == UG_STONE_CRYSTAL ? 0.2F : 0.85F};
    material.flags |= stone == UG_STONE_DRESSED ? 0 : UG_MATERIAL_INTERIOR;
    material.flags |= stone == UG_STONE_CRYSTAL ? UG_MATERIAL_CRYSTAL : 0;
    material.flags |= stone <= UG_STONE_CRYSTAL ? UG_MATERIAL_TRIPLANAR : 0;
    const ug_texture texture = {.paint = paint_stone, .variant = (int32_t)stone, .color = color};
    return ug_add_textured_material(build, result, material, texture, ug_key(0, "stone"), index);
}
