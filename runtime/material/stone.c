/* Paints rock, crystal and masonry from tileable noise and Voronoi cells, in amounts that were
 * chosen by eye. */
#include "material/stone.h"

#include "core/random.h"
#include "material/tileable_noise.h"

typedef struct texel {
    float height; /* as a share of the repeat */
    float shade;
    float warmth; /* from -1 to 1 */
} texel;

static texel rock(float u, float v)
{
    const float grain = ug_tileable_fbm(1, u, v, 8, 6), drift = ug_tileable_fbm(2, u, v, 3, 3);
    const ug_voronoi_cell slab =
        ug_tileable_voronoi(3, u + 0.035F * grain, v + 0.06F * drift, 4, 7);
    const ug_voronoi_cell chip =
        ug_tileable_voronoi(4, u + 0.02F * drift, v + 0.02F * grain, 13, 19);
    const float whole = ug_smoothstep(0, 0.07F, slab.edge + ug_max(0.25F * drift + 0.02F, 0));
    const float strata = ug_tileable_noise(5, u, v + 0.05F * drift, 2, 22);
    return (texel){0.07F * slab.slope * ug_smoothstep(0, 0.2F, slab.edge) + 0.004F * whole
                       + 0.016F * chip.slope * ug_smoothstep(0, 0.2F, chip.edge) + 0.012F * grain,
                   (0.7F + 0.3F * whole) * (1 + 0.3F * grain + 0.16F * strata + 0.12F * chip.slope),
                   drift + 0.6F * strata};
}

static texel crystal(float u, float v)
{
    const ug_voronoi_cell face = ug_tileable_voronoi(6, u, v, 8, 8);
    const float inner = ug_smoothstep(0, 0.06F, face.edge);
    return (texel){0.12F * face.slope * inner,
                   1.05F - 0.3F * inner + 0.4F * ug_unit(face.id << 8) + 0.3F * face.slope,
                   2 * ug_unit(face.id << 24) - 1};
}

static texel dressed(float u, float v)
{
    const float grain = ug_tileable_fbm(7, u, v, 6, 7);
    return (texel){0.005F * grain, 1 + 0.2F * grain, ug_tileable_noise(8, u, v, 3, 5)};
}

/* Paints rows of blocks of uneven length, each row shifted against the last. */
static texel blocks(uint64_t key, float u, float v, int across, int rows)
{
    const float grain = ug_tileable_fbm(key, u, v, 12, 5),
                stain = ug_tileable_fbm(key + 1, u, v, 3, 2);
    const int row = ug_floor_to_int(v * (float)rows);
    const float x = u * (float)across + 0.5F * (float)(row % 2)
                  + 0.2F * ug_tileable_lattice_value(key, 0, row, 1, rows);
    int column = ug_floor_to_int(x);
    column -=
        x < (float)column + 0.36F * ug_tileable_lattice_value(key + 2, column, row, across, rows);
    const float left =
        (float)column + 0.36F * ug_tileable_lattice_value(key + 2, column, row, across, rows);
    const float right = (float)column + 1
                      + 0.36F * ug_tileable_lattice_value(key + 2, column + 1, row, across, rows);
    const float y = v * (float)rows - (float)row;
    const float joint =
        ug_min(ug_min(x - left, right - x) / (float)across, ug_min(y, 1 - y) / (float)rows)
        + 0.005F * grain;
    const float face = ug_smoothstep(0.001F, 0.007F, joint);
    const float tone = ug_tileable_lattice_value(key + 3, column, row, across, rows);
    return (texel){0.006F * ug_smoothstep(0, 0.018F, joint) + 0.005F * grain + 0.002F * tone * face,
                   ug_mix(0.56F, 0.88F + 0.24F * tone, face) * (1 + 0.2F * grain + 0.16F * stain),
                   face * (ug_tileable_lattice_value(key + 4, column, row, across, rows) - 0.5F)
                       + stain};
}

static ug_texel stone_texel(const ug_texture *texture, float u, float v)
{
    const int32_t stone = texture->variant;
    const texel at = stone == UG_STONE_ROCK    ? rock(u, v)
                   : stone == UG_STONE_CRYSTAL ? crystal(u, v)
                   : stone == UG_STONE_MASONRY ? blocks(10, u, v, 3, 6)
                   : stone == UG_STONE_PAVING  ? blocks(20, u, v, 3, 4)
                                               : dressed(u, v);
    const ug_vec3 tint = {1 + 0.05F * at.warmth, 1, 1 - 0.07F * at.warmth};
    return (ug_texel){ug_scale(ug_mul(texture->color, tint), at.shade), at.height};
}

static bool paint_stone(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    return ug_paint_tileable(build, texture, stone_texel, maps);
}

bool ug_add_stone_material(ug_build *build, ug_result *result, const char *name,
                           ug_material_role role, ug_stone stone, ug_vec3 color, uint32_t *index)
{
    ug_material material = {.name = name,
                            .color = ug_linear_from_srgb(color),
                            .roughness = stone == UG_STONE_CRYSTAL ? 0.2F : 0.85F};
    material.flags |= role == UG_ROLE_NONE || stone == UG_STONE_DRESSED ? 0 : UG_MATERIAL_INTERIOR;
    material.flags |= stone == UG_STONE_CRYSTAL ? UG_MATERIAL_CRYSTAL : 0;
    material.flags |= stone <= UG_STONE_CRYSTAL ? UG_MATERIAL_TRIPLANAR : 0;
    const ug_texture texture = {.paint = paint_stone, .variant = (int32_t)stone, .color = color};
    return ug_add_textured_material(build, result, (ug_shading){material, .role = role}, texture,
                                    ug_key(0, "stone"), index);
}
