/* Gives every node a name of its own. Unreal finds a collider's mesh by name, and renames nodes
 * that share one, which would part an instance from its colliders. */
#include "core/random.h"
#include "export/scene.h"

typedef struct used_name {
    uint64_t hash;
    uint32_t uses; /* This is 0 in an empty slot. */
} used_name;

/* A hash table with open addressing, and more slots than names. */
typedef struct name_table {
    used_name *slots;
    size_t size;
} name_table;

/* Returns the slot of a name. A new name gets an empty one, and keeps it only if a use is counted
 * before the next call. Names that differ only in case are the same to Unreal. */
static used_name *find(const name_table *table, const char *name)
{
    uint64_t hash = 0;
    for (const char *c = name; *c; c++) {
        hash = ug_hash(hash, (uint8_t)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c));
    }
    size_t slot = (size_t)(hash % table->size);
    while (table->slots[slot].uses > 0 && table->slots[slot].hash != hash) {
        slot = (slot + 1) % table->size;
    }
    table->slots[slot].hash = hash;
    return &table->slots[slot];
}

static bool is_named_after_parent(const ug_scene_node *node)
{
    return node->kind == UG_NODE_LOD || node->kind == UG_NODE_COLLIDER;
}

/* Levels and colliders are named after their parent. */
static void rename_children(ug_build *build, ug_scene *scene, const ug_scene_node *parent)
{
    ug_scene_node *nodes = scene->nodes.items;
    const char *drawn = parent->name;
    uint32_t levels = 0, colliders = 0;
    for (uint32_t i = parent->first_child; i != UG_SCENE_NONE && !ug_failed(build);
         i = nodes[i].next_sibling) {
        if (nodes[i].kind == UG_NODE_LOD) {
            nodes[i].name = ug_scratch_print(build, "%s_LOD%u", parent->name, levels);
            drawn = levels++ == 0 ? nodes[i].name : drawn;
        } else if (nodes[i].kind == UG_NODE_COLLIDER) {
            nodes[i].name = scene->engine->name_collider(
                build, scene->engine->names_colliders_after_level ? drawn : parent->name,
                nodes[i].shape, colliders++);
        }
    }
}

/* Takes the names of a node and of its levels and colliders, if all of them are free. */
static bool take_names(const name_table *table, const ug_scene *scene, const ug_scene_node *node)
{
    const ug_scene_node *nodes = scene->nodes.items;
    bool is_free = find(table, node->name)->uses == 0;
    for (uint32_t i = node->first_child; is_free && i != UG_SCENE_NONE; i = nodes[i].next_sibling) {
        is_free = !is_named_after_parent(&nodes[i]) || find(table, nodes[i].name)->uses == 0;
    }
    if (!is_free) {
        return false;
    }
    find(table, node->name)->uses++;
    for (uint32_t i = node->first_child; i != UG_SCENE_NONE; i = nodes[i].next_sibling) {
        if (is_named_after_parent(&nodes[i])) {
            find(table, nodes[i].name)->uses++;
        }
    }
    return true;
}

/* The second oak is oak_n2. A bare number would be taken for that of a collider. The name that was
 * wanted counts the attempts, so that a forest does not start from 2 for every tree. */
static void name_node(ug_build *build, const name_table *table, ug_scene *scene,
                      ug_scene_node *node)
{
    const char *wanted = node->name;
    rename_children(build, scene, node);
    while (!ug_failed(build) && !take_names(table, scene, node)) {
        used_name *first = find(table, wanted);
        first->uses = UG_MAX(first->uses, 1) + 1;
        node->name = ug_scratch_print(build, "%s_n%u", wanted, first->uses);
        rename_children(build, scene, node);
    }
}

bool ug_scene_name_uniquely(ug_build *build, ug_scene *scene)
{
    /* Each node takes one name, and may have wanted another. */
    const size_t size = 2 * scene->nodes.count + 1;
    const name_table table = {UG_SCRATCH_ZEROED(build, used_name, size), size};
    for (size_t i = 0; !ug_failed(build) && i < scene->nodes.count; i++) {
        ug_scene_node *node = &scene->nodes.items[i];
        if (!is_named_after_parent(node)) {
            name_node(build, &table, scene, node);
        }
    }
    /* A mesh goes by the name of the first node that has it. */
    for (size_t i = scene->nodes.count; i-- > 0;) {
        const ug_scene_node *node = &scene->nodes.items[i];
        if (node->mesh != UG_SCENE_NONE) {
            scene->meshes.items[node->mesh].name = node->name;
        }
    }
    return !ug_failed(build);
}
