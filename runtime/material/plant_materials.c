/* The properties and natural colours of bark and leaf materials. */
#include "material/plant_materials.h"

#include "core/random.h"
#include "material/image_material.h"

static const char *const patterns[] = {"furrowed", "plated", "papery",    "scaly",
                                       "smooth",   "ringed", "weathered", NULL};
static const char *const shapes[] = {"ovate", "lobed",   "toothed", "heart",   "lance",   "needles",
                                     "spray", "pinnate", "fern",    "blossom", "berries", NULL};

/* These are the natural colour and accent, in sRGB, of each pattern and shape above. */
static const uint32_t bark_colors[][2] = {
    {0x756553, 0x6f7a55}, {0x756052, 0x976a4b}, {0xe2ded2, 0x2e2a27}, {0x695b50, 0x7a614f},
    {0x858074, 0x747a66}, {0x91826c, 0x594a3a}, {0x958d80, 0x5c5044},
};
static const uint32_t leaf_colors[][2] = {
    {0x4a752b, 0x7f9e3b}, {0x456d28, 0x789636}, {0x5f8c30, 0x9bb545}, {0x4c7a2e, 0x86a544},
    {0x6b9140, 0xa3b95e}, {0x385c30, 0x64853d}, {0x2b4d2e, 0x557a3c}, {0x47742b, 0x8aa23d},
    {0x467d2c, 0x82ad42}, {0xf7dfe6, 0xe0799c}, {0xb01c1c, 0xe0502a},
};

static const ug_property bark_properties[] = {
    {UG_FIELD(ug_bark_material_def, pattern, UG_CHOICE), .choices = patterns, .category = "Bark",
     .help = "Pattern of the bark's relief and markings"},
    {UG_FIELD(ug_bark_material_def, color, UG_COLOR), .category = "Bark",
     .help = "Main colour of the bark; black takes the pattern's natural colour"},
    {UG_FIELD(ug_bark_material_def, accent, UG_COLOR), .category = "Bark",
     .help =
         "Colour of the lichen and marks on the bark; black takes the pattern's natural colour"},
    {UG_FIELD(ug_bark_material_def, texture, UG_IMAGE), .category = "Bark",
     .help = "Tileable image to use for the bark, in place of the painted pattern"},
    {UG_FIELD(ug_bark_material_def, normal_texture, UG_IMAGE), .category = "Bark",
     .help = "Tileable normal map for the bark, with green pointing up"},
};

static const ug_property leaf_properties[] = {
    {UG_FIELD(ug_leaf_material_def, shape, UG_CHOICE), .choices = shapes, .category = "Foliage",
     .help = "Shape of the leaf, flower or fruit that is painted on each card"},
    {UG_FIELD(ug_leaf_material_def, color, UG_COLOR), .category = "Foliage",
     .help = "Main colour of the leaves; black takes the shape's natural colour"},
    {UG_FIELD(ug_leaf_material_def, accent, UG_COLOR), .category = "Foliage",
     .help =
         "Colour that some leaves and young tips tend toward; black takes a lighter main colour"},
    {UG_FIELD(ug_leaf_material_def, texture, UG_IMAGE), .category = "Foliage",
     .help = "Image to use for each leaf card in place of the painted shape, with alpha and the "
             "stem at the bottom centre"},
};

const ug_class ug_bark_material_class = {.name = "bark look",
                                         .help = "The pattern, colours and images of a tree's bark",
                                         UG_PROPERTIES(ug_bark_material_def, bark_properties)};
const ug_class ug_leaf_material_class = {.name = "leaf look",
                                         .help = "The shape, colours and image of a tree's leaves",
                                         UG_PROPERTIES(ug_leaf_material_def, leaf_properties)};

static ug_vec3 from_hex(uint32_t hex)
{
    return ug_from_pixel((ug_color){(uint8_t)(hex >> 16), (uint8_t)(hex >> 8), (uint8_t)hex, 0});
}

static ug_vec3 chosen_or(ug_vec3 chosen, ug_vec3 natural)
{
    return ug_dot(chosen, chosen) > 0 ? chosen : natural;
}

/* Adds a material with a painted texture, or with the user's image, untinted, if there is one. */
static bool add_plant_material(ug_build *build, ug_result *result, ug_material material,
                               ug_texture texture, const char *kind, uint32_t *index)
{
    material.color = ug_linear_from_srgb(texture.color);
    if (texture.given.color.pixels) {
        texture.paint = ug_paint_given_image;
        texture.color = ug_v3(1, 1, 1);
    }
    return ug_add_textured_material(build, result, (ug_shading){.material = material}, texture,
                                    ug_key(0, kind), index);
}

bool ug_add_bark_material(ug_build *build, ug_result *result, const ug_bark_material_def *def,
                          uint32_t *index)
{
    ug_material material = {.name = "bark", .roughness = 0.9F, .flags = UG_MATERIAL_WIND};
    ug_texture texture = {
        .paint = ug_paint_bark,
        .variant = def->pattern,
        .color = chosen_or(def->color, from_hex(bark_colors[def->pattern][0])),
        .accent = chosen_or(def->accent, from_hex(bark_colors[def->pattern][1])),
        .given = {ug_image_or_none(def->texture), ug_image_or_none(def->normal_texture)},
    };
    return add_plant_material(build, result, material, texture, "bark", index);
}

bool ug_add_leaf_material(ug_build *build, ug_result *result, const char *name,
                          const ug_leaf_material_def *def, bool sprig, uint32_t *index)
{
    ug_material material = {
        .name = name,
        .roughness = 0.65F,
        .flags = UG_MATERIAL_TWO_SIDED | UG_MATERIAL_CUTOUT | UG_MATERIAL_WIND,
    };
    ug_vec3 lighter = ug_mul(def->color, ug_v3(1.45F, 1.28F, 1.15F));
    ug_texture texture = {
        .paint = ug_paint_leaves,
        .variant = def->shape,
        .flags = sprig ? UG_LEAF_TEXTURE_SPRIG : 0,
        .color = chosen_or(def->color, from_hex(leaf_colors[def->shape][0])),
        .accent = chosen_or(def->accent, chosen_or(lighter, from_hex(leaf_colors[def->shape][1]))),
        .given.color = ug_image_or_none(def->texture),
    };
    return add_plant_material(build, result, material, texture, "leaves", index);
}
