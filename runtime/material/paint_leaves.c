/* Paints leaves, sprigs and fronds. First a list of blades is laid out, and then each row of pixels
 * paints those that cross it. The card's stem is at the origin, +Y is up, and its length is 1. The
 * outlines and layouts were drawn by eye. */
#include "core/random.h"
#include "material/plant_materials.h"
#include "material/texture.h"

enum { STEM = UG_LEAF_BERRIES + 1 }; /* one more outline */

/* A blade is one painted shape: a leaf, a petal, a needle, a berry or a piece of stem. */
typedef struct blade {
    ug_vec2 base, axis;
    float length, width; /* the width runs from the rib to the edge */
    int outline;
    ug_vec3 color;
    float tilt;
} blade;

typedef struct card {
    ug_build *build;
    const ug_texture *texture;
    ug_map_set *maps;
    ug_random random;
    float half_width;
    UG_ARRAY(blade) blades;
} card;

static float between(card *own, float low, float high)
{
    return ug_random_range(&own->random, low, high);
}

/* Returns the point at a distance from another, `degrees` to the right of straight up. */
static ug_vec2 ahead(ug_vec2 from, float degrees, float distance)
{
    ug_turn turn = ug_turn_degrees(degrees);
    return (ug_vec2){from.x + (float)turn.sin * distance, from.y + (float)turn.cos * distance};
}

/* Adds a blade, unless the card's edge would cut it. `youth`, from 0 to 1, moves its colour toward
 * the accent. Running out of memory shows in the build. */
static void add(card *own, int outline, ug_vec2 base, float degrees, float length, float width,
                float youth)
{
    ug_vec2 tip = ahead(base, degrees, length);
    ug_vec2 belly = ahead(base, degrees, length / 2);
    blade made = {base, ahead((ug_vec2){0, 0}, degrees, 1), length, width, outline, {0, 0, 0}, 0};
    if (fabsf(tip.x) > own->half_width || tip.y > 1 || tip.y < 0
        || fabsf(belly.x) + width * fabsf(made.axis.y) > own->half_width
        || belly.y + width * fabsf(made.axis.x) > 1) {
        return;
    }
    float accent = ug_clamp(youth + between(own, -0.3F, 0.3F), 0, 1);
    ug_vec3 color = ug_lerp(own->texture->color, own->texture->accent, accent);
    color =
        outline == STEM ? ug_lerp(ug_v3(0.33F, 0.26F, 0.17F), own->texture->accent, youth) : color;
    made.color = ug_scale(color, between(own, outline == UG_LEAF_BLOSSOM ? 0.95F : 0.82F, 1.08F));
    made.tilt = between(own, -0.4F, 0.4F);
    (void)UG_PUSH(own->build, &own->blades, made);
}

/* Returns half the width of a broad leaf, divided by its length. */
static float breadth(int shape)
{
    return shape == UG_LEAF_LANCE ? 0.125F : shape == UG_LEAF_HEART ? 0.42F : 0.32F;
}

/* Adds a stalk with one leaf, one flower or one bunch of berries. */
static void add_organ(card *own, ug_vec2 at, float degrees, float size, float youth)
{
    int shape = own->texture->variant;
    float stalk = shape >= UG_LEAF_BLOSSOM ? 0.52F : 0.14F;
    ug_vec2 base = ahead(at, degrees, size * stalk);
    add(own, STEM, at, degrees, size * stalk * 1.2F, size * 0.012F,
        shape < UG_LEAF_BLOSSOM ? 0.5F : 0);
    if (shape == UG_LEAF_BLOSSOM) {
        for (int i = 0; i < 5; i++) {
            add(own, shape, base, degrees + 72 * (float)i, size * 0.46F, size * 0.19F, 0);
        }
    } else if (shape == UG_LEAF_BERRIES) {
        for (int i = 6; i >= 0; i--) {
            ug_vec2 centre = ahead(base, degrees + 60 * (float)i, i ? size * 0.26F : 0);
            add(own, shape, ahead(centre, 180, size * 0.16F), 0, size * 0.32F, size * 0.16F, 0.3F);
        }
    } else {
        add(own, shape, base, degrees, size * 0.85F, size * 0.85F * breadth(shape), youth);
    }
}

typedef struct shoot {
    ug_vec2 at;
    float degrees, length, curl; /* `curl` is the turn over its whole length */
} shoot;

static void advance(card *own, shoot *twig, int steps, float width, float youth)
{
    float step = twig->length / (float)steps;
    add(own, STEM, twig->at, twig->degrees, step * 1.1F, width, youth);
    twig->at = ahead(twig->at, twig->degrees, step);
    twig->degrees += twig->curl / (float)steps;
}

static void leafy_shoot(card *own, shoot twig, int leaves, float size, float spread)
{
    for (int i = 0; i < leaves; i++) {
        float t = (float)(i + 1) / (float)leaves;
        advance(own, &twig, leaves, size * ug_mix(0.03F, 0.014F, t), 0.1F);
        float turn = i + 1 == leaves ? 0 : spread * between(own, 0.7F, 1.25F);
        add_organ(own, twig.at, twig.degrees + (i % 2 ? turn : -turn),
                  size * between(own, 0.85F, 1.12F), 0.1F + 0.45F * t * t);
    }
}

static void needled_shoot(card *own, shoot twig, float needle, float width, int steps)
{
    for (int i = 0; i < steps; i++) {
        float t = (float)i / (float)steps;
        advance(own, &twig, steps, 0.005F, 0);
        for (int j = 0; j < 4; j++) {
            float turn = between(own, 8, 68 - 28 * t);
            add(own, UG_LEAF_NEEDLES, twig.at, twig.degrees + (j % 2 ? turn : -turn),
                needle * between(own, 0.75F, 1.1F), width, 0.75F * t * t);
        }
    }
}

static void lay_sprig(card *own)
{
    static const shoot shoots[] = {
        {{0, 0.08F}, -76, 0.33F, 22}, {{0, 0.12F}, 76, 0.33F, -22}, {{0, 0.22F}, -54, 0.42F, 26},
        {{0, 0.28F}, 54, 0.42F, -26}, {{0, 0.46F}, -42, 0.37F, 14}, {{0, 0.5F}, 44, 0.35F, -14},
        {{0, 0}, -2, 0.75F, 5},
    };
    for (size_t i = 0; i < UG_COUNT(shoots); i++) {
        if (own->texture->variant == UG_LEAF_NEEDLES) {
            needled_shoot(own, shoots[i], 0.2F, 0.0036F, (int)(shoots[i].length * 55));
        } else {
            leafy_shoot(own, shoots[i], (int)(shoots[i].length * 13), 0.215F, 56);
        }
    }
}

static void lay_spray(card *own)
{
    for (int i = 0; i < 16; i++) {
        float t = (float)i / 16;
        float side = i % 2 ? 1 : -1;
        shoot twig = {{0, 0.04F + 0.8F * t}, side * (58 - 16 * t), 0.55F - 0.42F * t, -side * 14};
        for (int j = 1; j < 4 && i < 10; j++) {
            shoot fork = {ahead(twig.at, twig.degrees, twig.length * 0.2F * (float)j),
                          twig.degrees + (j % 2 ? -36 : 32) * side, twig.length * 0.3F, 0};
            needled_shoot(own, fork, 0.042F, 0.0036F, 10);
        }
        needled_shoot(own, twig, 0.046F, 0.0036F, (int)(twig.length * 75));
    }
    needled_shoot(own, (shoot){{0, 0}, 0, 0.94F, 0}, 0.05F, 0.0036F, 70);
}

static void lay_strands(card *own)
{
    leafy_shoot(own, (shoot){{0, 0}, -19, 0.86F, 27}, 32, 0.11F, 26);
    leafy_shoot(own, (shoot){{0, 0}, 20, 0.78F, -29}, 30, 0.11F, 26);
    leafy_shoot(own, (shoot){{0, 0}, 1, 0.88F, -2}, 28, 0.105F, 26);
}

static void lay_frond(card *own, int pairs, float width)
{
    bool fern = own->texture->variant == UG_LEAF_FERN;
    for (int i = 0; i < 2 * pairs; i++) {
        float t = (float)i / (float)(2 * pairs);
        float degrees = (fern ? 82 - 24 * t : 56 - 30 * t * t) + between(own, -2.5F, 2.5F);
        float fullness = ug_min(0.5F + 2.2F * t, 1) * ug_min((fern ? 1.55F : 3) * (1.02F - t), 1);
        float length = 0.96F * own->half_width * fullness / (float)ug_turn_degrees(degrees).sin;
        add(own, own->texture->variant, (ug_vec2){0, 0.08F + 0.88F * t}, i % 2 ? degrees : -degrees,
            length, width * (0.5F + 0.5F * fullness), 0.15F + 0.45F * t);
    }
    shoot rib = {{0, 0}, 0, 0.97F, 0};
    for (int i = 0; i < 12; i++) {
        advance(own, &rib, 12, 0.006F - 0.0004F * (float)i, 0.7F);
    }
}

static float sawtooth(float x)
{
    return x - (float)ug_floor_to_int(x);
}

static float arch(float t)
{
    return 4 * t * (1 - t);
}

/* Returns an outline's share of the blade's width, at `t` of the way from base to tip. */
static float outline_width(int outline, float t)
{
    float egg = arch(t * (1.45F - 0.45F * t));
    switch (outline) {
    case STEM: return 1;
    case UG_LEAF_LOBED:
        return sqrtf(arch(t)) * ug_min(0.35F + 1.2F * t, 1)
             * (0.55F + 0.5F * sqrtf(arch(sawtooth(t * 4.6F + 0.3F))));
    case UG_LEAF_TOOTHED:
        return ug_min(sqrtf(t * 3.4F), 1.45F * (1 - t)) * (0.9F + 0.16F * sawtooth(t * 13));
    case UG_LEAF_HEART:
        return ug_min(sqrtf(arch(ug_min(t * 1.45F + 0.04F, 0.5F))),
                      2.1F * (1 - t) * (0.5F + 0.5F * egg));
    case UG_LEAF_NEEDLES: return ug_min(4 * (1 - t), 1);
    case UG_LEAF_FERN: return sqrtf(1 - t) * (0.25F + 0.8F * sqrtf(arch(sawtooth(t * 11))));
    case UG_LEAF_BLOSSOM: return sqrtf(arch(t * (0.3F + 0.7F * t)));
    case UG_LEAF_BERRIES: return sqrtf(arch(t));
    default: return egg;
    }
}

/* Returns a blade's colour with its veins. `t` runs from 0 to 1 along it, and `s` from -1 to 1
 * across. */
static ug_vec3 blade_color(const card *own, const blade *leaf, float t, float s)
{
    if (leaf->outline == UG_LEAF_BLOSSOM) {
        ug_vec3 petal = ug_lerp(own->texture->accent, leaf->color, ug_smoothstep(0.1F, 0.65F, t));
        return ug_lerp(ug_v3(0.95F, 0.8F, 0.3F), petal, ug_smoothstep(0.1F, 0.2F, t));
    }
    if (leaf->outline == UG_LEAF_BERRIES) {
        return ug_scale(leaf->color, 1.15F - 0.5F * (s * s + 1 - arch(t)));
    }
    float side = fabsf(s);
    ug_vec3 color = ug_scale(leaf->color, 0.86F + 0.2F * t + (s > 0 ? 0.04F : -0.04F));
    if (leaf->outline > UG_LEAF_LANCE && leaf->outline != UG_LEAF_FERN) {
        return color;
    }
    float rib = 1 - ug_smoothstep(0.02F, 0.08F, side);
    float gap = arch(sawtooth(t * 6 - side * 1.3F));
    float vein = ug_max(rib, 0.55F * (1 - ug_smoothstep(0.05F, 0.35F, gap)));
    return ug_lerp(ug_scale(color, 0.95F + 0.08F * gap), ug_scale(own->texture->accent, 1.15F),
                   0.6F * vein);
}

/* Paints a blade's part of one row, with an antialiased edge, over what is there. */
static void paint_span(const card *own, const blade *leaf, uint32_t row)
{
    const ug_image *image = &own->maps->color;
    float scale = (float)image->height;
    float dy = 1 - ((float)row + 0.5F) / scale - leaf->base.y;
    float pad = leaf->width * 1.1F + 1 / scale;
    ug_vec2 tip = {leaf->axis.x * leaf->length, leaf->axis.y * leaf->length};
    if (dy < ug_min(tip.y, 0) - pad || dy > ug_max(tip.y, 0) + pad) {
        return;
    }
    float origin = leaf->base.x + own->half_width;
    int first = UG_MAX((int)((origin + ug_min(tip.x, 0) - pad) * scale), 0);
    int last = UG_MIN((int)((origin + ug_max(tip.x, 0) + pad) * scale), (int)image->width - 1);
    for (int x = first; x <= last; x++) {
        float dx = ((float)x + 0.5F) / scale - origin;
        float across = dx * leaf->axis.y - dy * leaf->axis.x;
        float t = (dx * leaf->axis.x + dy * leaf->axis.y) / leaf->length;
        if (fabsf(across) > pad || t < 0 || t > 1) {
            continue;
        }
        float inside = leaf->width * outline_width(leaf->outline, t) - fabsf(across);
        float cover = ug_min(inside * scale + 0.5F, 1);
        if (cover <= 0) {
            continue;
        }
        size_t at = (size_t)row * image->width + (size_t)x;
        float s = ug_clamp(across / leaf->width, -1, 1);
        ug_color under = image->pixels[at];
        float alpha = ug_mix((float)under.a / 255, 1, cover);
        image->pixels[at] = ug_to_pixel(
            ug_lerp(ug_from_pixel(under), blade_color(own, leaf, t, s), cover / alpha), alpha);
        float lean = leaf->tilt + 0.35F * s;
        float droop = 0.5F * (t - 0.5F);
        own->maps->normal.pixels[at] =
            ug_normal_pixel(ug_v3(lean * leaf->axis.y + droop * leaf->axis.x,
                                  droop * leaf->axis.y - lean * leaf->axis.x, 1));
    }
}

static void paint_row(void *context, uint32_t row, uint32_t worker)
{
    (void)worker;
    const card *own = context;
    const ug_image *normal = &own->maps->normal;
    for (size_t x = 0; x < normal->width; x++) {
        normal->pixels[(size_t)row * normal->width + x] = (ug_color){128, 128, 255, 255};
    }
    for (size_t i = 0; i < own->blades.count; i++) {
        paint_span(own, &own->blades.items[i], row);
    }
}

bool ug_paint_leaves(ug_build *build, const ug_texture *texture, ug_map_set *maps)
{
    int shape = texture->variant;
    bool frond = shape == UG_LEAF_PINNATE || shape == UG_LEAF_FERN;
    bool strands = shape == UG_LEAF_LANCE && (texture->flags & UG_LEAF_TEXTURE_SPRIG);
    uint32_t height = frond ? 896 : strands ? 768 : 512;
    uint32_t width = frond || strands ? 256 : 512;
    card own = {.build = build,
                .texture = texture,
                .maps = maps,
                .random = {(uint64_t)shape},
                .half_width = 0.5F * (float)width / (float)height};
    if (frond) {
        lay_frond(&own, shape == UG_LEAF_FERN ? 23 : 42, shape == UG_LEAF_FERN ? 0.02F : 0.0075F);
    } else if (strands) {
        lay_strands(&own);
    } else if (shape == UG_LEAF_SPRAY) {
        lay_spray(&own);
    } else if (texture->flags & UG_LEAF_TEXTURE_SPRIG) {
        lay_sprig(&own);
    } else if (shape == UG_LEAF_NEEDLES) {
        needled_shoot(&own, (shoot){{0, 0}, 0, 0.5F, 0}, 0.46F, 0.007F, 26);
    } else {
        add_organ(&own, (ug_vec2){0, 0}, 0, 1, 0.2F);
    }
    return !ug_failed(build) && ug_image_alloc(build, &maps->color, width, height)
        && ug_image_alloc(build, &maps->normal, width, height)
        && ug_parallel_for(build, height, paint_row, &own) && ug_image_bleed(build, &maps->color);
}
