/* Materials' maps on the graphics card, shared by all results that have the same texture. */
#pragma once

#include "render/programs.h"

typedef struct ug_textures {
    ug_runtime *runtime; /* This runtime bakes the maps. */
    struct ug_gpu_maps *list;
} ug_textures;

/* These texture units follow those of the frame's own maps. */
enum { UG_UNIT_ALBEDO = UG_MAP_COUNT, UG_UNIT_RELIEF, UG_UNIT_ROCK_ALBEDO, UG_UNIT_ROCK_RELIEF };

/* A terrain's rock and the four layers over it take two units each, from UG_UNIT_ALBEDO on. */
enum { UG_GROUND_LAYERS = UG_MAX_LAYERS + 1 };

/* Binds a material's colour map to `unit` and its relief map to the next, and bakes and uploads
 * them on first use. The material must have a texture. */
bool ug_textures_bind(ug_textures *textures, const ug_material *material, GLenum unit,
                      bool *has_normals, ug_error *error);

/* Drops the maps that have long been out of sight. Call it once a frame. */
void ug_textures_age(ug_textures *textures);
void ug_textures_destroy(ug_textures *textures);
