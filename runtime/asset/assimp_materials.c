/* Converts Assimp's materials, and loads their textures from the model or from files beside it. */
#include "asset/access.h"
#include "asset/assimp_import.h"
#include "asset/file.h"
#include "asset/image.h"

#include <assimp/material.h>
#include <assimp/scene.h>
#include <stdlib.h>
#include <string.h>

typedef struct source {
    ug_build *build;
    ug_location where;
    const char *path;
    const struct aiScene *scene;
    bool wants_textures;
} source;

/* Finds an embedded texture by its number, as in "*0", or by the name of the file that it came
 * from. Returns NULL if there is none. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name)
{
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        if (name[0] == '*'
                ? strtoul(name + 1, NULL, 10) == i
                : strcmp(ug_file_name(scene->mTextures[i]->mFilename.data), ug_file_name(name))
                      == 0) {
            return scene->mTextures[i];
        }
    }
    return NULL;
}

/* Exporters often write a path of the artist's machine, so a texture is also sought beside the
 * model. */
static const ug_image *load_beside(const source *from, const char *name)
{
    const char *written = ug_path_resolve(from->build, from->path, name);
    const char *beside = ug_path_resolve(from->build, from->path, ug_file_name(name));
    if (!written || !beside) {
        return NULL;
    }
    bool moved = !ug_file_exists(from->build, written) && ug_file_exists(from->build, beside);
    return ug_image_load(from->build, from->where, moved ? beside : written);
}

static bool import_image(const source *from, const struct aiMaterial *given,
                         enum aiTextureType type, const ug_image **image)
{
    struct aiString name = {0};
    if (!from->wants_textures
        || aiGetMaterialString(given, AI_MATKEY_TEXTURE(type, 0), &name) != aiReturn_SUCCESS
        || name.length == 0) {
        return true;
    }
    /* These formats embed whole files, whose length Assimp gives as the width. */
    const struct aiTexture *embedded = find_embedded(from->scene, name.data);
    *image = embedded ? ug_image_decode(from->build, from->where, from->path, embedded->pcData,
                                        embedded->mWidth)
                      : load_beside(from, name.data);
    return *image != NULL;
}

static bool has_transparent_pixels(const ug_image *image)
{
    for (size_t i = 0; image && i < (size_t)image->width * image->height; i++) {
        if (image->pixels[i].a < 128) {
            return true;
        }
    }
    return false;
}

static bool import_material(const source *from, const struct aiMaterial *given,
                            ug_model_material *to)
{
    struct aiString name = {0};
    struct aiColor4D color = {0.8F, 0.8F, 0.8F, 1};
    float roughness = 0.8F;
    int two_sided = 0;
    aiGetMaterialString(given, AI_MATKEY_NAME, &name);
    aiGetMaterialColor(given, AI_MATKEY_COLOR_DIFFUSE, &color);
    aiGetMaterialFloatArray(given, AI_MATKEY_ROUGHNESS_FACTOR, &roughness, NULL);
    aiGetMaterialIntegerArray(given, AI_MATKEY_TWOSIDED, &two_sided, NULL);
    to->base = (ug_material){
        .name = ug_copy_text(from->build, &from->build->scratch, name.length ? name.data : "model"),
        .color = {ug_clamp(color.r, 0, 1), ug_clamp(color.g, 0, 1), ug_clamp(color.b, 0, 1)},
        .roughness = ug_clamp(roughness, 0, 1),
        .flags = two_sided ? UG_MATERIAL_TWO_SIDED : 0,
    };
    if (!to->base.name || !import_image(from, given, aiTextureType_DIFFUSE, &to->color)
        || !import_image(from, given, aiTextureType_NORMALS, &to->normal)) {
        return false;
    }
    /* Only glTF's colour tints a texture; elsewhere the texture replaces it. */
    bool is_gltf = ug_ends_with(from->path, ".glb") || ug_ends_with(from->path, ".gltf");
    to->base.color = to->color && !is_gltf ? ug_v3(1, 1, 1) : to->base.color;
    struct aiString alpha_mode = {0};
    aiGetMaterialString(given, "$mat.gltf.alphaMode", 0, 0, &alpha_mode);
    if (strcmp(alpha_mode.data, "OPAQUE") != 0 && has_transparent_pixels(to->color)) {
        to->base.flags |= UG_MATERIAL_CUTOUT;
    }
    return true;
}

ug_model_material *ug_assimp_materials(ug_build *build, ug_location where, const ug_model *model,
                                       const struct aiScene *scene)
{
    source from = {build, where, model->path, scene, model->textures};
    ug_model_material *materials =
        UG_SCRATCH_ZEROED(build, ug_model_material, scene->mNumMaterials);
    for (unsigned i = 0; materials && i < scene->mNumMeshes; i++) {
        unsigned used = scene->mMeshes[i]->mMaterialIndex;
        if (!materials[used].base.name
            && !import_material(&from, scene->mMaterials[used], &materials[used])) {
            return NULL;
        }
    }
    return materials;
}
