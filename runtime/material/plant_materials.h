/* The materials of plants. Adding one only describes its texture; texture.h bakes it on demand. */
#pragma once

#include "core/property.h"
#include "material/texture.h"

typedef enum ug_bark_pattern {
    UG_BARK_FURROWED,
    UG_BARK_PLATED,
    UG_BARK_PAPERY,
    UG_BARK_SCALY,
    UG_BARK_SMOOTH,
    UG_BARK_RINGED,
    UG_BARK_WEATHERED,
} ug_bark_pattern;

/* In both definitions, a black colour stands for the one that is natural to the pattern or
 * shape. */
typedef struct ug_bark_material_def {
    int32_t pattern; /* ug_bark_pattern */
    ug_vec3 color, accent;
    const ug_image *texture, *normal_texture;
} ug_bark_material_def;

typedef enum ug_leaf_shape {
    UG_LEAF_OVATE,
    UG_LEAF_LOBED,
    UG_LEAF_TOOTHED,
    UG_LEAF_HEART,
    UG_LEAF_LANCE,
    UG_LEAF_NEEDLES,
    UG_LEAF_SPRAY,
    UG_LEAF_PINNATE,
    UG_LEAF_FERN,
    UG_LEAF_BLOSSOM,
    UG_LEAF_BERRIES,
} ug_leaf_shape;

typedef struct ug_leaf_material_def {
    int32_t shape; /* ug_leaf_shape */
    ug_vec3 color, accent;
    const ug_image *texture;
} ug_leaf_material_def;

extern const ug_class ug_bark_material_class, ug_leaf_material_class;

/* Adds a bark material, and sets `index` to it. One repeat of its texture suits about a square
 * metre. U runs round the branch, and V along it. */
bool ug_add_bark_material(ug_build *build, ug_result *result, const ug_bark_material_def *def,
                          uint32_t *index);

/* Adds a material that shows a leafy twig if `sprig` is true, and otherwise one leaf. The stem is
 * at (0.5, 1), and the tip at V 0. Cards are square, but 3 times as long as wide for a sprig of
 * lances, and 3.5 times for fronds. */
bool ug_add_leaf_material(ug_build *build, ug_result *result, const char *name,
                          const ug_leaf_material_def *def, bool sprig, uint32_t *index);

/* A leaf texture with this flag shows a leafy twig rather than a single leaf. */
#define UG_LEAF_TEXTURE_SPRIG 1U

ug_painter ug_paint_bark, ug_paint_leaves;
