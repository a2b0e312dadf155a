#include "asset/scene.h"

#include "asset/image.h"
#include "geometry/box_map.h"
#include "material/texture.h"

#include <stdio.h>
#include <string.h>

static bool add_image(ug_build *build, ug_scene *scene, const ug_image *image, uint32_t *index)
{
    ug_text png = {0};
    *index = image->pixels ? (uint32_t)scene->images.count : UG_NO_IMAGE;
    return !image->pixels
        || (ug_image_encode_png(build, image, &png) && UG_PUSH(build, &scene->images, png));
}

bool ug_scene_bake(ug_build *build, ug_scene *scene)
{
    for (size_t i = 0; i < scene->materials.count; i++) {
        ug_maps maps;
        ug_scene_maps added;
        if (!ug_material_maps(build, scene->materials.items[i], &maps)
            || !add_image(build, scene, &maps.color, &added.color)
            || !add_image(build, scene, &maps.normal, &added.normal)
            || !UG_PUSH(build, &scene->maps, added)) {
            return false;
        }
    }
    return true;
}

static bool add_material(ug_build *build, ug_scene *scene, const ug_material *material,
                         uint32_t *index)
{
    for (*index = 0; *index < scene->materials.count; ++*index) {
        if (ug_same_material(scene->materials.items[*index], material)) {
            return true;
        }
    }
    return UG_PUSH(build, &scene->materials, material);
}

/* Files cannot blend textures, so a terrain gets the blend of its layers' colours. */
static const ug_color *tint_ground(ug_build *build, const ug_result *result,
                                   const ug_section *section)
{
    const ug_vec3 rock = result->materials[section->material].color;
    ug_vec3 layers[4] = {rock, rock, rock, rock};
    for (uint32_t i = 0; i < 4 * result->material_count; i++) {
        char name[16];
        snprintf(name, sizeof name, "terrain_%u", i % 4 + 1);
        layers[i % 4] = strcmp(result->materials[i / 4].name, name) == 0
                          ? result->materials[i / 4].color
                          : layers[i % 4];
    }
    ug_color *tints = UG_SCRATCH(build, ug_color, section->vertex_count);
    for (uint32_t i = 0; tints && i < section->vertex_count; i++) {
        const ug_color at = section->colors[i];
        const uint8_t weights[4] = {at.r, at.g, at.b, at.a};
        ug_vec3 tint = rock;
        for (int layer = 0; layer < 4; layer++) {
            tint = ug_lerp(tint, layers[layer], (float)weights[layer] / 255);
        }
        tints[i] = ug_to_pixel(tint, 1);
    }
    return tints;
}

static bool add_mesh(ug_build *build, ug_scene *scene, const ug_result *result,
                     const ug_component *component, uint32_t level, uint32_t *index)
{
    const ug_lod *lod = ug_mesh_lod(&component->mesh, level);
    ug_scene_mesh mesh = {component->name, (uint32_t)scene->parts.count, 0};
    bool drawn = component->kind == UG_COMPONENT_MESH || component->instance_count > 0;
    for (uint32_t i = 0; drawn && i < lod->section_count; i++) {
        ug_scene_part part = {.section = &lod->sections[i]};
        if (part.section->index_count == 0) {
            continue;
        }
        const ug_material *material = &result->materials[part.section->material];
        if (material->flags & UG_MATERIAL_TERRAIN) {
            static const ug_material tinted = {
                .name = "terrain", .color = {1, 1, 1}, .roughness = 0.9F};
            part.tints = tint_ground(build, result, part.section);
            material = &tinted;
        }
        if ((material->flags & UG_MATERIAL_TRIPLANAR) && material->texture && !part.section->uv0) {
            part.section = ug_box_mapped(build, part.section);
        }
        if (ug_failed(build) || !add_material(build, scene, material, &part.material)
            || !UG_PUSH(build, &scene->parts, part)) {
            return false;
        }
        mesh.part_count++;
    }
    *index = mesh.part_count ? (uint32_t)scene->meshes.count : UG_NO_MESH;
    return mesh.part_count == 0 || UG_PUSH(build, &scene->meshes, mesh);
}

/* Gives the index of each component's mesh. */
static uint32_t *add_meshes(ug_build *build, ug_scene *scene, const ug_result *result, uint32_t lod)
{
    uint32_t *meshes = UG_SCRATCH_ZEROED(build, uint32_t, result->component_count);
    for (uint32_t i = 0; meshes && i < result->component_count; i++) {
        if (!add_mesh(build, scene, result, &result->components[i], lod, &meshes[i])) {
            return NULL;
        }
    }
    return meshes;
}

static bool add_node(ug_build *build, ug_scene *scene, const char *name, ug_transform transform,
                     uint32_t mesh)
{
    ug_scene_node node = {
        .name = name ? name : "actor",
        .transform = ug_transform_complete(transform),
        .mesh = mesh,
    };
    return UG_PUSH(build, &scene->nodes, node);
}

static bool add_children(ug_build *build, ug_scene *scene, uint32_t actor, const ug_result *result,
                         const uint32_t *meshes)
{
    size_t first = scene->nodes.count;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        if (meshes[i] == UG_NO_MESH) {
            continue;
        }
        if (component->kind == UG_COMPONENT_MESH && result->component_count == 1) {
            scene->nodes.items[actor].mesh = meshes[i]; /* a tree imports as one object */
        } else if (component->kind == UG_COMPONENT_MESH
                   && !add_node(build, scene, component->name, (ug_transform){0}, meshes[i])) {
            return false;
        }
        for (uint32_t j = 0; j < component->instance_count; j++) {
            if (!add_node(build, scene, component->name, component->instances[j], meshes[i])) {
                return false;
            }
        }
    }
    for (uint32_t i = 0; i < result->marker_count; i++) {
        const ug_marker *marker = &result->markers[i];
        const char *name = marker->name[0] ? marker->name : marker->kind;
        if (!add_node(build, scene, name, marker->transform, UG_NO_MESH)) {
            return false;
        }
        scene->nodes.items[scene->nodes.count - 1].marker_kind = marker->kind;
    }
    scene->nodes.items[actor].first_child = (uint32_t)first;
    scene->nodes.items[actor].child_count = (uint32_t)(scene->nodes.count - first);
    return true;
}

bool ug_scene_gather(ug_build *build, const ug_export_options *options, ug_scene *scene)
{
    *scene = (ug_scene){.actor_count = options->node_count};
    const ug_export_node *actors = options->nodes;
    uint32_t **meshes = UG_SCRATCH_ZEROED(build, uint32_t *, options->node_count);
    if (!meshes || !UG_RESERVE(build, &scene->nodes, 1)) {
        return false;
    }
    for (uint32_t i = 0; i < options->node_count; i++) {
        if (!add_node(build, scene, actors[i].name, actors[i].transform, UG_NO_MESH)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < options->node_count; i++) {
        uint32_t first_user = 0;
        while (actors[first_user].result != actors[i].result) {
            first_user++;
        }
        meshes[i] = first_user < i ? meshes[first_user]
                                   : add_meshes(build, scene, actors[i].result, options->lod);
        if (!meshes[i] || !add_children(build, scene, i, actors[i].result, meshes[i])) {
            return false;
        }
    }
    return true;
}
