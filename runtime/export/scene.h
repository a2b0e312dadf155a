/* What is to be exported, as the tree of nodes that every model format wants. All that depends on
 * the engine is decided while the scene is gathered, so the writers only copy. A result that
 * several actors share gives its meshes once. Everything is in scratch memory. */
#pragma once

#include "core/text.h"
#include "export/engine.h"

#define UG_SCENE_NONE UINT32_MAX

/* A section that has triangles. A collider's has only positions and indices. */
typedef struct ug_scene_part {
    ug_section section; /* Its `material` indexes the scene's, or is UG_SCENE_NONE. */
    /* Wind's four weights, as the third and fourth sets of UVs, or NULL. */
    const ug_vec2 *wind[2];
} ug_scene_part;

typedef struct ug_scene_mesh {
    const char *name;
    uint32_t first_part, part_count; /* There is at least one. */
} ug_scene_mesh;

typedef enum ug_node_kind {
    UG_NODE_PLAIN,
    UG_NODE_LOD_GROUP, /* Some of its children are levels of detail, finest first. */
    UG_NODE_LOD,
    UG_NODE_COLLIDER,
} ug_node_kind;

typedef struct ug_scene_node {
    const char *name;
    ug_node_kind kind;
    ug_transform transform; /* This is complete, and relative to the parent. */
    uint32_t mesh;          /* This is UG_SCENE_NONE for an empty node. */
    const ug_light *light;  /* The light stands at the node's origin. This may be NULL. */
    const char *extras;     /* This is a JSON object for the game, or NULL. */
    float lod_distance;     /* A level takes over at this many metres from the mesh's bounds. */
    ug_shape_kind shape;    /* Only a collider has this. */
    bool is_hidden;         /* If true, a reader that knows no better should not draw it. */
    /* With instancing, the mesh is drawn at each of these, and not at the node itself. */
    const ug_transform *instances;
    uint32_t instance_count;
    uint32_t first_child, last_child, next_sibling; /* Each may be UG_SCENE_NONE. */
} ug_scene_node;

typedef enum ug_map_kind { UG_MAP_COLOR, UG_MAP_NORMAL, UG_MAP_ORM, UG_MAP_KINDS } ug_map_kind;

typedef struct ug_scene_material {
    const ug_shading *shading;
    const char *name;            /* No other material of the scene has this name. */
    bool is_two_sided;           /* This is false where the back faces are parts of their own. */
    uint32_t maps[UG_MAP_KINDS]; /* These index the images, or are UG_SCENE_NONE. */
} ug_scene_material;

static inline bool ug_is_foliage(const ug_shading *shading)
{
    return shading->model == UG_SHADING_FOLIAGE || shading->model == UG_SHADING_IMPOSTOR;
}

/* Returns the colour that multiplies a material's colour map, or stands in for it. A flame reflects
 * nothing, for its own light would wash it out. */
static inline ug_vec3 ug_base_color_factor(const ug_scene_material *material)
{
    const ug_vec3 color = material->shading->material.color;
    return material->shading->model == UG_SHADING_FLAME ? (ug_vec3){0, 0, 0}
         : material->maps[UG_MAP_COLOR] != UG_SCENE_NONE
             ? (ug_vec3){1, 1, 1}
             : (ug_vec3){UG_CLAMP(color.x, 0, 1), UG_CLAMP(color.y, 0, 1), UG_CLAMP(color.z, 0, 1)};
}

/* The things that a file format can hold, as flags. */
typedef enum ug_format_feature {
    UG_HOLDS_MATERIALS = 1 << 0,
    UG_HOLDS_ORM = 1 << 1,   /* It has a packed occlusion, roughness and metallic map. */
    UG_HOLDS_NODES = 1 << 2, /* With them come markers, lights, levels of detail and collision. */
    UG_HOLDS_WIND = 1 << 3,
    UG_HOLDS_INSTANCING = 1 << 4,
    UG_HOLDS_BYTE_DATA = 1 << 5,  /* It has vertex attributes that no viewer takes for a tint. */
    UG_CULLS_BACK_FACES = 1 << 6, /* Its readers need foliage's back faces as triangles. */
    UG_HOLDS_LOD_GROUPS = 1 << 7, /* It has its own way to switch between levels of detail. */
    UG_HOLDS_SIDEDNESS = 1 << 8,  /* It can say that a material is two-sided. */
} ug_format_feature;

typedef struct ug_scene {
    const ug_export_options *options;
    const ug_engine_conventions *engine; /* This is NULL for a plain file. */
    unsigned features;                   /* These are the format's ug_format_feature flags. */

    UG_ARRAY(ug_scene_node) nodes; /* The actors come first, and are the roots. */
    UG_ARRAY(ug_scene_mesh) meshes;
    UG_ARRAY(ug_scene_part) parts;
    UG_ARRAY(ug_scene_material) materials;
    UG_ARRAY(ug_text) images; /* These are PNG files. */
    uint32_t actor_count;
    bool lacks_orm; /* If true, a material has such a map, and the format has no place for it. */
} ug_scene;

/* Fills a scene whose first three members are set, apart from its images. */
bool ug_scene_gather(ug_build *build, ug_scene *scene);

/* Returns whether the scene has a node of this kind. */
bool ug_scene_has(const ug_scene *scene, ug_node_kind kind);

/* ---- scene_names.c ---- */

/* Numbers the nodes that share a name, and renames their levels, colliders and meshes to match. */
bool ug_scene_name_uniquely(ug_build *build, ug_scene *scene);

/* ---- scene_meshes.c ---- */

/* Adds a mesh for sections of a result, and sets `index` to it, or to UG_SCENE_NONE if they have no
 * triangles. With `shading`, all sections take that in place of their own material. */
bool ug_scene_add_mesh(ug_build *build, ug_scene *scene, const char *name, const ug_result *result,
                       const ug_lod *lod, const ug_shading *shading, uint32_t *index);

/* Adds one mesh without a material that holds the triangles of `count` collision shapes. */
bool ug_scene_add_collider(ug_build *build, ug_scene *scene, const char *name,
                           const ug_collision_shape *const *shapes, size_t count, uint32_t *index);

/* ---- scene_images.c ---- */

/* Bakes the materials' maps and encodes them. Materials with the same texture share its images. */
bool ug_scene_bake(ug_build *build, ug_scene *scene);

/* ---- losses.c ---- */

/* Warns once of all that the results have, or the options ask for, and the format cannot hold. The
 * message does not name the file, so a host that writes many can drop repeats. */
bool ug_warn_of_losses(ug_build *build, const ug_scene *scene, const char *ending);

/* ---- The writers ---- */

bool ug_write_glb(ug_build *build, const ug_scene *scene);
bool ug_write_fbx(ug_build *build, const ug_scene *scene);
bool ug_write_obj(ug_build *build, const ug_scene *scene);
bool ug_write_ply(ug_build *build, const ug_scene *scene);
