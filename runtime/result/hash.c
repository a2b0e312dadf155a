/* The hash of a result. Only arrays of packed numbers are hashed, so padding and pointers never
 * count. */
#include "core/random.h"
#include "result/cell_grid.h"
#include "result/result.h"

static uint64_t hash_array(uint64_t hash, const void *items, size_t count, size_t item_size)
{
    return ug_hash_bytes(hash, items, items ? count * item_size : 0);
}

static uint64_t hash_section(uint64_t hash, const ug_section *section)
{
    hash = ug_hash(hash, section->material);
    hash = hash_array(hash, section->indices, section->index_count, sizeof(uint32_t));
    hash = hash_array(hash, section->positions, section->vertex_count, sizeof(ug_vec3));
    hash = hash_array(hash, section->normals, section->vertex_count, sizeof(ug_vec3));
    hash = hash_array(hash, section->tangents, section->vertex_count, sizeof(ug_vec4));
    hash = hash_array(hash, section->uv0, section->vertex_count, sizeof(ug_vec2));
    hash = hash_array(hash, section->uv1, section->vertex_count, sizeof(ug_vec2));
    return hash_array(hash, section->colors, section->vertex_count, sizeof(ug_color));
}

static uint64_t hash_component(uint64_t hash, const ug_component *component)
{
    hash = ug_key(hash, component->name);
    hash = hash_array(hash, component->instances, component->instance_count, sizeof(ug_transform));
    hash = hash_array(hash, component->mesh.capsules, component->mesh.capsule_count,
                      sizeof(ug_collider));
    const ug_collision *collision = &component->mesh.collision;
    if (collision->index_count > 0) {
        hash = hash_array(hash, collision->positions, collision->vertex_count, sizeof(ug_vec3));
        hash = hash_array(hash, collision->indices, collision->index_count, sizeof(uint32_t));
    }
    for (uint32_t i = 0; i < component->mesh.lod_count; i++) {
        const ug_lod *lod = &component->mesh.lods[i];
        hash = ug_hash_bytes(hash, &lod->distance, sizeof lod->distance);
        for (uint32_t j = 0; j < lod->section_count; j++) {
            hash = hash_section(hash, &lod->sections[j]);
        }
    }
    return hash;
}

static uint64_t hash_material(uint64_t hash, const ug_material *material)
{
    hash = ug_hash(ug_key(hash, material->name), material->flags);
    hash = material->texture ? ug_hash(hash, material->texture_id) : hash;
    hash = ug_hash_bytes(hash, &material->color, sizeof material->color);
    return ug_hash_bytes(hash, &material->roughness, sizeof material->roughness);
}

uint64_t ug_result_hash(const ug_result *result)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; result && i < result->component_count; i++) {
        hash = hash_component(hash, &result->components[i]);
    }
    for (uint32_t i = 0; result && i < result->material_count; i++) {
        hash = hash_material(hash, &result->materials[i]);
    }
    hash = result ? hash_array(hash, result->links, result->link_count, sizeof(ug_link)) : 0;
    for (uint32_t i = 0; result && i < result->marker_count; i++) {
        const ug_marker *marker = &result->markers[i];
        hash = ug_key(ug_key(hash, marker->kind), marker->name);
        hash = ug_hash_bytes(hash, &marker->transform, sizeof marker->transform);
    }
    const ug_cells *cells = result ? result->cells : NULL;
    if (cells) {
        hash = ug_hash_bytes(ug_hash(hash, cells->flat), cells->size, sizeof cells->size);
        hash = ug_hash_bytes(hash, cells->palette, sizeof cells->palette);
        hash = ug_hash_bytes(hash, cells->kinds, ug_cells_count(cells));
    }
    return hash;
}
