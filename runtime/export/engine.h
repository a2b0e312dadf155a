/* What each engine's importer expects of a model file. docs/exports*.md have the same for users,
 * with the sources. */
#pragma once

#include "core/build.h"

struct ug_scene;

typedef struct ug_engine_conventions {
    /* Returns the name of a collider's node and mesh, in scratch memory. `number` counts the
     * colliders of the mesh that is called `name`, from 0. */
    const char *(*name_collider)(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number);
    /* Returns a name that the importer will not take for an instruction. This may be NULL. */
    const char *(*escape_name)(ug_build *build, const char *name);
    /* Returns the intensity at which the importer's light looks as ours does. If this is NULL, the
     * importer understands candelas. */
    float (*light_intensity)(const ug_light *light);
    /* Writes the files that help the importer, beside the model. This may be NULL. */
    bool (*write_companions)(ug_build *build, const struct ug_scene *scene);
    /* Warns of what the user must still do by hand in the engine. This may be NULL. */
    bool (*warn)(ug_build *build, const struct ug_scene *scene);

    bool needs_unique_names; /* If true, no two nodes may have the same name. */
    /* If true, colliders repeat the name of the finest level of detail, where there are several.
     * This takes unique names. */
    bool names_colliders_after_level;
    bool needs_convex_colliders; /* If true, the node of any other shape gets no mesh. */
    bool hides_colliders;        /* If true, it would draw a collider that is not hidden. */
    bool reads_lod_groups;       /* If true, it switches between the levels of an FBX. */
    bool joins_colliders;        /* If true, all of a mesh's collision shapes become one mesh. */
    bool reads_instancing;       /* If true, it reads EXT_mesh_gpu_instancing. */
    bool flips_v;                /* If true, a shader sees 1 - V where the scene has V. */
    /* If true, it shares materials between files by their names, so these must be keys. */
    bool shares_materials;
} ug_engine_conventions;

extern const ug_engine_conventions ug_godot_conventions, ug_unreal_conventions,
    ug_unity_conventions;
