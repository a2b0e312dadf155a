/* OBJ, FBX and PLY. Assimp copies the scene that it is given, so ours stays in scratch memory. */
#include "asset/file.h"
#include "core/text.h"
#include "core/vec.h"
#include "export/assimp_save.h"
#include "export/scene.h"
#include "material/texture.h"

#include <assimp/material.h>
#include <assimp/scene.h>
#include <string.h>

#define MAX_PROPERTIES 8 /* A material has five values and three maps. */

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

static bool add_color(ug_build *build, struct aiMaterial *material, const char *key, ug_vec3 color)
{
    return add_property(build, material, key, aiPTI_Float, &color, sizeof color);
}

static bool add_maps(ug_build *build, const ug_scene *scene, const ug_scene_material *own,
                     const char *name, struct aiMaterial *material)
{
    const bool is_cutout = own->shading->material.flags & UG_MATERIAL_CUTOUT;
    const struct {
        enum aiTextureType type;
        uint32_t image;
    } maps[] = {{aiTextureType_DIFFUSE, own->maps[UG_MAP_COLOR]},
                {aiTextureType_OPACITY, is_cutout ? own->maps[UG_MAP_COLOR] : UG_SCENE_NONE},
                {aiTextureType_NORMALS, own->maps[UG_MAP_NORMAL]}};
    bool added = true;
    for (size_t i = 0; added && i < UG_COUNT(maps); i++) {
        added = maps[i].image == UG_SCENE_NONE
             || add_map(build, material, maps[i].type, &scene->images.items[maps[i].image],
                        scene->options->path, name);
    }
    return added;
}

static struct aiMaterial *convert_material(ug_build *build, const ug_scene *scene,
                                           const ug_scene_material *own)
{
    const ug_shading *shading = own->shading;
    /* This is the Phong exponent from which Blender's importer gets the same roughness back. */
    const float smoothness = 1 - shading->material.roughness;
    const float shininess = 1000 * smoothness * smoothness;
    ai_string name;
    set_name(&name, own->name);
    struct aiMaterial *material = UG_SCRATCH_ZEROED(build, struct aiMaterial, 1);
    if (!material) {
        return NULL;
    }
    material->mNumAllocated = MAX_PROPERTIES;
    material->mProperties = UG_SCRATCH(build, struct aiMaterialProperty *, MAX_PROPERTIES);
    const bool made = material->mProperties
                   && add_property(build, material, "?mat.name", aiPTI_String, &name,
                                   sizeof name.length + name.length + 1)
                   && add_color(build, material, "$clr.diffuse", ug_base_color_factor(own))
                   && add_color(build, material, "$clr.emissive", shading->emission)
                   && add_property(build, material, "$mat.shininess", aiPTI_Float, &shininess,
                                   sizeof shininess)
                   && (shading->opacity == 1
                       || add_property(build, material, "$mat.opacity", aiPTI_Float,
                                       &shading->opacity, sizeof shading->opacity))
                   && add_maps(build, scene, own, name.data, material);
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

/* Returns the texel under a UV, which wraps around. */
static ug_color sample(const ug_image *image, ug_vec2 uv)
{
    const uint32_t x = (uint32_t)((uv.x - floorf(uv.x)) * (float)image->width) % image->width;
    const uint32_t y = (uint32_t)((uv.y - floorf(uv.y)) * (float)image->height) % image->height;
    return image->pixels[(size_t)y * image->width + x];
}

/* PLY has no materials, so each vertex gets the sRGB colour that its material has there. */
static struct aiColor4D *paint_vertices(ug_build *build, const ug_section *section,
                                        const ug_material *material)
{
    struct aiColor4D *colors = UG_SCRATCH(build, struct aiColor4D, section->vertex_count);
    ug_error error;
    const bool is_textured = colors && material->texture && section->uv0;
    const ug_maps *maps = is_textured ? ug_bake_maps(build->runtime, material, &error) : NULL;
    if (is_textured && !maps) {
        ug_report(build, error.status, (ug_location){0}, "%s", error.message);
        return NULL;
    }
    const ug_vec3 plain = ug_srgb_from_linear(material->color);
    for (uint32_t i = 0; colors && i < section->vertex_count; i++) {
        const ug_vec3 color = maps ? ug_from_pixel(sample(&maps->color, section->uv0[i])) : plain;
        colors[i] = (struct aiColor4D){color.x, color.y, color.z, 1};
    }
    ug_maps_release(maps);
    return colors;
}

static struct aiMesh *convert_part(ug_build *build, const ug_scene *scene,
                                   const ug_scene_part *part, const char *name)
{
    _Static_assert(sizeof(ai_vector) == sizeof(ug_vec3), "Assimp must use single precision");
    const ug_section *section = &part->section;
    uint32_t count = section->vertex_count;
    struct aiMesh *mesh = UG_SCRATCH_ZEROED(build, struct aiMesh, 1);
    struct aiFace *faces = UG_SCRATCH(build, struct aiFace, section->index_count / 3);
    if (!mesh || !faces) {
        return NULL;
    }
    set_name(&mesh->mName, name);
    mesh->mPrimitiveTypes = aiPrimitiveType_TRIANGLE;
    mesh->mMaterialIndex = section->material == UG_SCENE_NONE ? 0 : section->material;
    mesh->mNumVertices = count;
    mesh->mVertices = (ai_vector *)section->positions;
    mesh->mNormals = (ai_vector *)section->normals;
    const ug_vec2 *const uvs[] = {section->uv0, section->uv1, part->wind[0], part->wind[1]};
    for (size_t i = 0; i < (scene->features & UG_HOLDS_WIND ? UG_COUNT(uvs) : 1); i++) {
        mesh->mTextureCoords[i] = convert_uvs(build, uvs[i], count);
        mesh->mNumUVComponents[i] = mesh->mTextureCoords[i] ? 2 : 0;
    }
    if (!(scene->features & UG_HOLDS_MATERIALS)) {
        mesh->mColors[0] = paint_vertices(
            build, section, &scene->materials.items[section->material].shading->material);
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
    /* Each node's children take the next run of `pointers`, after that of the actors. */
    size_t used = scene->actor_count;
    for (size_t i = 0; i < used; i++) {
        pointers[i] = &nodes[i];
    }
    for (size_t i = 0; i < count; i++) {
        const ug_scene_node *own = &scene->nodes.items[i];
        set_name(&nodes[i].mName, own->name);
        nodes[i].mTransformation = convert_transform(own->transform);
        const size_t first = used;
        for (uint32_t j = own->first_child; j != UG_SCENE_NONE;
             j = scene->nodes.items[j].next_sibling) {
            pointers[used++] = &nodes[j];
        }
        adopt(&nodes[i], pointers + first, (uint32_t)(used - first));
        if (own->mesh != UG_SCENE_NONE) {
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

static bool convert_scene(ug_build *build, const ug_scene *scene, struct aiScene *converted)
{
    converted->mRootNode = convert_nodes(build, scene);
    converted->mMaterials = UG_SCRATCH(build, struct aiMaterial *, scene->materials.count);
    converted->mMeshes = UG_SCRATCH(build, struct aiMesh *, scene->parts.count);
    if (!converted->mMaterials || !converted->mMeshes) {
        return false;
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        converted->mMaterials[converted->mNumMaterials++] =
            convert_material(build, scene, &scene->materials.items[i]);
    }
    for (size_t i = 0; i < scene->meshes.count; i++) {
        const ug_scene_mesh *mesh = &scene->meshes.items[i];
        for (uint32_t j = 0; j < mesh->part_count; j++) {
            converted->mMeshes[converted->mNumMeshes++] =
                convert_part(build, scene, &scene->parts.items[mesh->first_part + j], mesh->name);
        }
    }
    return !ug_failed(build);
}

bool ug_write_with_assimp(ug_build *build, const ug_scene *scene, const char *format)
{
    const char *path = scene->options->path;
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
    return convert_scene(build, scene, &converted)
        && ug_assimp_save(build, &converted, path, format);
}
