/* FBX and OBJ name their textures, which lie beside the model as PNG files. */
#pragma once

#include "export/scene.h"

typedef enum ug_texture_file {
    UG_COLOR_FILE,
    UG_NORMAL_FILE,
    UG_OPACITY_FILE, /* Only a cutout has this. */
    UG_TEXTURE_FILES
} ug_texture_file;

typedef struct ug_material_files {
    const char *name;                    /* This is a single word, and unique in the scene. */
    const char *files[UG_TEXTURE_FILES]; /* These have no folder. Any may be NULL. */
} ug_material_files;

/* Returns a copy of a name in scratch memory, with underscores for its spaces and control
 * characters, or NULL on failure. */
char *ug_single_word(ug_build *build, const char *name);

/* Saves the textures of a baked scene, named after the model and the material. Returns an item for
 * each material, or NULL on failure. */
const ug_material_files *ug_save_material_files(ug_build *build, const ug_scene *scene);
