/* What a terrain is made of, and what surrounds it. */
#pragma once

#include "core/property.h"
#include "material/texture.h"

typedef enum ug_ground_pattern {
    UG_GROUND_GRANITE,
    UG_GROUND_SANDSTONE,
    UG_GROUND_GRASS,
    UG_GROUND_SAND,
    UG_GROUND_GRAVEL,
    UG_GROUND_SNOW,
} ug_ground_pattern;

/* The material of the rock or of a layer. A black colour stands for the one that is natural to the
 * pattern. */
typedef struct ug_ground_material_def {
    int32_t pattern; /* ug_ground_pattern */
    ug_vec3 color, accent;
    const ug_image *texture, *normal_texture;
} ug_ground_material_def;

/* A material that covers the rock on some slopes, in degrees, where a field is positive. */
typedef struct ug_ground_layer {
    ug_ground_material_def material;
    float min_slope, max_slope;
    ug_field_node where;
} ug_ground_layer;

typedef struct ug_water_def {
    bool enabled;
    float level;
    ug_vec3 color;
} ug_water_def;

typedef struct ug_terrain_materials_def {
    ug_ground_material_def rock;
    ug_objects layers;
    bool planet;
    ug_water_def water;
    int32_t sky; /* ug_sky_kind */
    ug_vec3 fog_color;
    float fog_distance;
} ug_terrain_materials_def;

extern const ug_class ug_terrain_materials_class, ug_ground_layer_class;

/* Adds the materials, the sky, and the water without its surface, in metres from `origin`.
 * `rock` receives the material that sections use. */
bool ug_add_terrain_materials(ug_build *build, ug_result *result,
                              const ug_terrain_materials_def *def, ug_vec3 origin, uint32_t *rock);

/* Returns the material with each black colour replaced by its default. */
ug_ground_material_def ug_ground_material_with_defaults(ug_ground_material_def def);

/* Paints a ground texture whose variant is a ug_ground_pattern. One repeat suits 8 m. */
ug_painter ug_paint_ground;
