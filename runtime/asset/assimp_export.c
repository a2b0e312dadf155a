/* OBJ, FBX and PLY. Assimp copies the scene that it is given, so ours stays in scratch memory. */
#include "asset/assimp_save.h"
#include "asset/file.h"
#include "asset/scene.h"
#include "core/text.h"
#include "core/vec.h"

#include <assimp/material.h>
#include <assimp/scene.h>
#include <stdio.h>
#include <string.h>

typedef struct aiString ai_string;
typedef struct aiVector3D ai_vector;

/* Names are single words, as OBJ needs. */
static void set_name(ai_string *name, const char *text)
{
    name->length = (uint32_t)UG_MIN(strlen(text), sizeof name->data - 16);
    for (uint32_t i = 0; i < name->length; i++) {
        name->data[i] = (char)((uint8_t)text[i] <= ' ' ? '_' : text[i]);
    }
    name->data[name->length] = '\0';
}

static bool add_property(ug_build *build, struct aiMaterial *material, const char *key,
                         enum aiPropertyTypeInfo type, const void *data, size_t size)
{
    struct aiMaterialProperty *property = UG_SCRATCH_ZEROED(build, struct aiMaterialProperty, 1);
    char *copy = UG_SCRATCH(build, char, size);
    if (!property || !copy) {
        return false;
    }
    set_name(&property->mKey, key);
    property->mType = type;
    property->mData = memcpy(copy, data, size);
    property->mDataLength = (unsigned)size;
    material->mProperties[material->mNumProperties++] = property;
    return true;
}

/* Saves the image beside the model, and names it in the material. */
static bool add_map(ug_build *build, struct aiMaterial *material, enum aiTextureType type,
                    const ug_text *png, const char *model_path, const char *material_name)
{
    const char *base = ug_file_name(model_path);
    ug_text file = {0};
    if (!ug_text_print(build, &file, "%.*s_%s%s.png", (int)strlen(base) - 4, base, material_name,
                       type == aiTextureType_NORMALS ? "_normal" : "")) {
        return false;
    }
    ai_string name;
    set_name(&name, file.items);
    for (char *c = name.data; (c = strpbrk(c, "/\\:"));) {
        *c = '_';
    }
    const char *path = ug_path_resolve(build, model_path, name.data);
    if (!path || !ug_file_save(build, path, png->items, png->count)
        || !add_property(build, material, "$tex.file", aiPTI_String, &name,
                         sizeof name.length + name.length + 1)) {
        return false;
    }
    material->mProperties[material->mNumProperties - 1]->mSemantic = type;
    return true;
}

static struct aiMaterial *convert_material(ug_build *build, const ug_scene *scene, size_t index,
                                           const char *path)
{
    const ug_material *own = scene->materials.items[index];
    unsigned namesakes = 0; /* OBJ finds a material by its name alone */
    for (size_t i = 0; i < index; i++) {
        namesakes += strcmp(scene->materials.items[i]->name, own->name) == 0;
    }
    ai_string name;
    set_name(&name, own->name);
    if (namesakes > 0) {
        name.length += (uint32_t)snprintf(name.data + name.length, 16, ".%03u", namesakes);
    }
    struct aiMaterial *material = UG_SCRATCH_ZEROED(build, struct aiMaterial, 1);
    if (!material) {
        return NULL;
    }
    bool textured = scene->maps.count > 0 && own->texture;
    ug_vec3 tint = textured ? ug_v3(1, 1, 1) : own->color;
    material->mNumAllocated = 5;
    material->mProperties = UG_SCRATCH(build, struct aiMaterialProperty *, 5);
    bool made =
        material->mProperties
        && add_property(build, material, "?mat.name", aiPTI_String, &name,
                        sizeof name.length + name.length + 1)
        && add_property(build, material, "$clr.diffuse", aiPTI_Float, &tint, sizeof own->color);
    if (made && textured) {
        ug_scene_maps maps = scene->maps.items[index];
        const ug_text *images = scene->images.items;
        made = add_map(build, material, aiTextureType_DIFFUSE, &images[maps.color], path, name.data)
            && (!(own->flags & UG_MATERIAL_CUTOUT)
                || add_map(build, material, aiTextureType_OPACITY, &images[maps.color], path,
                           name.data))
            && (maps.normal == UG_NO_IMAGE
                || add_map(build, material, aiTextureType_NORMALS, &images[maps.normal], path,
                           name.data));
    }
    return made ? material : NULL;
}

/* In these formats V runs upward. */
static ai_vector *convert_uvs(ug_build *build, const ug_vec2 *uvs, uint32_t count)
{
    ai_vector *converted = uvs ? UG_SCRATCH(build, ai_vector, count) : NULL;
    for (uint32_t i = 0; converted && i < count; i++) {
        converted[i] = (ai_vector){uvs[i].x, 1 - uvs[i].y, 0};
    }
    return converted;
}

static struct aiColor4D *convert_colors(ug_build *build, const ug_color *colors, uint32_t count)
{
    struct aiColor4D *converted = colors ? UG_SCRATCH(build, struct aiColor4D, count) : NULL;
    for (uint32_t i = 0; converted && i < count; i++) {
        ug_color c = colors[i];
        converted[i] = (struct aiColor4D){c.r / 255.0F, c.g / 255.0F, c.b / 255.0F, c.a / 255.0F};
    }
    return converted;
}

/* Engines read shader data from FBX; viewers of OBJ and PLY would show it as a tint. */
static struct aiMesh *convert_part(ug_build *build, const ug_scene_part *part, const char *name,
                                   bool with_shader_data)
{
    _Static_assert(sizeof(ai_vector) == sizeof(ug_vec3), "Assimp must use single precision");
    const ug_section *section = part->section;
    uint32_t count = section->vertex_count;
    struct aiMesh *mesh = UG_SCRATCH_ZEROED(build, struct aiMesh, 1);
    struct aiFace *faces = UG_SCRATCH(build, struct aiFace, section->index_count / 3);
    if (!mesh || !faces) {
        return NULL;
    }
    set_name(&mesh->mName, name);
    mesh->mPrimitiveTypes = aiPrimitiveType_TRIANGLE;
    mesh->mMaterialIndex = part->material;
    mesh->mNumVertices = count;
    mesh->mVertices = (ai_vector *)section->positions;
    mesh->mNormals = (ai_vector *)section->normals;
    mesh->mTextureCoords[0] = convert_uvs(build, section->uv0 ? section->uv0 : section->uv1, count);
    if (with_shader_data) {
        mesh->mTextureCoords[1] = convert_uvs(build, section->uv1, count);
        mesh->mColors[0] =
            convert_colors(build, part->tints ? part->tints : section->colors, count);
    }
    for (int i = 0; i < 2; i++) {
        mesh->mNumUVComponents[i] = mesh->mTextureCoords[i] ? 2 : 0;
    }
    mesh->mFaces = faces;
    mesh->mNumFaces = section->index_count / 3;
    for (size_t i = 0; i < mesh->mNumFaces; i++) {
        faces[i] = (struct aiFace){3, &section->indices[i * 3]};
    }
    return mesh;
}

static struct aiMatrix4x4 convert_transform(ug_transform transform)
{
    ug_vec3 x = ug_rotate(transform.rotation, ug_v3(transform.scale.x, 0, 0));
    ug_vec3 y = ug_rotate(transform.rotation, ug_v3(0, transform.scale.y, 0));
    ug_vec3 z = ug_rotate(transform.rotation, ug_v3(0, 0, transform.scale.z));
    ug_vec3 t = transform.position;
    return (struct aiMatrix4x4){x.x, y.x, z.x, t.x, x.y, y.y, z.y, t.y,
                                x.z, y.z, z.z, t.z, 0,   0,   0,   1};
}

static void adopt(struct aiNode *parent, struct aiNode **children, uint32_t count)
{
    parent->mChildren = count ? children : NULL;
    parent->mNumChildren = count;
    for (uint32_t i = 0; i < count; i++) {
        children[i]->mParent = parent;
    }
}

static struct aiNode *convert_nodes(ug_build *build, const ug_scene *scene)
{
    size_t count = scene->nodes.count;
    struct aiNode *nodes = UG_SCRATCH_ZEROED(build, struct aiNode, count + 1);
    struct aiNode **pointers = UG_SCRATCH(build, struct aiNode *, count + 1);
    unsigned *part_numbers = UG_SCRATCH(build, unsigned, scene->parts.count);
    if (!nodes || !pointers || !part_numbers) {
        return NULL;
    }
    for (unsigned i = 0; i < scene->parts.count; i++) {
        part_numbers[i] = i;
    }
    for (size_t i = 0; i <= count; i++) {
        pointers[i] = &nodes[i];
    }
    for (size_t i = 0; i < count; i++) {
        const ug_scene_node *own = &scene->nodes.items[i];
        set_name(&nodes[i].mName, own->name);
        nodes[i].mTransformation = convert_transform(own->transform);
        adopt(&nodes[i], pointers + own->first_child, own->child_count);
        if (own->mesh != UG_NO_MESH) {
            nodes[i].mMeshes = part_numbers + scene->meshes.items[own->mesh].first_part;
            nodes[i].mNumMeshes = scene->meshes.items[own->mesh].part_count;
        }
    }
    struct aiNode *root = &nodes[count];
    set_name(&root->mName, "root");
    root->mTransformation = convert_transform(ug_transform_at(ug_v3(0, 0, 0)));
    adopt(root, pointers, scene->actor_count);
    return root;
}

static bool convert_scene(ug_build *build, const ug_scene *scene, const char *path,
                          bool with_shader_data, struct aiScene *converted)
{
    converted->mRootNode = convert_nodes(build, scene);
    converted->mMaterials = UG_SCRATCH(build, struct aiMaterial *, scene->materials.count);
    converted->mMeshes = UG_SCRATCH(build, struct aiMesh *, scene->parts.count);
    if (!converted->mMaterials || !converted->mMeshes) {
        return false;
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        converted->mMaterials[converted->mNumMaterials++] = convert_material(build, scene, i, path);
    }
    for (size_t i = 0; i < scene->meshes.count; i++) {
        const ug_scene_mesh *mesh = &scene->meshes.items[i];
        for (uint32_t j = 0; j < mesh->part_count; j++) {
            converted->mMeshes[converted->mNumMeshes++] = convert_part(
                build, &scene->parts.items[mesh->first_part + j], mesh->name, with_shader_data);
        }
    }
    return !ug_failed(build);
}

bool ug_write_with_assimp(ug_build *build, const ug_scene *scene, const char *path,
                          const char *format)
{
    ug_location where = {.file = path};
    if (scene->parts.count == 0) {
        return ug_fail_in(build, UG_ERROR_IMPOSSIBLE, where,
                          "there are no triangles, and this format needs some; write .glb");
    }
    /* FBX states its unit in centimetres. */
    double unit = 100;
    ai_string unit_key;
    set_name(&unit_key, "UnitScaleFactor");
    struct aiMetadata metadata = {1, &unit_key, &(struct aiMetadataEntry){AI_DOUBLE, &unit}};
    struct aiScene converted = {.mMetaData = &metadata};
    return convert_scene(build, scene, path, strcmp(format, "fbx") == 0, &converted)
        && ug_assimp_save(build, &converted, path, format);
}
