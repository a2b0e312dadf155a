#include "assimp_import.h"
#include "text.h"

#include <assimp/material.h>
#include <assimp/scene.h>

typedef struct source {
    ug_build *build;
    ug_location where;
    const char *path;
    const struct aiScene *scene;
} source;

static bool take_material(const source *from, const struct aiMaterial *given, ug_material *to)
{
    struct aiString name = {0};
    struct aiColor4D color = {0.8F, 0.8F, 0.8F, 1};
    float roughness = 0.8F;
    int two_sided = 0;
    aiGetMaterialString(given, AI_MATKEY_NAME, &name);
    aiGetMaterialColor(given, AI_MATKEY_COLOR_DIFFUSE, &color);
    aiGetMaterialFloatArray(given, AI_MATKEY_ROUGHNESS_FACTOR, &roughness, NULL);
    aiGetMaterialIntegerArray(given, AI_MATKEY_TWOSIDED, &two_sided, NULL);
    *to = (ug_material){
        .name = ug_copy_text(from->build, &from->build->scratch, name.length ? name.data : "model"),
        .color = {ug_clamp(color.r, 0, 1), ug_clamp(color.g, 0, 1), ug_clamp(color.b, 0, 1)},
        .roughness = ug_clamp(roughness, 0, 1),
        .flags = two_sided ? UG_MATERIAL_TWO_SIDED : 0,
    };
    return to->name != NULL;
}

ug_material *ug_assimp_materials(ug_build *build, ug_location where, const char *path,
                                 const struct aiScene *scene)
{
    source from = {build, where, path, scene};
    ug_material *materials = UG_SCRATCH_ZEROED(build, ug_material, scene->mNumMaterials);
    for (unsigned i = 0; materials && i < scene->mNumMeshes; i++) {
        unsigned used = scene->mMeshes[i]->mMaterialIndex;
        if (!materials[used].name
            && !take_material(&from, scene->mMaterials[used], &materials[used])) {
            return NULL;
        }
    }
    return materials;
}
