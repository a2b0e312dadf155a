/* What each engine's importer expects of a model file. docs/exports.md has the same for users, with
 * the sources. */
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

    bool joins_colliders;  /* If true, all of a mesh's collision shapes become one mesh. */
    bool reads_instancing; /* If true, it reads EXT_mesh_gpu_instancing. */
    bool flips_v;          /* If true, a shader sees 1 - V where the scene has V. */
    /* If true, it shares materials between files by their names, so these must be keys. */
    bool shares_materials;
} ug_engine_conventions;

extern const ug_engine_conventions ug_godot_conventions, ug_unreal_conventions,
    ug_unity_conventions;
