/* The built-in meshes of furnishings, each about 1 m across. Their figures were chosen by eye. */
#include "core/random.h"
#include "core/scalar.h"
#include "generators/furnish/furnish.h"
#include "material/stone.h"
#include "material/water.h"

enum { SIDES = 8, RINGS = 16, ARCH = 8 };

typedef struct vertex {
    ug_vec3 position, normal;
} vertex;

typedef struct shape {
    ug_build *build;
    UG_ARRAY(vertex) vertices;
    UG_ARRAY(uint32_t) indices;
} shape;

/* Adds a vertex and returns its index. A failure is kept in the build, and is seen when the shape
 * is finished. */
static uint32_t add_vertex(shape *s, ug_vec3 position)
{
    return UG_PUSH(s->build, &s->vertices, (vertex){.position = position})
             ? (uint32_t)s->vertices.count - 1
             : 0;
}

/* Adds a smooth-shaded triangle, whose normal joins those of its vertices by its area. */
static void add_triangle(shape *s, uint32_t a, uint32_t b, uint32_t c)
{
    if (ug_failed(s->build) || !UG_RESERVE(s->build, &s->indices, 3)) {
        return;
    }
    vertex *at = s->vertices.items;
    const ug_vec3 normal =
        ug_cross(ug_sub(at[b].position, at[a].position), ug_sub(at[c].position, at[a].position));
    const uint32_t corners[3] = {a, b, c};
    for (int i = 0; i < 3; i++) {
        s->indices.items[s->indices.count++] = corners[i];
        at[corners[i]].normal = ug_add(at[corners[i]].normal, normal);
    }
}

/* Adds a flat-shaded triangle with vertices of its own. */
static void add_facet(shape *s, ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    const uint32_t first = add_vertex(s, a);
    add_vertex(s, b);
    add_vertex(s, c);
    add_triangle(s, first, first + 1, first + 2);
}

/* Adds the shape to `lod` as one section, and leaves it empty for the next material. */
static bool finish(shape *s, uint32_t material, ug_lod *lod)
{
    ug_section section = {0};
    if (ug_failed(s->build)
        || !ug_section_alloc(s->build, &section, s->vertices.count, s->indices.count / 3, 0)) {
        return false;
    }
    section.material = material;
    for (size_t i = 0; i < s->vertices.count; i++) {
        section.positions[i] = s->vertices.items[i].position;
        section.normals[i] = ug_normalize(s->vertices.items[i].normal);
    }
    for (size_t i = 0; i < s->indices.count; i++) {
        section.indices[i] = s->indices.items[i];
    }
    s->vertices.count = s->indices.count = 0;
    return ug_add_section(s->build, lod, section);
}

/* Finishes the shape in rock that is textured by position, so that no two instances look alike. */
static bool finish_in_stone(shape *s, const char *name, ug_vec3 color, ug_result *result,
                            ug_lod *lod)
{
    uint32_t material;
    return ug_add_stone_material(s->build, result, name, UG_ROLE_NONE, UG_STONE_ROCK, color,
                                 &material)
        && finish(s, material, lod);
}

/* The radii of a stalagmite, a stalactite and a pillar, from the bottom up. Dripstone flares where
 * it meets the rock, and swells in bands. */
static const float profiles[3][RINGS] = {
    {0.95F, 0.85F, 0.66F, 0.5F, 0.43F, 0.44F, 0.36F, 0.31F, 0.33F, 0.26F, 0.22F, 0.23F, 0.17F,
     0.15F, 0.12F, 0.06F},
    {0.015F, 0.04F, 0.06F, 0.07F, 0.11F, 0.12F, 0.17F, 0.18F, 0.24F, 0.26F, 0.34F, 0.39F, 0.52F,
     0.7F, 0.85F, 0.9F},
    {1.25F, 1.1F, 0.74F, 0.62F, 0.48F, 0.5F, 0.39F, 0.31F, 0.33F, 0.27F, 0.36F, 0.42F, 0.58F, 0.7F,
     1.05F, 1.2F},
};

typedef struct spire {
    ug_furnishing_shape profile;
    float x, z, bottom, top, girth;
} spire;

/* Adds one closed column of dripstone, with random flutes and lumps. */
static void add_spire(shape *s, spire def, uint64_t key)
{
    const uint32_t first = (uint32_t)s->vertices.count;
    for (int32_t ring = 0; ring < RINGS; ring++) {
        const float y = ug_mix(def.bottom, def.top, (float)ring / (RINGS - 1));
        for (int32_t side = 0; side < SIDES; side++) {
            const float flute = ug_unit(ug_hash_cell(key, side, -1, 0));
            const float lump = ug_unit(ug_hash_cell(key, side / 2, ring, 0));
            const float radius =
                def.girth * profiles[def.profile][ring] * (0.76F + 0.32F * flute + 0.16F * lump);
            const ug_turn turn = ug_turn_degrees(360.0 * side / SIDES);
            add_vertex(
                s, ug_v3(def.x + radius * (float)turn.sin, y, def.z + radius * (float)turn.cos));
        }
    }
    const float tip = 0.012F * (def.top - def.bottom);
    for (uint32_t i = 0; i < RINGS * SIDES && !ug_failed(s->build); i++) {
        const uint32_t a = first + i, b = a - i % SIDES + (i + 1) % SIDES;
        const ug_vec3 from = s->vertices.items[a].position, to = s->vertices.items[b].position;
        if (i / SIDES + 1 < RINGS) {
            add_triangle(s, a, b, b + SIDES);
        } else {
            add_facet(s, from, to, ug_v3(def.x, def.top + tip, def.z));
        }
        if (i >= SIDES) {
            add_triangle(s, b, a, a - SIDES);
        } else {
            add_facet(s, to, from, ug_v3(def.x, def.bottom - tip, def.z));
        }
    }
}

static bool add_dripstone(shape *s, const ug_furnishing_def *def, const char *name,
                          ug_result *result, ug_lod *lod)
{
    UG_ASSERT(def->shape <= UG_FURNISH_PILLAR);
    static const spire clusters[3][4] = {
        {{UG_FURNISH_STALAGMITE, 0, 0, 0, 1, 0.85F},
         {UG_FURNISH_STALAGMITE, 0.4F, 0.12F, 0.01F, 0.62F, 0.5F},
         {UG_FURNISH_STALAGMITE, -0.25F, -0.4F, 0.02F, 0.45F, 0.42F}},
        {{UG_FURNISH_STALACTITE, 0, 0, 0, 1, 0.8F},
         {UG_FURNISH_STALACTITE, 0.38F, 0.15F, 0.33F, 0.99F, 0.5F},
         {UG_FURNISH_STALACTITE, -0.3F, -0.36F, 0.5F, 0.98F, 0.42F}},
        {{UG_FURNISH_PILLAR, 0, 0, 0, 1, 0.8F},
         {UG_FURNISH_STALAGMITE, 0.45F, 0.15F, 0.01F, 0.36F, 0.5F},
         {UG_FURNISH_STALACTITE, -0.42F, 0.22F, 0.62F, 0.99F, 0.55F},
         {UG_FURNISH_STALACTITE, 0.2F, -0.5F, 0.72F, 0.98F, 0.45F}},
    };
    for (uint32_t i = 0; i < 4 && clusters[def->shape][i].girth > 0; i++) {
        add_spire(s, clusters[def->shape][i], ug_hash((uint64_t)def->shape, i));
    }
    return finish_in_stone(s, name, def->color, result, lod);
}

/* Sweeps a convex outline from one point to another. The outline runs counter-clockwise about that
 * line. */
static void add_prism(shape *s, const ug_vec3 *outline, uint32_t count, ug_vec3 from, ug_vec3 to)
{
    for (uint32_t i = 0; i < count; i++) {
        const ug_vec3 a = outline[i], b = outline[(i + 1) % count];
        add_facet(s, ug_add(a, from), ug_add(b, from), ug_add(b, to));
        add_facet(s, ug_add(a, from), ug_add(b, to), ug_add(a, to));
        if (i > 0 && i + 1 < count) {
            add_facet(s, ug_add(outline[0], to), ug_add(a, to), ug_add(b, to));
            add_facet(s, ug_add(outline[0], from), ug_add(b, from), ug_add(a, from));
        }
    }
}

/* Planks and arches run along X, and extend by `depth` to each side. */
static void add_plank(shape *s, float left, float right, float bottom, float top, float depth)
{
    const float bevel = 0.025F, inner = depth - bevel;
    const ug_vec3 outline[] = {{0, bottom, -inner},
                               {0, bottom + bevel, -depth},
                               {0, top - bevel, -depth},
                               {0, top, -inner},
                               {0, top, inner},
                               {0, top - bevel, depth},
                               {0, bottom + bevel, depth},
                               {0, bottom, inner}};
    add_prism(s, outline, UG_COUNT(outline), ug_v3(left, 0, 0), ug_v3(right, 0, 0));
}

static void add_arch(shape *s, float left, float right, float bottom, float depth)
{
    ug_vec3 outline[ARCH];
    for (int i = 0; i < ARCH; i++) {
        const ug_turn turn = ug_turn_degrees(180.0 * i / (ARCH - 1));
        outline[i] = ug_v3(0, bottom + 0.8F * depth * (float)turn.sin, -depth * (float)turn.cos);
    }
    add_prism(s, outline, ARCH, ug_v3(left, 0, 0), ug_v3(right, 0, 0));
}

static bool add_chest(shape *s, const ug_furnishing_def *def, const char *name, ug_result *result,
                      ug_lod *lod)
{
    const ug_material wood = {
        .name = name, .color = ug_linear_from_srgb(def->color), .roughness = 0.8F};
    const ug_shading brass = {{.name = "brass", .color = {0.72F, 0.5F, 0.14F}, .roughness = 0.3F},
                              .metallic = 0.8F};
    uint32_t material;
    for (int i = 0; i < 4; i++) {
        const float bottom = 0.14F * (float)i, length = 0.48F + 0.005F * (float)(i % 2);
        add_plank(s, -length, length, bottom, bottom + 0.141F, 0.3F);
    }
    add_arch(s, -0.483F, 0.483F, 0.6F, 0.3F);
    if (!ug_add_material(s->build, result, wood, &material) || !finish(s, material, lod)) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        const float left = i ? 0.27F : -0.36F;
        add_plank(s, left, left + 0.09F, -0.01F, 0.59F, 0.316F);
        add_arch(s, left, left + 0.09F, 0.605F, 0.32F);
    }
    add_plank(s, -0.5F, 0.5F, 0.555F, 0.615F, 0.324F);
    add_plank(s, -0.06F, 0.06F, 0.42F, 0.64F, 0.345F);
    return ug_add_shading(s->build, result, brass, &material) && finish(s, material, lod);
}

/* Adds a slab of water that is wider than its cell, so that the rock draws the shore. */
static bool add_water(shape *s, const ug_furnishing_def *def, const char *name, ug_result *result,
                      ug_lod *lod)
{
    ug_vec3 outline[8];
    for (int i = 0; i < 8; i++) {
        const ug_turn turn = ug_turn_degrees(45 * i + 22.5);
        outline[i] = ug_v3(1.3F * (float)turn.sin, 0, 1.3F * (float)turn.cos);
    }
    add_prism(s, outline, 8, ug_v3(0, 0, 0), ug_v3(0, 1, 0));
    /* The slabs of a pool overlap, and would show that if they were transparent. */
    uint32_t material;
    return ug_add_water_material(s->build, result, name, def->color, 1, &material)
        && finish(s, material, lod);
}

bool ug_furnishing_mesh(ug_build *build, const ug_furnishing_def *def, const char *name,
                        ug_result *result, ug_lod *lod)
{
    shape s = {.build = build};
    switch (def->shape) {
    case UG_FURNISH_CHEST: return add_chest(&s, def, name, result, lod);
    case UG_FURNISH_WATER: return add_water(&s, def, name, result, lod);
    default: return add_dripstone(&s, def, name, result, lod);
    }
}
