#include "support/shapes.h"

ug_section *add_box(ug_build *build, ug_result *result, ug_vec3 low, ug_vec3 high, uint32_t flags)
{
    static const uint32_t indices[] = {0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4,
                                       2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6};
    ug_section section = {0};
    ug_material material = {
        .name = "stone", .color = {0.5F, 0.25F, 0.125F}, .roughness = 1, .flags = flags};
    unsigned all = UG_WITH_TANGENTS | UG_WITH_UV0 | UG_WITH_UV1 | UG_WITH_COLORS;
    require(ug_section_alloc(build, &section, 8, 12, all));
    require(ug_add_material(build, result, material, &section.material));
    memcpy(section.indices, indices, sizeof indices);
    for (int i = 0; i < 8; i++) {
        section.positions[i] =
            ug_v3(i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z);
        section.normals[i] = ug_normalize(ug_v3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1));
        ug_vec3 tangent = ug_perpendicular(section.normals[i]);
        section.tangents[i] = (ug_vec4){tangent.x, tangent.y, tangent.z, 1};
        section.uv0[i] = section.uv1[i] = (ug_vec2){0.5F, 0.25F};
        section.colors[i] = (ug_color){1, 2, 3, 4};
    }
    ug_component *component = ug_add_component(build, result, "box", 1);
    require(component && ug_add_section(build, component->mesh.lods, section));
    return component->mesh.lods->sections;
}

void turn_inside_out(ug_section *section)
{
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        uint32_t first = section->indices[i];
        section->indices[i] = section->indices[i + 1];
        section->indices[i + 1] = first;
    }
    for (uint32_t i = 0; i < section->vertex_count; i++) {
        section->normals[i] = ug_scale(section->normals[i], -1);
    }
}
