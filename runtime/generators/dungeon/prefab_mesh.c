/* Meshes a placed prefab, from the parts that its open and closed doors call for. Parts without a
 * material of their own get the built-in stone. */
#include "generators/dungeon/prefab.h"
#include "geometry/mesh_builder.h"
#include "material/stone.h"

#include <string.h>

/* Moves a vertex that is nearly on a door's rim exactly onto it. Nodes with different transforms
 * round the same corner differently, which would leave cracks. */
static ug_vec3 snap_to_rims(const ug_room_plan *plan, ug_vec3 position)
{
    for (const ug_door *door = plan->doors; door < plan->doors + plan->door_count; door++) {
        const uint32_t point = ug_rim_point_at(door, position);
        if (point < door->rim.count) {
            return door->rim.points[point];
        }
    }
    return position;
}

/* Tells whether a part is shown. A closed dock is its own wall, unless another part closes it. */
static bool shows(const ug_room *room, const ug_model *model, uint32_t part)
{
    const ug_part_role *roles = room->plan.details, *role = &roles[part];
    const bool open = room->open_doors >> role->door & 1;
    for (uint32_t i = 0; role->use == UG_OUTLINE_OF && i < model->part_count; i++) {
        if (roles[i].use == UG_WHEN_CLOSED && roles[i].door == role->door) {
            return false;
        }
    }
    return role->use == UG_ALWAYS || open == (role->use == UG_WHEN_OPEN);
}

/* Tells whether a part is a dock's sheet that faces out of the room, and so must be flipped. */
static bool faces_outward(const ug_room_plan *plan, const ug_part_role *role,
                          const ug_section *sheet)
{
    float outward = 0;
    for (uint32_t i = 0; role->use == UG_OUTLINE_OF && i < sheet->index_count; i += 3) {
        const ug_vec3 a = sheet->positions[sheet->indices[i]];
        outward += ug_dot(ug_cross(ug_sub(sheet->positions[sheet->indices[i + 1]], a),
                                   ug_sub(sheet->positions[sheet->indices[i + 2]], a)),
                          plan->doors[role->door].outward);
    }
    return outward > 0;
}

/* Tells whether a part has no material, or one named "room" without a texture. */
static bool is_bare(const ug_model_part *part)
{
    const char *name = part->material.base.name;
    return !part->material.color
        && (!name[0] || strcmp(name, "room") == 0 || strcmp(name, "DefaultMaterial") == 0);
}

static void draw_bare_parts(ug_mesh_builder *builder, const void *subject)
{
    const ug_room *room = subject;
    const ug_model *model = ((const ug_prefab_def *)room->plan.source.def)->model;
    const ug_part_role *roles = room->plan.details;
    for (uint32_t i = 0; i < model->part_count; i++) {
        const ug_section *section = &model->parts[i].section;
        const uint32_t end =
            shows(room, model, i) && is_bare(&model->parts[i]) ? section->index_count : 0;
        const bool turned = faces_outward(&room->plan, &roles[i], section);
        for (uint32_t j = 0; j < end; j += 3) {
            ug_vec3 p[3];
            for (uint32_t k = 0; k < 3; k++) {
                p[turned ? 2 - k : k] =
                    snap_to_rims(&room->plan, section->positions[section->indices[j + k]]);
            }
            const ug_vec3 normal = ug_normalize(ug_cross(ug_sub(p[1], p[0]), ug_sub(p[2], p[0])));
            /* Level faces get the paving, and all others the masonry. */
            builder->section = &builder->sections[normal.y > 0.9F];
            ug_mesh_builder_triangle(builder, p[0], p[1], p[2]);
        }
    }
}

/* Moves a section into the actor's space, and flips its faces if it is `turned`. */
static void place_section(const ug_room *room, bool turned, ug_section *section)
{
    const ug_vec4 rotation = room->transform.rotation;
    const float sign = turned ? -1.0F : 1.0F;
    for (uint32_t i = 0; i < section->vertex_count; i++) {
        section->positions[i] =
            ug_transform_point(&room->transform, snap_to_rims(&room->plan, section->positions[i]));
        section->normals[i] = ug_rotate(rotation, ug_scale(section->normals[i], sign));
        if (section->tangents) {
            const ug_vec4 old = section->tangents[i];
            const ug_vec3 along = ug_rotate(rotation, ug_v3(old.x, old.y, old.z));
            section->tangents[i] = (ug_vec4){along.x, along.y, along.z, old.w * sign};
        }
    }
    for (uint32_t i = 0; turned && i < section->index_count; i += 3) {
        const uint32_t first = section->indices[i];
        section->indices[i] = section->indices[i + 2];
        section->indices[i + 2] = first;
    }
}

bool ug_prefab_mesh(ug_build *build, const ug_room *room, ug_result *result)
{
    const ug_model *model = ((const ug_prefab_def *)room->plan.source.def)->model;
    const ug_part_role *roles = room->plan.details;
    uint32_t materials[UG_MESH_BUILDER_SECTIONS] = {0};
    ug_component *component = ug_add_component(build, result, room->name, 1);
    if (!component
        || !ug_add_stone_material(build, result, "room", UG_ROLE_ROOM, UG_STONE_MASONRY,
                                  ug_v3(0.66F, 0.61F, 0.53F), &materials[0])
        || !ug_add_stone_material(build, result, "room", UG_ROLE_ROOM, UG_STONE_PAVING,
                                  ug_v3(0.52F, 0.51F, 0.5F), &materials[1])) {
        return false;
    }
    ug_lod *lod = component->mesh.lods;
    for (uint32_t i = 0; i < model->part_count; i++) {
        ug_model_part part = model->parts[i];
        if (!shows(room, model, i) || is_bare(&part)) {
            continue;
        }
        /* Blender calls every material two-sided, but only a cut-out is a sheet. */
        if (!(part.material.base.flags & UG_MATERIAL_CUTOUT)) {
            part.material.base.flags = UG_MATERIAL_INTERIOR;
        }
        if (!ug_add_model_part(build, result, &part, lod)) {
            return false;
        }
        place_section(room, faces_outward(&room->plan, &roles[i], &part.section),
                      &lod->sections[lod->section_count - 1]);
    }
    return ug_mesh_builder_run(build, draw_bare_parts, room, room->transform, materials, lod);
}
