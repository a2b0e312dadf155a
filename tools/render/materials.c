#include "render/materials.h"

#include <stdio.h>

static void set_switch(const ug_material_pass *pass, const char *name, bool on)
{
    glUniform1i(glGetUniformLocation(pass->program, name), on);
}

static bool use_material(const ug_material_pass *pass, const ug_material *material, bool has_uvs)
{
    bool textured = material->texture && has_uvs;
    bool has_normals = false;
    if (pass->fault->status != UG_OK
        || (textured
            && !ug_textures_bind(pass->textures, material, UG_UNIT_ALBEDO, &has_normals,
                                 pass->fault))) {
        return false;
    }
    bool two_sided = material->flags & UG_MATERIAL_TWO_SIDED;
    bool cutout = textured && (material->flags & UG_MATERIAL_CUTOUT);
    bool lit = pass->which == UG_PROGRAM_EXTERIOR;
    bool shows_roof = pass->shows_roofs && (material->flags & UG_MATERIAL_INTERIOR);
    (two_sided || shows_roof ? glDisable : glEnable)(GL_CULL_FACE);
    (cutout && lit ? glEnable : glDisable)(GL_SAMPLE_ALPHA_TO_COVERAGE);
    set_switch(pass, "two_sided", two_sided);
    set_switch(pass, "cutout", cutout);
    set_switch(pass, "impostor", material->flags & UG_MATERIAL_IMPOSTOR);
    set_switch(pass, "sways", material->flags & UG_MATERIAL_WIND);
    set_switch(pass, "has_albedo", textured);
    set_switch(pass, "has_relief", has_normals);
    glUniform4f(glGetUniformLocation(pass->program, "material"), material->color.x,
                material->color.y, material->color.z, material->roughness);
    return true;
}

/* An adapter, which is an interior section with colours, fades to the actor's rock or rooms. */
static bool use_interior(const ug_material_pass *pass, const ug_result *result,
                         const ug_section *section)
{
    const ug_material *material = &result->materials[section->material];
    const bool triplanar = material->flags & UG_MATERIAL_TRIPLANAR;
    const bool blends = section->colors && !triplanar && ug_is_interior(result, section);
    const ug_material *rock = triplanar ? material
                            : blends    ? ug_find_material(result, UG_MATERIAL_TRIPLANAR)
                                        : NULL;
    const ug_material *rooms = blends ? ug_material_named(result, "room") : NULL;
    const ug_vec3 room = (rooms ? rooms : material)->color;
    glUniform3f(glGetUniformLocation(pass->program, "room_color"), room.x, room.y, room.z);
    set_switch(pass, "blends", blends);
    set_switch(pass, "triplanar", triplanar);
    set_switch(pass, "has_rock", rock && rock->texture);
    set_switch(pass, "crystal", material->flags & UG_MATERIAL_CRYSTAL);
    set_switch(pass, "emissive", material->flags & UG_MATERIAL_EMISSIVE);
    set_switch(pass, "encloses", ug_is_interior(result, section));
    set_switch(pass, "peeled",
               triplanar || !(material->flags & (UG_MATERIAL_EMISSIVE | UG_MATERIAL_INTERIOR)));
    bool has_normals = false;
    return !rock || !rock->texture
        || ug_textures_bind(pass->textures, rock, UG_UNIT_ROCK_ALBEDO, &has_normals, pass->fault);
}

static bool use_ground(const ug_material_pass *pass, const ug_result *result,
                       const ug_material *rock)
{
    bool bound = true, has_normals;
    for (int i = 0; bound && i < UG_GROUND_LAYERS; i++) {
        char name[32];
        snprintf(name, sizeof name, "terrain_%d", i);
        const ug_material *layer = ug_material_named(result, name);
        bound = ug_textures_bind(pass->textures, layer ? layer : rock, UG_UNIT_ALBEDO + 2 * i,
                                 &has_normals, pass->fault);
    }
    return bound;
}

bool ug_use_material(const ug_material_pass *pass, const ug_result *result,
                     const ug_section *section)
{
    const ug_material *material = &result->materials[section->material];
    return use_material(pass, material, section->uv0 != NULL)
        && (pass->which != UG_PROGRAM_INTERIOR || use_interior(pass, result, section))
        && (pass->which != UG_PROGRAM_TERRAIN || use_ground(pass, result, material));
}
