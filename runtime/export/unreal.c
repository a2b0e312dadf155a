/* The conventions of Unreal Engine 5's importers. Its V runs downward like ours, so it undoes the
 * flip of an FBX, and leaves a GLB alone. */
#include "export/scene.h"

#include <string.h>

/* The importer makes simple collision of a node with one of these prefixes, for the mesh whose name
 * follows. Simple collision is convex, so a node for any other shape is only a note. */
static const char *name_collider(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number)
{
    if (kind == UG_SHAPE_MESH) {
        return ug_scratch_print(build, "%s_complex_collision", name);
    }
    return ug_scratch_print(build, "%s_%s_%02u", kind == UG_SHAPE_CAPSULE ? "UCP" : "UCX", name,
                            number);
}

/* The importer replaces most punctuation, which could make two names equal again. And a prop called
 * ucx_crate must not vanish into another's collision. */
static const char *escape_name(ug_build *build, const char *name)
{
    static const char *const prefixes[] = {"ubx_", "ucp_", "ucx_", "usp_", "socket_"};
    char *plain = ug_copy_text(build, &build->scratch, name);
    for (char *c = plain; c && *c; c++) {
        *c =
            (char)((uint8_t)*c <= ' ' || strchr("\"'`,./\\:;|&!~@#(){}[]<>=^%$*?+", *c) ? '_' : *c);
    }
    for (size_t i = 0; plain && i < UG_COUNT(prefixes); i++) {
        const char *start = ug_scratch_print(build, "%.*s", (int)strlen(prefixes[i]), plain);
        if (start && ug_ends_with(start, prefixes[i])) {
            return ug_scratch_print(build, "node_%s", plain);
        }
    }
    return plain;
}

static bool warn(ug_build *build, const ug_scene *scene)
{
    bool is_concave = false;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const ug_scene_node *node = &scene->nodes.items[i];
        is_concave |= node->kind == UG_NODE_COLLIDER && node->shape == UG_SHAPE_MESH;
    }
    return (!is_concave
            || ug_warn(build, NULL,
                       "Unreal imports only convex collision, which would seal caves and rooms; "
                       "set their Collision Complexity, and the ground's, to Use Complex Collision "
                       "As Simple"))
        && ((scene->features & UG_HOLDS_LOD_GROUPS) || !ug_scene_has(scene, UG_NODE_LOD)
            || ug_warn(build, NULL,
                       "Unreal imports each level of detail of a .glb as a mesh of its own, and "
                       "draws them all; write .fbx to have them joined"));
}

const ug_engine_conventions ug_unreal_conventions = {
    .name_collider = name_collider,
    .escape_name = escape_name,
    .warn = warn,
    .needs_unique_names = true,
    .names_colliders_after_level = true,
    .needs_convex_colliders = true,
    .reads_lod_groups = true,
    .shares_materials = true,
};
