/* Binary FBX 7.4, in metres with +Y up. The file is a flat list of objects, and a list of the
 * connections that make them a scene. A node is a Model, and what it is (a light, a group of levels
 * of detail, or nothing) is a NodeAttribute that is connected to it, unless it has a Geometry. */
#include "core/scalar.h"
#include "core/vec.h"
#include "export/extras.h"
#include "export/fbx_geometry.h"
#include "export/material_files.h"

#include <stdio.h>

typedef enum object_type {
    MODEL,
    ATTRIBUTE,
    GEOMETRY,
    MATERIAL,
    TEXTURE,
    VIDEO,
    TYPES
} object_type;

static const char *const type_names[TYPES] = {"Model",    "NodeAttribute", "Geometry",
                                              "Material", "Texture",       "Video"};

#define ROOT_ID ((int64_t)0)
#define DOCUMENT_ID ((int64_t)1)

typedef struct connection {
    int64_t from, to;
    const char *property; /* A texture feeds this property of its material. Others have NULL. */
} connection;

typedef struct fbx_writer {
    ug_fbx file;
    const ug_scene *scene;
    const ug_material_files *materials;
    UG_ARRAY(connection) connections;
} fbx_writer;

/* The ids stay below 2^53, for readers in JavaScript. */
static int64_t id_of(object_type type, size_t index)
{
    return (int64_t)(type + 1) << 40 | (int64_t)index;
}

static void link_objects(fbx_writer *self, int64_t from, int64_t to, const char *property)
{
    (void)UG_PUSH(self->file.build, &self->connections, (connection){from, to, property});
}

/* ---- Materials ---- */

/* A Texture says how an image is used, and its Video where the image is. */
static void put_texture(fbx_writer *self, size_t material, ug_texture_file kind)
{
    static const char *const properties[UG_TEXTURE_FILES] = {"DiffuseColor", "NormalMap",
                                                             "TransparentColor"};
    ug_fbx *fbx = &self->file;
    const char *file = self->materials[material].files[kind];
    const size_t index = material * UG_TEXTURE_FILES + kind;
    ug_fbx_open(fbx, "Video", "LNS", id_of(VIDEO, index), file, "Video", "Clip");
    ug_fbx_put(fbx, "Type", "S", "Clip");
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_put(fbx, "P", "SSSSS", "Path", "KString", "XRefUrl", "", file);
    ug_fbx_close(fbx);
    ug_fbx_put(fbx, "Filename", "S", file);
    ug_fbx_put(fbx, "RelativeFilename", "S", file);
    ug_fbx_close(fbx);

    ug_fbx_open(fbx, "Texture", "LNS", id_of(TEXTURE, index), file, "Texture", "");
    ug_fbx_put(fbx, "Type", "S", "TextureVideoClip");
    ug_fbx_put(fbx, "Version", "I", 202);
    ug_fbx_put(fbx, "TextureName", "N", file, "Texture");
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_put(fbx, "P", "SSSSS", "UVSet", "KString", "", "", UG_FBX_TEXTURE_UVS);
    ug_fbx_bool_property(fbx, "UseMaterial", true);
    ug_fbx_close(fbx);
    ug_fbx_put(fbx, "Media", "N", file, "Video");
    ug_fbx_put(fbx, "FileName", "S", file);
    ug_fbx_put(fbx, "RelativeFilename", "S", file);
    ug_fbx_close(fbx);
    link_objects(self, id_of(VIDEO, index), id_of(TEXTURE, index), NULL);
    link_objects(self, id_of(TEXTURE, index), id_of(MATERIAL, material), properties[kind]);
}

/* FBX has only Phong materials. These are the values from which Blender and ufbx get the roughness,
 * the metallic and a dielectric's usual reflection back. Foliage reflects less, as in a GLB. */
static void put_highlight(ug_fbx *fbx, const ug_shading *shading)
{
    const double smoothness = 1 - ug_clamp(shading->material.roughness, 0, 1);
    const float strength = ug_is_foliage(shading) ? 0.15F : 1;
    ug_fbx_color_property(fbx, "SpecularColor", ug_scale(ug_v3(0.2F, 0.2F, 0.2F), strength));
    ug_fbx_number_property(fbx, "SpecularFactor", 0.25 * strength);
    ug_fbx_number_property(fbx, "Shininess", 100 * smoothness * smoothness);
    ug_fbx_number_property(fbx, "ShininessExponent", 100 * smoothness * smoothness);
    ug_fbx_number_property(fbx, "ReflectionFactor", shading->metallic);
}

static void put_material(fbx_writer *self, size_t index)
{
    ug_fbx *fbx = &self->file;
    const ug_scene_material *material = &self->scene->materials.items[index];
    const ug_shading *shading = material->shading;
    ug_fbx_open(fbx, "Material", "LNS", id_of(MATERIAL, index), self->materials[index].name,
                "Material", "");
    ug_fbx_put(fbx, "Version", "I", 102);
    ug_fbx_put(fbx, "ShadingModel", "S", "phong");
    ug_fbx_put(fbx, "MultiLayer", "I", 0);
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_color_property(fbx, "DiffuseColor", ug_base_color_factor(material));
    ug_fbx_number_property(fbx, "DiffuseFactor", 1);
    ug_fbx_color_property(fbx, "AmbientColor", ug_v3(0, 0, 0));
    put_highlight(fbx, shading);

    const ug_vec3 emission = shading->emission;
    const float strength = ug_max(ug_max(emission.x, emission.y), ug_max(emission.z, 1));
    ug_fbx_color_property(fbx, "EmissiveColor", ug_scale(emission, 1 / strength));
    ug_fbx_number_property(fbx, "EmissiveFactor", strength);

    /* Readers disagree on which of these three counts, so all say the same. */
    const float tint = shading->opacity < 1 ? 1 : 0;
    ug_fbx_color_property(fbx, "TransparentColor", ug_v3(tint, tint, tint));
    ug_fbx_number_property(fbx, "TransparencyFactor", 1 - shading->opacity);
    ug_fbx_number_property(fbx, "Opacity", shading->opacity);
    ug_fbx_extras_property(fbx, ug_material_extras(fbx->build, shading));
    ug_fbx_close(fbx);
    ug_fbx_close(fbx);
    for (int kind = 0; kind < UG_TEXTURE_FILES; kind++) {
        if (self->materials[index].files[kind]) {
            put_texture(self, index, (ug_texture_file)kind);
        }
    }
}

/* ---- Nodes ---- */

/* Writes a rotation as degrees about X, then Y, then Z. The angle about X is taken from what the
 * one about Z leaves over, which stays accurate near a quarter turn about Y. */
static void put_rotation(ug_fbx *fbx, ug_vec4 rotation)
{
    const ug_vec3 x = ug_rotate(rotation, ug_v3(1, 0, 0)), y = ug_rotate(rotation, ug_v3(0, 1, 0));
    const ug_vec3 z = ug_rotate(rotation, ug_v3(0, 0, 1));
    const double level = ug_length(ug_v3(x.x, x.y, 0));
    const double about_z = level > 1e-6 ? ug_atan2(x.y, x.x) : 0;
    const ug_turn turn = ug_turn_radians(about_z);
    const double about_x =
        ug_atan2(turn.sin * z.x - turn.cos * z.y, turn.cos * y.y - turn.sin * y.x);
    ug_fbx_put(fbx, "P", "SSSSDDD", "Lcl Rotation", "Lcl Rotation", "", "A", about_x * 180 / UG_PI,
               ug_atan2(-x.z, level) * 180 / UG_PI, about_z * 180 / UG_PI);
}

static void put_vector(ug_fbx *fbx, const char *name, ug_vec3 v)
{
    ug_fbx_put(fbx, "P", "SSSSDDD", name, name, "", "A", (double)v.x, (double)v.y, (double)v.z);
}

static void put_model(fbx_writer *self, size_t index, const ug_scene_node *node, const char *kind)
{
    enum { INHERITS_WHOLE_MATRIX = 1 };
    ug_fbx *fbx = &self->file;
    ug_fbx_open(fbx, "Model", "LNS", id_of(MODEL, index), ug_single_word(fbx->build, node->name),
                "Model", kind);
    ug_fbx_put(fbx, "Version", "I", 232);
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_enum_property(fbx, "InheritType", INHERITS_WHOLE_MATRIX);
    ug_fbx_integer_property(fbx, "DefaultAttributeIndex", 0);
    put_vector(fbx, "Lcl Translation", node->transform.position);
    put_rotation(fbx, node->transform.rotation);
    put_vector(fbx, "Lcl Scaling", node->transform.scale);
    /* An importer that switches between levels would never show a hidden one. */
    if (node->is_hidden && !(node->kind == UG_NODE_LOD && self->scene->engine->reads_lod_groups)) {
        ug_fbx_put(fbx, "P", "SSSSD", "Visibility", "Visibility", "", "A", 0.0);
    }
    ug_fbx_extras_property(fbx, node->extras);
    ug_fbx_close(fbx);
    ug_fbx_put(fbx, "Shading", "C", true);
    ug_fbx_put(fbx, "Culling", "S", "CullingOff");
    ug_fbx_close(fbx);
}

/* Opens the attribute of the model with the same index. */
static void open_attribute(fbx_writer *self, size_t index, const char *name, const char *kind)
{
    ug_fbx_open(&self->file, "NodeAttribute", "LNS", id_of(ATTRIBUTE, index),
                ug_single_word(self->file.build, name), "NodeAttribute", kind);
    link_objects(self, id_of(ATTRIBUTE, index), id_of(MODEL, index), NULL);
}

/* FBX gives intensity as a percentage, of no stated unit. For an engine it is in that engine's. A
 * plain file has Blender's watts, of which a candela is 4 pi. */
static void put_light(fbx_writer *self, size_t index, const ug_scene_node *node)
{
    enum { POINT = 0, QUADRATIC = 2 };
    ug_fbx *fbx = &self->file;
    const ug_light *light = node->light;
    open_attribute(self, index, node->name, "Light");
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_enum_property(fbx, "LightType", POINT);
    ug_fbx_color_property(fbx, "Color", light->color);
    ug_fbx_number_property(fbx, "Intensity",
                           100.0 * light->intensity * (self->scene->engine ? 1 : 4 * UG_PI));
    ug_fbx_enum_property(fbx, "DecayType", QUADRATIC);
    ug_fbx_number_property(fbx, "DecayStart", 1);
    ug_fbx_bool_property(fbx, "EnableFarAttenuation", true);
    ug_fbx_number_property(fbx, "FarAttenuationEnd", light->range);
    ug_fbx_bool_property(fbx, "CastLightOnObject", true);
    ug_fbx_bool_property(fbx, "CastShadows", light->casts_shadows);
    ug_fbx_close(fbx);
    ug_fbx_put(fbx, "TypeFlags", "S", "Light");
    ug_fbx_put(fbx, "GeometryVersion", "I", 124);
    ug_fbx_close(fbx);
}

/* Every child of an LOD group is taken for a level, so the group is a model of its own, beside the
 * colliders. Returns its id. */
static int64_t put_lod_group(fbx_writer *self, size_t owner)
{
    ug_fbx *fbx = &self->file;
    const ug_scene_node *nodes = self->scene->nodes.items;
    const size_t index = self->scene->nodes.count + owner;
    const ug_scene_node group = {.name = ug_scratch_print(fbx->build, "%s_LODs", nodes[owner].name),
                                 .transform = ug_transform_at(ug_v3(0, 0, 0))};
    put_model(self, index, &group, "LodGroup");
    link_objects(self, id_of(MODEL, index), id_of(MODEL, owner), NULL);
    open_attribute(self, index, group.name, "LodGroup");
    ug_fbx_open(fbx, "Properties70", "");
    ug_fbx_bool_property(fbx, "ThresholdsUsedAsPercentage", false);
    uint32_t level = 0;
    for (uint32_t i = nodes[owner].first_child; i != UG_SCENE_NONE && nodes[i].kind == UG_NODE_LOD;
         i = nodes[i].next_sibling, level++) {
        char name[40];
        if (level > 0) {
            snprintf(name, sizeof name, "Thresholds|Level%u", level - 1);
            ug_fbx_put(fbx, "P", "SSSSFS", name, "Distance", "", "", (double)nodes[i].lod_distance,
                       "m");
        }
        snprintf(name, sizeof name, "DisplayLevels|Level%u", level);
        ug_fbx_enum_property(fbx, name, 0); /* The distance decides whether it is shown. */
    }
    ug_fbx_close(fbx);
    ug_fbx_close(fbx);
    return id_of(MODEL, index);
}

static void link_mesh(fbx_writer *self, size_t node, uint32_t index)
{
    const ug_scene_mesh *mesh = &self->scene->meshes.items[index];
    const ug_scene_part *parts = &self->scene->parts.items[mesh->first_part];
    link_objects(self, id_of(GEOMETRY, index), id_of(MODEL, node), NULL);
    for (uint32_t i = 0; i < mesh->part_count; i++) {
        if (ug_fbx_opens_slot(parts, i)) {
            link_objects(self, id_of(MATERIAL, parts[i].section.material), id_of(MODEL, node),
                         NULL);
        }
    }
}

static void put_node(fbx_writer *self, size_t index)
{
    const ug_scene_node *nodes = self->scene->nodes.items, *node = &nodes[index];
    if (index < self->scene->actor_count) {
        link_objects(self, id_of(MODEL, index), ROOT_ID, NULL);
    }
    if (node->mesh != UG_SCENE_NONE) {
        put_model(self, index, node, "Mesh");
        link_mesh(self, index, node->mesh);
    } else if (node->light) {
        put_model(self, index, node, "Light");
        put_light(self, index, node);
    } else {
        put_model(self, index, node, "Null");
        open_attribute(self, index, node->name, "Null");
        ug_fbx_put(&self->file, "TypeFlags", "S", "Null");
        ug_fbx_close(&self->file);
    }
    const int64_t own = id_of(MODEL, index);
    const int64_t levels = node->kind == UG_NODE_LOD_GROUP ? put_lod_group(self, index) : own;
    for (uint32_t i = node->first_child; i != UG_SCENE_NONE; i = nodes[i].next_sibling) {
        link_objects(self, id_of(MODEL, i), nodes[i].kind == UG_NODE_LOD ? levels : own, NULL);
    }
}

/* ---- The document ---- */

static void put_settings(ug_fbx *fbx)
{
    static const struct {
        const char *name;
        int value;
    } axes[] = {{"UpAxis", 1},         {"UpAxisSign", 1},        {"FrontAxis", 2},
                {"FrontAxisSign", 1},  {"CoordAxis", 0},         {"CoordAxisSign", 1},
                {"OriginalUpAxis", 1}, {"OriginalUpAxisSign", 1}};
    ug_fbx_open(fbx, "GlobalSettings", "");
    ug_fbx_put(fbx, "Version", "I", 1000);
    ug_fbx_open(fbx, "Properties70", "");
    for (size_t i = 0; i < UG_COUNT(axes); i++) {
        ug_fbx_integer_property(fbx, axes[i].name, axes[i].value);
    }
    /* FBX states its unit in centimetres. */
    ug_fbx_number_property(fbx, "UnitScaleFactor", 100);
    ug_fbx_number_property(fbx, "OriginalUnitScaleFactor", 100);
    ug_fbx_close(fbx);
    ug_fbx_close(fbx);

    ug_fbx_open(fbx, "Documents", "");
    ug_fbx_put(fbx, "Count", "I", 1);
    ug_fbx_open(fbx, "Document", "LSS", DOCUMENT_ID, "Scene", "Scene");
    ug_fbx_put(fbx, "RootNode", "L", ROOT_ID);
    ug_fbx_close(fbx);
    ug_fbx_close(fbx);
    ug_fbx_open(fbx, "References", "");
    ug_fbx_close(fbx);
}

static void put_definition(ug_fbx *fbx, const char *type, size_t count)
{
    if (count > 0) {
        ug_fbx_open(fbx, "ObjectType", "S", type);
        ug_fbx_put(fbx, "Count", "I", (int)count);
        ug_fbx_close(fbx);
    }
}

/* Autodesk's reader takes only the types of object that are announced here. */
static void put_definitions(fbx_writer *self)
{
    const ug_scene *scene = self->scene;
    size_t counts[TYPES] = {[GEOMETRY] = scene->meshes.count, [MATERIAL] = scene->materials.count};
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const size_t groups = scene->nodes.items[i].kind == UG_NODE_LOD_GROUP;
        counts[MODEL] += 1 + groups;
        counts[ATTRIBUTE] += (scene->nodes.items[i].mesh == UG_SCENE_NONE) + groups;
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        for (int kind = 0; kind < UG_TEXTURE_FILES; kind++) {
            counts[TEXTURE] += self->materials[i].files[kind] != NULL;
        }
    }
    counts[VIDEO] = counts[TEXTURE];
    size_t total = 1;
    for (int type = 0; type < TYPES; type++) {
        total += counts[type];
    }
    ug_fbx_open(&self->file, "Definitions", "");
    ug_fbx_put(&self->file, "Version", "I", 100);
    ug_fbx_put(&self->file, "Count", "I", (int)total);
    put_definition(&self->file, "GlobalSettings", 1);
    for (int type = 0; type < TYPES; type++) {
        put_definition(&self->file, type_names[type], counts[type]);
    }
    ug_fbx_close(&self->file);
}

bool ug_write_fbx(ug_build *build, const ug_scene *scene)
{
    fbx_writer self = {ug_fbx_begin(build), scene, ug_save_material_files(build, scene), {0}};
    ug_fbx *fbx = &self.file;
    if (!self.materials) {
        return false;
    }
    put_settings(fbx);
    put_definitions(&self);

    ug_fbx_open(fbx, "Objects", "");
    for (size_t i = 0; i < scene->meshes.count; i++) {
        ug_fbx_put_geometry(fbx, id_of(GEOMETRY, i), scene, &scene->meshes.items[i]);
    }
    for (size_t i = 0; i < scene->nodes.count; i++) {
        put_node(&self, i);
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        put_material(&self, i);
    }
    ug_fbx_close(fbx);

    ug_fbx_open(fbx, "Connections", "");
    for (size_t i = 0; i < self.connections.count; i++) {
        const connection *own = &self.connections.items[i];
        ug_fbx_put(fbx, "C", own->property ? "SLLS" : "SLL", own->property ? "OP" : "OO", own->from,
                   own->to, own->property);
    }
    ug_fbx_close(fbx);
    return ug_fbx_save(fbx, scene->options->path);
}
