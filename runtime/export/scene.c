/* Lays results out as nodes. In a plain file, each copy of a component is one node with a mesh. For
 * an engine, it is a node with these children:
 *
 *     oak
 *       oak_LOD0, oak_LOD1 ...   if it has several levels of detail; else it has the mesh itself
 *       its colliders            named as the engine's importer wants them */
#include "export/scene.h"

#include "core/vec.h"
#include "export/extras.h"
#include "result/result.h"

#include <string.h>

/* The nodes that make up one copy of a component. Every copy gets clones of them. */
typedef struct prototype {
    ug_scene_node root;
    UG_ARRAY(ug_scene_node) children;
} prototype;

static ug_scene_node empty_node(const char *name)
{
    return (ug_scene_node){.name = name,
                           .transform = ug_transform_at(ug_v3(0, 0, 0)),
                           .mesh = UG_SCENE_NONE,
                           .first_child = UG_SCENE_NONE,
                           .last_child = UG_SCENE_NONE,
                           .next_sibling = UG_SCENE_NONE};
}

/* Returns a node with one of the user's names, which may need escaping. */
static ug_scene_node named_node(ug_build *build, const ug_scene *scene, const char *name)
{
    return empty_node(scene->engine && scene->engine->escape_name
                          ? scene->engine->escape_name(build, name)
                          : name);
}

/* Making a node's name or extras may have failed the build, which this reports too. */
static bool add_child(ug_build *build, ug_scene *scene, uint32_t parent, ug_scene_node node)
{
    const uint32_t index = (uint32_t)scene->nodes.count;
    if (ug_failed(build) || !UG_PUSH(build, &scene->nodes, node)) {
        return false;
    }
    ug_scene_node *above = &scene->nodes.items[parent];
    if (above->first_child == UG_SCENE_NONE) {
        above->first_child = index;
    } else {
        scene->nodes.items[above->last_child].next_sibling = index;
    }
    above->last_child = index;
    return true;
}

static bool make_levels(ug_build *build, ug_scene *scene, const ug_result *result,
                        const ug_mesh *mesh, prototype *made)
{
    const char *name = made->root.name;
    const uint32_t first = UG_MIN(scene->options->lod, mesh->lod_count - 1);
    if (!scene->engine || first + 1 == mesh->lod_count || ug_bounds_empty(mesh->bounds)) {
        return ug_scene_add_mesh(build, scene, name, result, &mesh->lods[first], NULL,
                                 &made->root.mesh);
    }
    made->root.kind = UG_NODE_LOD_GROUP;
    for (uint32_t i = first; i < mesh->lod_count; i++) {
        ug_scene_node level = empty_node(ug_scratch_print(build, "%s_LOD%u", name, i - first));
        level.kind = UG_NODE_LOD;
        level.extras = ug_lod_extras(build, mesh, first, i);
        level.lod_distance = i > first ? mesh->lods[i].distance : 0;
        level.is_hidden = i > first;
        if (!ug_scene_add_mesh(build, scene, level.name, result, &mesh->lods[i], NULL, &level.mesh)
            || !UG_PUSH(build, &made->children, level)) {
            return false;
        }
    }
    return true;
}

static bool make_colliders(ug_build *build, ug_scene *scene, const ug_result *result,
                           uint32_t component, prototype *made)
{
    uint32_t count = 0;
    while (ug_result_collision(result, component, count)) {
        count++;
    }
    const ug_collision_shape **shapes = ug_alloc(build, &build->scratch, count, sizeof(void *));
    for (uint32_t i = 0; shapes && i < count; i++) {
        shapes[i] = ug_result_collision(result, component, i);
    }
    const uint32_t joined = scene->engine->joins_colliders ? count : 1;
    for (uint32_t i = 0; shapes && i < count; i += joined) {
        const ug_collision_shape *shape =
            joined > 1 ? &(ug_collision_shape){.kind = UG_SHAPE_MESH} : shapes[i];
        ug_scene_node node =
            empty_node(scene->engine->name_collider(build, made->root.name, shape->kind, i));
        node.kind = UG_NODE_COLLIDER;
        node.extras = ug_collider_extras(build, shape);
        node.shape = shape->kind;
        node.is_hidden = scene->engine->hides_colliders;
        const bool has_mesh =
            shape->kind != UG_SHAPE_MESH || !scene->engine->needs_convex_colliders;
        if ((has_mesh
             && !ug_scene_add_collider(build, scene, node.name, shapes + i, joined, &node.mesh))
            || !UG_PUSH(build, &made->children, node)) {
            return false;
        }
    }
    return shapes != NULL;
}

/* Returns a prototype for each component, or NULL on failure. */
static prototype *make_prototypes(ug_build *build, ug_scene *scene, const ug_result *result)
{
    prototype *all = UG_SCRATCH_ZEROED(build, prototype, result->component_count);
    for (uint32_t i = 0; all && i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        all[i].root = named_node(build, scene, component->name);
        if (scene->engine && result->visibility) {
            all[i].root.extras = ug_component_extras(build, i);
        }
        if (ug_failed(build)
            || (ug_copy_count(component) > 0
                && (!make_levels(build, scene, result, &component->mesh, &all[i])
                    || (scene->engine && !make_colliders(build, scene, result, i, &all[i]))))) {
            return NULL;
        }
    }
    return all;
}

/* With `instanced`, the clone's meshes are drawn at each of that component's instances. */
static bool add_clone(ug_build *build, ug_scene *scene, uint32_t actor, const prototype *from,
                      ug_transform transform, const ug_component *instanced)
{
    const uint32_t root = (uint32_t)scene->nodes.count;
    for (size_t i = 0; i <= from->children.count; i++) {
        ug_scene_node node = i == 0 ? from->root : from->children.items[i - 1];
        if (i == 0) {
            node.transform = transform;
        }
        if (instanced && node.mesh != UG_SCENE_NONE) {
            node.instances = instanced->instances;
            node.instance_count = instanced->instance_count;
        }
        if (!add_child(build, scene, i == 0 ? actor : root, node)) {
            return false;
        }
    }
    return true;
}

static bool uses_instancing(const ug_scene *scene)
{
    return (scene->features & UG_HOLDS_INSTANCING)
        && (scene->engine ? scene->engine->reads_instancing : scene->options->instancing);
}

static bool add_copies(ug_build *build, ug_scene *scene, uint32_t actor,
                       const ug_component *component, const prototype *from)
{
    const ug_transform unmoved = ug_transform_at(ug_v3(0, 0, 0));
    if (from->root.mesh == UG_SCENE_NONE && from->children.count == 0) {
        return true;
    }
    if (component->kind == UG_COMPONENT_MESH) {
        return add_clone(build, scene, actor, from, unmoved, NULL);
    }
    if (component->instance_count > 1 && uses_instancing(scene)) {
        return add_clone(build, scene, actor, from, unmoved, component);
    }
    bool added = true;
    for (uint32_t i = 0; added && i < component->instance_count; i++) {
        added = add_clone(build, scene, actor, from, ug_transform_complete(component->instances[i]),
                          NULL);
    }
    return added;
}

static bool add_components(ug_build *build, ug_scene *scene, uint32_t actor,
                           const ug_result *result, const prototype *prototypes)
{
    /* In a plain file, a lone mesh such as a tree's is the actor's own, and imports as one object.
     */
    if (!scene->engine && result->component_count == 1
        && result->components->kind == UG_COMPONENT_MESH) {
        scene->nodes.items[actor].mesh = prototypes->root.mesh;
        return true;
    }
    bool added = true;
    for (uint32_t i = 0; added && i < result->component_count; i++) {
        added = add_copies(build, scene, actor, &result->components[i], &prototypes[i]);
    }
    return added;
}

static bool add_markers(ug_build *build, ug_scene *scene, uint32_t actor, const ug_result *result)
{
    bool added = true;
    for (uint32_t i = 0; added && i < result->marker_count; i++) {
        const ug_marker *marker = &result->markers[i];
        ug_scene_node node =
            named_node(build, scene, marker->name[0] ? marker->name : marker->kind);
        node.transform = ug_transform_complete(marker->transform);
        node.extras = ug_marker_extras(build, result, i);
        added = add_child(build, scene, actor, node);
    }
    return added;
}

static bool add_lights(ug_build *build, ug_scene *scene, uint32_t actor, const ug_result *result)
{
    /* In a file, a node's scale moves its light but leaves the range as it is. */
    const ug_transform placement = scene->nodes.items[actor].transform;
    const ug_light *own;
    for (uint32_t i = 0; (own = ug_result_light(result, i)); i++) {
        ug_light *light = UG_SCRATCH(build, ug_light, 1);
        if (!light) {
            return false;
        }
        *light = ug_place_light(*own, &placement);
        if (light->range == 0) {
            continue;
        }
        if (scene->engine && scene->engine->light_intensity) {
            light->intensity = scene->engine->light_intensity(light);
        }
        ug_scene_node node = empty_node(ug_scratch_print(build, "%s_light", own->name));
        node.transform.position = own->position;
        node.light = light;
        node.extras = ug_light_extras(build, light);
        if (!add_child(build, scene, actor, node)) {
            return false;
        }
    }
    return true;
}

static bool add_waters(ug_build *build, ug_scene *scene, uint32_t actor, const ug_result *result)
{
    const ug_water *water;
    for (uint32_t i = 0; (water = ug_result_water(result, i)); i++) {
        ug_section surface = water->surface;
        ug_scene_node node = empty_node("water_surface");
        node.transform = water->transform;
        if (!ug_scene_add_mesh(build, scene, node.name, result, &(ug_lod){&surface, 1, 0},
                               water->shading, &node.mesh)
            || (node.mesh != UG_SCENE_NONE && !add_child(build, scene, actor, node))) {
            return false;
        }
    }
    return true;
}

/* A material keeps its name where that is unambiguous, and otherwise goes by its key. */
static void name_materials(ug_scene *scene)
{
    for (size_t i = 0; i < scene->materials.count; i++) {
        const ug_shading *shading = scene->materials.items[i].shading;
        bool needs_key = scene->engine && scene->engine->shares_materials;
        for (size_t j = 0; !needs_key && j < scene->materials.count; j++) {
            const char *other = scene->materials.items[j].shading->material.name;
            needs_key = j != i && strcmp(other, shading->material.name) == 0;
        }
        scene->materials.items[i].name = needs_key ? shading->key : shading->material.name;
    }
}

bool ug_scene_gather(ug_build *build, ug_scene *scene)
{
    const ug_export_node *actors = scene->options->nodes;
    scene->actor_count = scene->options->node_count;
    prototype **prototypes = ug_alloc(build, &build->scratch, scene->actor_count, sizeof(void *));
    if (!prototypes || !UG_RESERVE(build, &scene->nodes, scene->actor_count)) {
        return false;
    }
    for (uint32_t i = 0; i < scene->actor_count; i++) {
        ug_scene_node node = named_node(build, scene, actors[i].name ? actors[i].name : "actor");
        node.transform = ug_transform_complete(actors[i].transform);
        node.extras = ug_actor_extras(build, actors[i].result, scene->engine != NULL);
        scene->nodes.items[scene->nodes.count++] = node;
    }
    for (uint32_t i = 0; !ug_failed(build) && i < scene->actor_count; i++) {
        const ug_result *result = actors[i].result;
        uint32_t first_user = 0;
        while (actors[first_user].result != result) {
            first_user++;
        }
        prototypes[i] =
            first_user < i ? prototypes[first_user] : make_prototypes(build, scene, result);
        if (!prototypes[i] || !add_components(build, scene, i, result, prototypes[i])
            || !add_markers(build, scene, i, result) || !add_lights(build, scene, i, result)
            || !add_waters(build, scene, i, result)) {
            return false;
        }
    }
    name_materials(scene);
    return !ug_failed(build)
        && (!scene->engine || !scene->engine->needs_unique_names
            || ug_scene_name_uniquely(build, scene));
}

bool ug_scene_has(const ug_scene *scene, ug_node_kind kind)
{
    for (size_t i = 0; i < scene->nodes.count; i++) {
        if (scene->nodes.items[i].kind == kind) {
            return true;
        }
    }
    return false;
}
