/* The properties of leaves, blossoms and fruit. */
#include "generators/tree/foliage.h"

static const char *const kinds[] = {"sprigs", "leaves", "needles", "fronds", NULL};

static const ug_property properties[] = {
    {UG_FIELD(ug_foliage_def, enabled, UG_BOOLEAN), .value = {true}, .category = "Foliage",
     .help = "Gives the tree leaves; when off, the wood is bare"},
    {UG_FIELD(ug_foliage_def, kind, UG_CHOICE), .choices = kinds, .category = "Foliage",
     .help = "Kind of foliage: cards of whole twigs, single leaves, tufts of needles, or arching "
             "fronds"},
    {UG_FIELD(ug_foliage_def, material, UG_INLINE), .of = &ug_leaf_material_class},
    {UG_FIELD(ug_foliage_def, model, UG_MODEL), .category = "Foliage",
     .help = "Model to use in place of each leaf card; its stem is at its origin, and it points "
             "along +Y"},
    {UG_FIELD(ug_foliage_def, count, UG_INTEGER), .value = {3000}, .min = 0, .max = 5000000,
     .category = "Foliage",
     .help = "Number of leaves or cards on the grown tree; unless this is 0, every twig's tip has "
             "at least one"},
    {UG_FIELD(ug_foliage_def, size, UG_NUMBER), .min = 0, .max = 100, .unit = "m",
     .category = "Foliage",
     .help = "Length of each leaf or card; 0 takes a share of the tree's height"},
    {UG_FIELD(ug_foliage_def, aspect, UG_NUMBER), .min = 0, .max = 20, .category = "Foliage",
     .help = "Length of each leaf or card divided by its width; 0 takes 3.5 for fronds and 1 for "
             "the rest"},
    {UG_FIELD(ug_foliage_def, variation, UG_NUMBER), .value = {0.25}, .min = 0, .max = 0.9,
     .category = "Foliage", .help = "Share by which each leaf is randomly larger or smaller"},
    {UG_FIELD(ug_foliage_def, reach, UG_NUMBER), .value = {0.12}, .min = 0.001, .max = 2,
     .unit = "of the height", .category = "Foliage",
     .help = "How far back from its tip a twig bears leaves"},
    {UG_FIELD(ug_foliage_def, angle, UG_NUMBER), .value = {50}, .min = 0, .max = 180,
     .unit = "degrees", .category = "Foliage",
     .help = "Angle between a leaf and its twig; needles take half of it"},
    {UG_FIELD(ug_foliage_def, droop, UG_NUMBER), .value = {0.1}, .min = -1, .max = 1,
     .category = "Foliage",
     .help = "How far leaves droop: at 1 they hang straight down and fronds arch the most, and "
             "below 0 they rise"},
    {UG_FIELD(ug_foliage_def, roundness, UG_NUMBER), .value = {0.75}, .min = 0, .max = 0.95,
     .category = "Foliage",
     .help = "How far leaves are shaded like the round crown instead of like flat cards; more "
             "looks softer"},
    {UG_FIELD(ug_foliage_def, crossed, UG_BOOLEAN), .value = {true}, .category = "Foliage",
     .help =
         "Uses two crossed cards for each sprig or tuft; when off, single cards lie nearly flat"},
};

const ug_class ug_foliage_class = {.name = "foliage",
                                   .help = "The kind, number and placing of a tree's leaves",
                                   UG_PROPERTIES(ug_foliage_def, properties)};

static const ug_property ornament_properties[] = {
    {UG_FIELD(ug_ornament_def, enabled, UG_BOOLEAN), .category = "Ornaments",
     .help = "Makes the tree bear these blossoms or fruit"},
    {UG_FIELD(ug_ornament_def, count, UG_INTEGER), .value = {400}, .min = 0, .max = 1000000,
     .category = "Ornaments",
     .help = "Number of clusters of blossom or fruit along the twigs of the grown tree"},
    {UG_FIELD(ug_ornament_def, size, UG_NUMBER), .value = {0.35}, .min = 0.001, .max = 100,
     .unit = "m", .category = "Ornaments", .help = "Length of each cluster of blossom or fruit"},
    {UG_FIELD(ug_ornament_def, model, UG_MODEL), .category = "Ornaments",
     .help = "Model to use in place of each cluster of blossom or fruit; its stem is at its "
             "origin, and it points along +Y"},
};

static const ug_class ornament_class = {.name = "ornament",
                                        UG_PROPERTIES(ug_ornament_def, ornament_properties)};

static const ug_property blossom_properties[] = {
    {.name = "ornament", .type = UG_INLINE, .of = &ornament_class},
    {UG_FIELD(ug_ornament_def, color, UG_COLOR), .value = {0.98, 0.8, 0.86},
     .category = "Ornaments", .help = "Colour of the petals"},
};

static const ug_property fruit_properties[] = {
    {.name = "ornament", .type = UG_INLINE, .of = &ornament_class},
    {UG_FIELD(ug_ornament_def, color, UG_COLOR), .value = {0.78, 0.12, 0.08},
     .category = "Ornaments", .help = "Colour of the fruit's skin"},
};

const ug_class ug_blossoms_class = {.name = "blossoms",
                                    .help = "Clusters of flowers on a tree's twigs",
                                    UG_PROPERTIES(ug_ornament_def, blossom_properties)};
const ug_class ug_fruit_class = {.name = "fruit",
                                 .help = "Clusters of fruit that hang from a tree's twigs",
                                 UG_PROPERTIES(ug_ornament_def, fruit_properties)};

ug_foliage_def ug_foliage_for_ornament(const ug_ornament_def *ornament, uint8_t letter)
{
    ug_foliage_def def;
    ug_set_defaults(&ug_foliage_class, &def);
    def.enabled = ornament->enabled;
    def.count = ornament->count;
    def.size = ornament->size;
    def.model = ornament->model;
    def.reach = letter == UG_FRUIT_LETTER ? 0.1F : 0.2F;
    def.droop = letter == UG_FRUIT_LETTER ? 0.9F : -0.2F;
    def.material.shape = letter == UG_FRUIT_LETTER ? UG_LEAF_BERRIES : UG_LEAF_BLOSSOM;
    def.material.color = ornament->color;
    return def;
}
