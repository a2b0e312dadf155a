/* Gives every node a name of its own. Unreal finds a collider's mesh by name, and renames nodes
 * that share one, which would part an instance from its colliders. */
#include "core/random.h"
#include "export/scene.h"

typedef struct used_name {
    uint64_t hash; /* This is 0 in an empty slot. */
    uint32_t uses;
} used_name;

/* A hash table with open addressing, and at least twice as many slots as names. */
typedef struct name_table {
    used_name *slots;
    size_t size;
} name_table;

/* Returns the slot of a name, which is added if it is new. Names that differ only in case are the
 * same to Unreal. */
static used_name *find(const name_table *table, const char *name)
{
    uint64_t hash = 0;
    for (const char *c = name; *c; c++) {
        hash = ug_hash(hash, (uint8_t)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c));
    }
    hash = UG_MAX(hash, 1);
    size_t slot = (size_t)(hash % table->size);
    while (table->slots[slot].hash != 0 && table->slots[slot].hash != hash) {
        slot = (slot + 1) % table->size;
    }
    table->slots[slot].hash = hash;
    return &table->slots[slot];
}

/* The second oak is oak_n2. A bare number would be taken for that of a collider. */
static const char *claim(ug_build *build, const name_table *table, const char *wanted)
{
    used_name *first = find(table, wanted);
    while (first->uses++ > 0) {
        const char *numbered = ug_scratch_print(build, "%s_n%u", wanted, first->uses);
        if (!numbered || find(table, numbered)->uses++ == 0) {
            return numbered;
        }
    }
    return wanted;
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

bool ug_scene_name_uniquely(ug_build *build, ug_scene *scene)
{
    const size_t size = 2 * scene->nodes.count + 1;
    const name_table table = {UG_SCRATCH_ZEROED(build, used_name, size), size};
    for (size_t i = 0; !ug_failed(build) && i < scene->nodes.count; i++) {
        ug_scene_node *node = &scene->nodes.items[i];
        if (node->kind != UG_NODE_LOD && node->kind != UG_NODE_COLLIDER) {
            node->name = claim(build, &table, node->name);
            rename_children(build, scene, node);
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
