/* Turns shadings into Godot materials. Equal shadings share a material, and equal maps a texture,
 * for as long as anything uses it. */
#pragma once

#include "host.h"

void gd_materials_start(void);
void gd_materials_stop(void);

typedef struct gd_material_request {
    const ug_result *result; /* This holds the shading. */
    const ug_shading *shading;
    gd_value textures; /* This Array keeps the uploaded maps alive until a material has them. */
    bool waits;        /* If true, it never returns GD_WAITING. */
    ug_error *error;   /* This is filled if a map cannot be baked. */
} gd_material_request;

/* Starts baking a shading's maps in the background, unless Godot has them. */
void gd_material_prefetch(const gd_material_request *request);

/* Uploads one missing map. Once none is missing, it sets `material` and returns GD_DONE. */
gd_progress gd_material_step(const gd_material_request *request, gd_value *material);

/* Sets the wind of all materials, now and later. Its length is its strength. */
void gd_set_wind(ug_vec3 wind);
