/* The materials of plants. Adding one only describes its texture; texture.h bakes it on demand. */
#pragma once

#include "property.h"
#include "result.h"

typedef enum ug_bark_pattern {
    UG_BARK_FURROWED,
    UG_BARK_PLATED,
    UG_BARK_PAPERY,
    UG_BARK_SCALY,
    UG_BARK_SMOOTH,
    UG_BARK_RINGED,
    UG_BARK_WEATHERED,
} ug_bark_pattern;

/* In both looks, a black colour stands for the one that is natural to the pattern or shape. */
typedef struct ug_bark_look {
    int32_t pattern; /* ug_bark_pattern */
    ug_vec3 color, accent;
    const ug_image *texture, *normal_texture;
} ug_bark_look;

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

typedef struct ug_leaf_look {
    int32_t shape; /* ug_leaf_shape */
    ug_vec3 color, accent;
    const ug_image *texture;
} ug_leaf_look;

extern const ug_class ug_bark_look_class, ug_leaf_look_class;

/* One repeat covers about a square metre. U runs round the branch, V along it. */
bool ug_add_bark_material(ug_build *build, ug_result *result, const ug_bark_look *look,
                          uint32_t *index);

/* A leafy twig or one leaf, with its stem at (0.5, 1) and its tip at V 0. Cards are square, but
 * 3 times as long as wide for a sprig of lances, and 3.5 times for fronds. */
bool ug_add_leaf_material(ug_build *build, ug_result *result, const char *name,
                          const ug_leaf_look *look, bool sprig, uint32_t *index);

/* Copies the images, of which either may be NULL. The material's colour tints the first. */
bool ug_add_image_material(ug_build *build, ug_result *result, ug_material material,
                           const ug_image *color, const ug_image *normal, uint32_t *index);

/* Crossed cards that show `source`, whose arrays must live as long as the result. */
bool ug_add_impostor(ug_build *build, ug_result *result, const ug_lod *source, ug_lod *impostor);
