/* An impostor is three upright cards that cross on the trunk's axis. A small software rasteriser
 * draws the mesh onto each, orthographically and square on, side by side in one atlas. The shading
 * figures were chosen by eye. */
#include "material/impostor.h"
#include "core/random.h"
#include "material/texture.h"

#include <string.h>

enum { CARDS = 3, CARD_PIXELS = 256 };

/* The subject is the mesh to show, and the upright cylinder that holds it. */
typedef struct subject {
    ug_lod lod;
    ug_material *materials; /* by section */
    float radius, bottom, top;
} subject;

typedef struct rasterizer {
    const subject *shown;
    const ug_map_set *sources; /* by section */
    ug_image *image;
    /* This depth buffer holds nearness: 0 where nothing is drawn, and from 1 at the back to 3 at
     * the front. */
    float *depths;
} rasterizer;

static ug_vec3 card_right(uint32_t card)
{
    ug_turn turn = ug_turn_degrees(180.0 * card / CARDS);
    return ug_v3((float)turn.cos, 0, (float)-turn.sin);
}

static float signed_area(ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Returns a section's colour at barycentric `weights` in a triangle, from the nearest texel. */
static ug_color sample(const rasterizer *own, uint32_t part, const uint32_t *corners,
                       ug_vec3 weights)
{
    const ug_image *image = &own->sources[part].color;
    const ug_vec2 *uv = own->shown->lod.sections[part].uv0;
    const ug_material *material = &own->shown->materials[part];
    if (!image->pixels || !uv) {
        ug_vec3 linear = material->color;
        return ug_to_pixel(ug_v3(sqrtf(linear.x), sqrtf(linear.y), sqrtf(linear.z)), 1);
    }
    float u = ug_dot(weights, ug_v3(uv[corners[0]].x, uv[corners[1]].x, uv[corners[2]].x));
    float v = ug_dot(weights, ug_v3(uv[corners[0]].y, uv[corners[1]].y, uv[corners[2]].y));
    size_t x = (size_t)(ug_clamp(u - floorf(u), 0, 1) * (float)(image->width - 1));
    size_t y = (size_t)(ug_clamp(v - floorf(v), 0, 1) * (float)(image->height - 1));
    ug_color pixel = image->pixels[y * image->width + x];
    pixel.a = material->flags & UG_MATERIAL_CUTOUT ? pixel.a : 255;
    return pixel;
}

static void draw_triangle(const rasterizer *own, uint32_t card, ug_vec3 right, uint32_t part,
                          const uint32_t *corners)
{
    const subject *shown = own->shown;
    const ug_section *section = &shown->lod.sections[part];
    ug_vec3 p[3];
    for (int i = 0; i < 3; i++) {
        ug_vec3 at = section->positions[corners[i]];
        p[i] = ug_v3((0.5F + 0.5F * ug_dot(at, right) / shown->radius) * CARD_PIXELS,
                     (shown->top - at.y) / (shown->top - shown->bottom) * CARD_PIXELS,
                     2 + (at.z * right.x - at.x * right.z) / shown->radius);
    }
    float whole = signed_area(p[0], p[1], p[2]);
    ug_bounds box = ug_bounds_of(p, 3);
    for (int y = (int)ug_max(box.min.y, 0);
         whole != 0 && y <= (int)ug_min(box.max.y, CARD_PIXELS - 1); y++) {
        for (int x = (int)ug_max(box.min.x, 0); x <= (int)ug_min(box.max.x, CARD_PIXELS - 1); x++) {
            ug_vec3 q = {(float)x + 0.5F, (float)y + 0.5F, 0};
            ug_vec3 weights = {signed_area(q, p[1], p[2]) / whole,
                               signed_area(p[0], q, p[2]) / whole,
                               signed_area(p[0], p[1], q) / whole};
            size_t at = ((size_t)y * CARDS + card) * CARD_PIXELS + (size_t)x;
            float nearness = ug_dot(weights, ug_v3(p[0].z, p[1].z, p[2].z));
            if (weights.x < 0 || weights.y < 0 || weights.z < 0 || nearness <= own->depths[at]) {
                continue;
            }
            ug_color pixel = sample(own, part, corners, weights);
            if (pixel.a >= 128) {
                /* What lies deep in the crown, or faces down, sees less of the sky. */
                float open =
                    0.92F + 0.12F * (nearness - 2) + 0.16F * section->normals[corners[0]].y;
                own->image->pixels[at] = ug_to_pixel(ug_scale(ug_from_pixel(pixel), open), 1);
                own->depths[at] = nearness;
            }
        }
    }
}

/* Darkens what lies behind or under its neighbours, which makes clumps of leaves stand out. This is
 * screen-space ambient occlusion. */
static void shade_hollows(const rasterizer *own, uint32_t card)
{
    static const int taps[][2] = {{0, -3},  {-4, -4}, {4, -4},   {0, -8},
                                  {-9, -2}, {9, -2},  {-6, -13}, {6, -13}};
    const size_t stride = (size_t)CARDS * CARD_PIXELS;
    const float *depths = own->depths + (size_t)card * CARD_PIXELS;
    for (int i = 0; i < CARD_PIXELS * CARD_PIXELS; i++) {
        size_t at = (size_t)(i / CARD_PIXELS) * stride + (size_t)(i % CARD_PIXELS);
        ug_color *pixel = &own->image->pixels[at + (size_t)card * CARD_PIXELS];
        float open = 1;
        for (size_t j = 0; pixel->a && j < UG_COUNT(taps); j++) {
            size_t x = (size_t)UG_CLAMP(i % CARD_PIXELS + taps[j][0], 0, CARD_PIXELS - 1);
            size_t y = (size_t)UG_MAX(i / CARD_PIXELS + taps[j][1], 0);
            open -= 0.06F * ug_smoothstep(0, 0.12F, depths[y * stride + x] - depths[at]);
        }
        *pixel = ug_to_pixel(ug_scale(ug_from_pixel(*pixel), open), pixel->a ? 1 : 0);
    }
}

static void draw_card(void *context, uint32_t card, uint32_t worker)
{
    (void)worker;
    const rasterizer *own = context;
    ug_vec3 right = card_right(card);
    for (uint32_t part = 0; part < own->shown->lod.section_count; part++) {
        const ug_section *section = &own->shown->lod.sections[part];
        for (uint32_t i = 0; i < section->index_count; i += 3) {
            draw_triangle(own, card, right, part, &section->indices[i]);
        }
    }
    shade_hollows(own, card);
}

static bool paint_impostor(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    const subject *shown = texture->subject;
    ug_map_set *sources = UG_SCRATCH(build, ug_map_set, shown->lod.section_count);
    for (uint32_t i = 0; sources && i < shown->lod.section_count; i++) {
        if (!ug_material_maps(build, &shown->materials[i], &sources[i])) {
            return false;
        }
    }
    rasterizer own = {shown, sources, &maps->color,
                      UG_SCRATCH_ZEROED(build, float, (size_t)CARDS *CARD_PIXELS *CARD_PIXELS)};
    return sources && own.depths
        && ug_image_alloc(build, &maps->color, CARDS * CARD_PIXELS, CARD_PIXELS)
        && ug_parallel_for(build, CARDS, draw_card, &own) && ug_image_bleed(build, &maps->color);
}

/* Fits the subject's cylinder, and returns a key for what the cards will show. */
static uint64_t measure(subject *shown)
{
    uint64_t key = ug_key(0, "impostor");
    float radius_squared = 1e-6F;
    for (uint32_t i = 0; i < shown->lod.section_count; i++) {
        const ug_section *section = &shown->lod.sections[i];
        for (uint32_t j = 0; j < section->vertex_count; j++) {
            ug_vec3 at = section->positions[j];
            radius_squared = ug_max(radius_squared, at.x * at.x + at.z * at.z);
            shown->bottom = ug_min(shown->bottom, at.y);
            shown->top = ug_max(shown->top, at.y);
        }
        key = ug_hash_bytes(key, section->positions, section->vertex_count * sizeof(ug_vec3));
        key = ug_hash_bytes(key, section->uv0,
                            section->uv0 ? section->vertex_count * sizeof(ug_vec2) : 0);
        key = ug_hash_bytes(ug_hash(key, shown->materials[i].texture_id),
                            &shown->materials[i].color, sizeof(ug_vec3));
    }
    /* A margin keeps filtering from reaching the next card, or the trunk's foot from the top. */
    shown->radius = 1.02F * sqrtf(radius_squared);
    shown->top += 0.03F * (shown->top - shown->bottom);
    return key;
}

static void place_card(const subject *shown, uint32_t card, ug_section *section)
{
    static const uint32_t quad[] = {0, 1, 3, 0, 3, 2};
    ug_vec3 right = card_right(card);
    ug_vec3 front = ug_cross(right, ug_v3(0, 1, 0));
    for (uint32_t i = 0; i < 4; i++) {
        float side = i & 1 ? 1 : -1;
        uint32_t at = card * 4 + i;
        section->positions[at] =
            ug_move(ug_v3(0, i & 2 ? shown->top : shown->bottom, 0), right, side * shown->radius);
        /* The normals are rounded like a crown's, and nearly the same from both sides. */
        section->normals[at] =
            ug_normalize(ug_move(ug_move(ug_v3(0, 1, 0), right, 0.7F * side), front, 0.1F));
        section->uv0[at] = (ug_vec2){(float)(card + (i & 1)) / CARDS, i & 2 ? 0.01F : 0.998F};
    }
    for (uint32_t i = 0; i < 6; i++) {
        section->indices[card * 6 + i] = card * 4 + quad[i];
    }
}

bool ug_add_impostor(ug_build *build, ug_result *result, const ug_lod *source, ug_lod *impostor)
{
    uint32_t count = source->section_count;
    if (count == 0) {
        return true;
    }
    subject *shown = UG_OUTPUT(build, subject, 1);
    ug_section *sections = UG_OUTPUT(build, ug_section, count);
    ug_material *materials = UG_OUTPUT(build, ug_material, count);
    ug_section cards = {0};
    if (!shown || !sections || !materials
        || !ug_section_alloc(build, &cards, (size_t)CARDS * 4, (size_t)CARDS * 2, UG_WITH_UV0)) {
        return false;
    }
    memcpy(sections, source->sections, count * sizeof *sections);
    for (uint32_t i = 0; i < count; i++) {
        materials[i] = result->materials[sections[i].material];
    }
    *shown = (subject){{sections, count, 0}, materials, 0, 0, 0.001F};
    uint64_t key = measure(shown);
    for (uint32_t i = 0; i < CARDS; i++) {
        place_card(shown, i, &cards);
    }
    ug_material material = {.name = "impostor",
                            .color = materials[count - 1].color,
                            .roughness = 1,
                            .flags =
                                UG_MATERIAL_TWO_SIDED | UG_MATERIAL_CUTOUT | UG_MATERIAL_IMPOSTOR};
    ug_texture texture = {.paint = paint_impostor, .subject = shown};
    return ug_add_textured_material(build, result, (ug_shading){.material = material}, texture, key,
                                    &cards.material)
        && ug_add_section(build, impostor, cards);
}
