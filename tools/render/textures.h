/* Materials' maps on the graphics card, shared by all results that have the same texture. */
#pragma once

#include "render/programs.h"

typedef struct ug_textures {
    ug_runtime *runtime; /* bakes them */
    struct ug_gpu_maps *list;
} ug_textures;

/* The units after those of the frame's own maps. */
enum { UG_UNIT_ALBEDO = UG_MAP_COUNT, UG_UNIT_RELIEF, UG_UNIT_ROCK_ALBEDO, UG_UNIT_ROCK_RELIEF };

/* A terrain's rock and the four layers over it take two units each, from UG_UNIT_ALBEDO on. */
enum { UG_GROUND_LAYERS = 5 };

/* Bakes and uploads on first use. The material must have a texture. Its colour goes to `unit`, and
 * its normals to the next. */
bool ug_textures_bind(ug_textures *textures, const ug_material *material, GLenum unit,
                      bool *has_normals, ug_error *error);

/* Once a frame: drops what has long been out of sight. */
void ug_textures_age(ug_textures *textures);
void ug_textures_destroy(ug_textures *textures);
