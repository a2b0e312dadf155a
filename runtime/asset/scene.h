/* What is to be exported, as the tree of nodes that every model format wants. A result that
 * several actors share gives its meshes once. All is in scratch memory. */
#pragma once

#include "core/text.h"

#define UG_NO_MESH UINT32_MAX

/* A section that has triangles. */
typedef struct ug_scene_part {
    const ug_section *section;
    uint32_t material;     /* index into ug_scene.materials */
    const ug_color *tints; /* linear, for each vertex; or NULL */
} ug_scene_part;

typedef struct ug_scene_mesh {
    const char *name;
    uint32_t first_part, part_count; /* at least one */
} ug_scene_mesh;

typedef struct ug_scene_node {
    const char *name;
    const char *marker_kind; /* NULL unless it is a marker */
    ug_transform transform;  /* complete, and relative to its parent */
    uint32_t mesh;
    uint32_t first_child, child_count;
} ug_scene_node;

#define UG_NO_IMAGE UINT32_MAX

/* Indices into ug_scene.images. */
typedef struct ug_scene_maps {
    uint32_t color, normal;
} ug_scene_maps;

typedef struct ug_scene {
    UG_ARRAY(ug_text) images;     /* as PNG */
    UG_ARRAY(ug_scene_maps) maps; /* by material */
    UG_ARRAY(const ug_material *) materials;
    UG_ARRAY(ug_scene_part) parts;
    UG_ARRAY(ug_scene_mesh) meshes;
    UG_ARRAY(ug_scene_node) nodes; /* the actors come first */
    uint32_t actor_count;
} ug_scene;

bool ug_scene_gather(ug_build *build, const ug_export_options *options, ug_scene *scene);

/* Fills `images` and `maps`, which stay empty for a format without materials. */
bool ug_scene_bake(ug_build *build, ug_scene *scene);

/* The writers. `format` is Assimp's name for it. */
bool ug_write_glb(ug_build *build, const ug_scene *scene, const char *path);
bool ug_write_with_assimp(ug_build *build, const ug_scene *scene, const char *path,
                          const char *format);
