/* Sets a program's switches and textures for a section. */
#pragma once

#include "render/textures.h"

typedef struct ug_material_pass {
    ug_program which;
    GLuint program; /* This program is in use. */
    bool shows_roofs;
    ug_textures *textures;
    ug_error *fault; /* Once this holds an error, nothing more is drawn. */
} ug_material_pass;

bool ug_use_material(const ug_material_pass *pass, const ug_result *result,
                     const ug_section *section);
