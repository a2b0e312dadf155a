/* Copies loaded models into a result's own memory, so that the result outlives them. */
#include "geometry/model_mesh.h"

#include "material/image_material.h"

#include <string.h>

bool ug_add_model_material(ug_build *build, ug_result *result, const ug_model_part *part,
                           uint32_t *index)
{
    const ug_model_material *material = &part->material;
    return part->section.uv0 && (material->color || material->normal)
             ? ug_add_image_material(build, result, material->base, material->color,
                                     material->normal, index)
             : ug_add_material(build, result, material->base, index);
}

static bool copy_section(ug_build *build, const ug_section *from, ug_section *to)
{
    size_t count = from->vertex_count;
    if (!ug_section_alloc(build, to, count, from->index_count / 3,
                          from->uv0 ? UG_WITH_UV0 | UG_WITH_TANGENTS : 0)) {
        return false;
    }
    memcpy(to->indices, from->indices, from->index_count * sizeof(uint32_t));
    memcpy(to->positions, from->positions, count * sizeof(ug_vec3));
    memcpy(to->normals, from->normals, count * sizeof(ug_vec3));
    if (from->uv0) {
        memcpy(to->uv0, from->uv0, count * sizeof(ug_vec2));
        memcpy(to->tangents, from->tangents, count * sizeof(ug_vec4));
    }
    return true;
}

bool ug_add_model_part(ug_build *build, ug_result *result, const ug_model_part *part, ug_lod *lod)
{
    ug_section section = {0};
    return copy_section(build, &part->section, &section)
        && ug_add_model_material(build, result, part, &section.material)
        && ug_add_section(build, lod, section);
}

bool ug_add_model(ug_build *build, ug_result *result, const ug_model *model)
{
    ug_component *component = ug_add_component(build, result, "model", 1);
    for (uint32_t i = 0; component && i < model->part_count; i++) {
        if (!ug_add_model_part(build, result, &model->parts[i], component->mesh.lods)) {
            return false;
        }
    }
    return component != NULL;
}
