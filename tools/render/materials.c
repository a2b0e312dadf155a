#include "render/materials.h"

static void set_switch(const ug_material_pass *pass, const char *name, bool on)
{
    glUniform1i(glGetUniformLocation(pass->program, name), on);
}

static void set_color(const ug_material_pass *pass, const char *name, ug_vec3 color, float w)
{
    glUniform4f(glGetUniformLocation(pass->program, name), color.x, color.y, color.z, w);
}

static bool use_shading(const ug_material_pass *pass, const ug_shading *shading, bool has_uvs)
{
    const ug_material *material = &shading->material;
    bool textured = material->texture && has_uvs;
    bool has_normals = false;
    if (pass->fault->status != UG_OK
        || (textured
            && !ug_textures_bind(pass->textures, material, UG_UNIT_ALBEDO, &has_normals,
                                 pass->fault))) {
        return false;
    }
    bool impostor = shading->model == UG_SHADING_IMPOSTOR;
    bool cutout = textured && (material->flags & UG_MATERIAL_CUTOUT);
    bool lit = pass->which == UG_PROGRAM_EXTERIOR;
    bool shows_roof = pass->shows_roofs && (material->flags & UG_MATERIAL_INTERIOR);
    ((material->flags & UG_MATERIAL_TWO_SIDED) || shows_roof ? glDisable : glEnable)(GL_CULL_FACE);
    (cutout && lit ? glEnable : glDisable)(GL_SAMPLE_ALPHA_TO_COVERAGE);
    set_switch(pass, "foliage", impostor || shading->model == UG_SHADING_FOLIAGE);
    set_switch(pass, "cutout", cutout);
    set_switch(pass, "impostor", impostor);
    set_switch(pass, "sways", material->flags & UG_MATERIAL_WIND);
    set_switch(pass, "has_albedo", textured);
    set_switch(pass, "has_relief", has_normals);
    set_color(pass, "material", material->color, material->roughness);
    set_color(pass, "emission", shading->emission, shading->metallic);
    set_color(pass, "translucency", shading->translucency, 0);
    return true;
}

/* Returns the result's first material with that role, or NULL. */
static const ug_shading *find_role(const ug_result *result, ug_material_role role)
{
    const ug_shading *shading;
    for (uint32_t i = 0; (shading = ug_result_shading(result, i)); i++) {
        if (shading->role == role) {
            break;
        }
    }
    return shading;
}

/* An adapter, which is a corridor's section with colours, fades to the actor's cave or rooms. */
static bool use_interior(const ug_material_pass *pass, const ug_result *result,
                         const ug_section *section, const ug_shading *shading)
{
    const uint32_t flags = shading->material.flags;
    const bool triplanar = shading->repeat > 0;
    const bool blends = section->colors && shading->role == UG_ROLE_CORRIDOR;
    const ug_shading *rock = triplanar ? shading : blends ? find_role(result, UG_ROLE_CAVE) : NULL;
    const ug_shading *rooms = blends ? find_role(result, UG_ROLE_ROOM) : NULL;
    const bool has_rock = rock && rock->material.texture;
    set_color(pass, "room_color", (rooms ? rooms : shading)->material.color, 0);
    glUniform1f(glGetUniformLocation(pass->program, "rock_repeat"), rock ? rock->repeat : 1);
    set_switch(pass, "blends", blends);
    set_switch(pass, "triplanar", triplanar);
    set_switch(pass, "has_rock", has_rock);
    set_switch(pass, "glints",
               shading->model == UG_SHADING_CRYSTAL || shading->model == UG_SHADING_WATER);
    set_switch(pass, "flame", shading->model == UG_SHADING_FLAME);
    set_switch(pass, "encloses", flags & UG_MATERIAL_INTERIOR);
    set_switch(pass, "peeled",
               triplanar || !(flags & (UG_MATERIAL_EMISSIVE | UG_MATERIAL_INTERIOR)));
    bool has_normals = false;
    return !has_rock
        || ug_textures_bind(pass->textures, &rock->material, UG_UNIT_ROCK_ALBEDO, &has_normals,
                            pass->fault);
}

/* The units of layers that the terrain lacks get the rock, though no vertex weighs them. */
static bool use_ground(const ug_material_pass *pass, const ug_shading *rock)
{
    bool bound = true, has_normals;
    glUniform1f(glGetUniformLocation(pass->program, "near_repeat"), rock->repeat);
    for (uint32_t i = 0; bound && i < UG_GROUND_LAYERS; i++) {
        const ug_shading *layer = i > 0 && i <= rock->layer_count ? rock->layers[i - 1] : rock;
        bound = ug_textures_bind(pass->textures, &layer->material, UG_UNIT_ALBEDO + 2 * i,
                                 &has_normals, pass->fault);
    }
    return bound;
}

bool ug_use_material(const ug_material_pass *pass, const ug_result *result,
                     const ug_section *section)
{
    const ug_shading *shading = ug_result_shading(result, section->material);
    return use_shading(pass, shading, section->uv0 != NULL)
        && (pass->which != UG_PROGRAM_INTERIOR || use_interior(pass, result, section, shading))
        && (pass->which != UG_PROGRAM_TERRAIN || use_ground(pass, shading));
}
