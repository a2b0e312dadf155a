/* Binary glTF 2.0. A section's arrays already have glTF's layout, so the JSON only points at them,
 * and they go to the file without a copy. That takes a little-endian CPU. */
#include "asset/file.h"
#include "core/text.h"
#include "core/vec.h"
#include "export/extras.h"
#include "export/gltf_material.h"
#include "export/scene.h"
#include <string.h>

enum { UNSIGNED_BYTE = 5121, UNSIGNED_INT = 5125, FLOAT = 5126 };
enum { VERTEX_BUFFER = 34962, INDEX_BUFFER = 34963 };
enum { GLB_MAGIC = 0x46546c67, JSON_CHUNK = 0x4e4f534a, BINARY_CHUNK = 0x004e4942 };

typedef struct layout {
    const char *name, *type;
    uint32_t component_type, item_size;
} layout;

static const layout indices = {"indices", "SCALAR", UNSIGNED_INT, 4};
static const layout positions = {"POSITION", "VEC3", FLOAT, 12};
static const layout normals = {"NORMAL", "VEC3", FLOAT, 12};
static const layout tangents = {"TANGENT", "VEC4", FLOAT, 16};
static const layout first_uvs = {"TEXCOORD_0", "VEC2", FLOAT, 8};
static const layout second_uvs = {"TEXCOORD_1", "VEC2", FLOAT, 8};
static const layout wind_uvs[2] = {{"TEXCOORD_2", "VEC2", FLOAT, 8},
                                   {"TEXCOORD_3", "VEC2", FLOAT, 8}};
/* Viewers would multiply COLOR_0 into the base colour, and COLOR_1 is invalid without it. */
static const layout colors = {"_COLOR", "VEC4", UNSIGNED_BYTE, 4};
static const layout translations = {"TRANSLATION", "VEC3", FLOAT, 12};
static const layout rotations = {"ROTATION", "VEC4", FLOAT, 16};
static const layout scales = {"SCALE", "VEC3", FLOAT, 12};
static const layout image_bytes = {"", "", UNSIGNED_BYTE, 1};

/* These are in the order of the ug_gltf_extension flags. */
static const char *const extension_names[] = {
    "KHR_lights_punctual", "KHR_materials_emissive_strength", "KHR_materials_specular",
    "KHR_node_visibility", "EXT_mesh_gpu_instancing"};

/* An array that is written again within this many streams shares its accessor. That covers the back
 * faces of foliage, and a collider that is the mesh before it. */
#define SHARING_WINDOW 64

/* One accessor, and the buffer view of the same index. */
typedef struct stream {
    const layout *layout;
    const void *data;
    uint32_t count;
} stream;

typedef struct glb_writer {
    ug_build *build;
    ug_json *json;
    const ug_scene *scene;
    UG_ARRAY(stream) streams;
    UG_ARRAY(ug_light) lights;
    unsigned extensions; /* These are the ug_gltf_extension flags of those used so far. */
    uint64_t binary_size;
} glb_writer;

static uint64_t stream_size(const stream *own)
{
    return (uint64_t)own->count * own->layout->item_size;
}

static void put_stream(glb_writer *glb, const layout *kind, const void *data, uint32_t count)
{
    const size_t known = glb->streams.count;
    size_t index = known - UG_MIN(known, SHARING_WINDOW);
    while (index < known
           && (glb->streams.items[index].data != data || glb->streams.items[index].layout != kind
               || glb->streams.items[index].count != count)) {
        index++;
    }
    if (data
        && (index < known || UG_PUSH(glb->build, &glb->streams, (stream){kind, data, count}))) {
        ug_json_integer(glb->json, kind->name, index);
    }
}

static void put_instances(glb_writer *glb, const ug_scene_node *node)
{
    const uint32_t count = node->instance_count;
    ug_vec3 *moves = UG_SCRATCH(glb->build, ug_vec3, 2 * (size_t)count);
    ug_vec4 *turns = UG_SCRATCH(glb->build, ug_vec4, count);
    if (!moves || !turns) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const ug_transform transform = ug_transform_complete(node->instances[i]);
        moves[i] = transform.position;
        turns[i] = transform.rotation;
        moves[count + i] = transform.scale;
    }
    ug_json_open(glb->json, "attributes", '{');
    put_stream(glb, &translations, moves, count);
    put_stream(glb, &rotations, turns, count);
    put_stream(glb, &scales, moves + count, count);
    ug_json_close(glb->json, '}');
}

/* Nodes whose lights differ only in their place share one. */
static void put_light_index(glb_writer *glb, const ug_light *light)
{
    size_t index = 0;
    for (; index < glb->lights.count; index++) {
        const ug_light *other = &glb->lights.items[index];
        if (strcmp(other->name, light->name) == 0 && other->intensity == light->intensity
            && other->range == light->range
            && ug_distance_squared(other->color, light->color) == 0) {
            break;
        }
    }
    if (index < glb->lights.count || UG_PUSH(glb->build, &glb->lights, *light)) {
        ug_json_integer(glb->json, "light", index);
    }
}

static void open_extension(glb_writer *glb, ug_gltf_extension extension)
{
    glb->extensions |= extension;
    ug_json_open(glb->json, extension_names[ug_lowest_bit(extension)], '{');
}

static void put_node_extensions(glb_writer *glb, const ug_scene_node *node)
{
    ug_json *json = glb->json;
    ug_json_open(json, "extensions", '{');
    if (node->light) {
        open_extension(glb, UG_GLTF_LIGHTS);
        put_light_index(glb, node->light);
        ug_json_close(json, '}');
    }
    if (node->is_hidden) {
        open_extension(glb, UG_GLTF_NODE_VISIBILITY);
        ug_json_bool(json, "visible", false);
        ug_json_close(json, '}');
    }
    if (node->instances) {
        open_extension(glb, UG_GLTF_INSTANCING);
        put_instances(glb, node);
        ug_json_close(json, '}');
    }
    ug_json_close(json, '}');
}

static void put_transform(ug_json *json, const ug_transform *transform)
{
    const ug_vec4 q = transform->rotation;
    if (ug_distance_squared(transform->position, ug_v3(0, 0, 0)) != 0) {
        ug_json_vector(json, "translation", transform->position);
    }
    if (q.x != 0 || q.y != 0 || q.z != 0) {
        ug_json_floats(json, "rotation", (float[]){q.x, q.y, q.z, q.w}, 4);
    }
    if (ug_distance_squared(transform->scale, ug_v3(1, 1, 1)) != 0) {
        ug_json_vector(json, "scale", transform->scale);
    }
}

static void put_node(glb_writer *glb, size_t index)
{
    ug_json *json = glb->json;
    const ug_scene_node *nodes = glb->scene->nodes.items, *node = &nodes[index];
    ug_json_string(json, "name", node->name);
    put_transform(json, &node->transform);
    if (node->mesh != UG_SCENE_NONE) {
        ug_json_integer(json, "mesh", node->mesh);
    }
    if (node->first_child != UG_SCENE_NONE) {
        ug_json_open(json, "children", '[');
        for (uint32_t i = node->first_child; i != UG_SCENE_NONE; i = nodes[i].next_sibling) {
            ug_json_integer(json, NULL, i);
        }
        ug_json_close(json, ']');
    }
    if (node->light || node->is_hidden || node->instances) {
        put_node_extensions(glb, node);
    }
    if (node->extras) {
        ug_json_verbatim(json, "extras", node->extras);
    }
}

static void put_light(glb_writer *glb, size_t index)
{
    ug_gltf_put_light(glb->json, &glb->lights.items[index]);
}

static void put_texture(glb_writer *glb, size_t index)
{
    ug_json_integer(glb->json, "source", index);
}

/* Images' views follow those of the accessors. */
static void put_image(glb_writer *glb, size_t index)
{
    const ug_text *png = &glb->scene->images.items[index];
    ug_json_integer(glb->json, "bufferView", glb->streams.count);
    ug_json_string(glb->json, "mimeType", "image/png");
    (void)UG_PUSH(glb->build, &glb->streams,
                  (stream){&image_bytes, png->items, (uint32_t)png->count});
}

static uint32_t padding(uint64_t size)
{
    return (uint32_t)((4 - size % 4) % 4);
}

static void put_material(glb_writer *glb, size_t index)
{
    glb->extensions |=
        ug_gltf_put_material(glb->build, glb->json, &glb->scene->materials.items[index]);
}

static void put_mesh(glb_writer *glb, size_t index)
{
    ug_json *json = glb->json;
    const ug_scene_mesh *mesh = &glb->scene->meshes.items[index];
    ug_json_string(json, "name", mesh->name);
    ug_json_open(json, "primitives", '[');
    for (uint32_t i = 0; i < mesh->part_count; i++) {
        const ug_scene_part *part = &glb->scene->parts.items[mesh->first_part + i];
        const ug_section *section = &part->section;
        uint32_t count = section->vertex_count;
        ug_json_open(json, NULL, '{');
        ug_json_open(json, "attributes", '{');
        put_stream(glb, &positions, section->positions, count);
        put_stream(glb, &normals, section->normals, count);
        put_stream(glb, &tangents, section->tangents, count);
        put_stream(glb, &first_uvs, section->uv0, count);
        put_stream(glb, &second_uvs, section->uv1, count);
        put_stream(glb, &wind_uvs[0], part->wind[0], count);
        put_stream(glb, &wind_uvs[1], part->wind[1], count);
        put_stream(glb, &colors, section->colors, count);
        ug_json_close(json, '}');
        put_stream(glb, &indices, section->indices, section->index_count);
        if (section->material != UG_SCENE_NONE) {
            ug_json_integer(json, "material", section->material);
        }
        ug_json_close(json, '}');
    }
    ug_json_close(json, ']');
}

static void put_accessor(glb_writer *glb, size_t index)
{
    ug_json *json = glb->json;
    const stream *own = &glb->streams.items[index];
    ug_json_integer(json, "bufferView", index);
    ug_json_integer(json, "componentType", own->layout->component_type);
    ug_json_integer(json, "count", own->count);
    ug_json_string(json, "type", own->layout->type);
    if (own->layout == &colors) {
        ug_json_bool(json, "normalized", true);
    }
    if (own->layout == &positions) {
        ug_bounds bounds = ug_bounds_of(own->data, own->count);
        ug_json_vector(json, "min", bounds.min);
        ug_json_vector(json, "max", bounds.max);
    }
}

static void put_view(glb_writer *glb, size_t index)
{
    const stream *own = &glb->streams.items[index];
    ug_json_integer(glb->json, "buffer", 0);
    ug_json_integer(glb->json, "byteOffset", glb->binary_size);
    ug_json_integer(glb->json, "byteLength", stream_size(own));
    if (own->layout != &image_bytes && own->layout != &translations && own->layout != &rotations
        && own->layout != &scales) {
        ug_json_integer(glb->json, "target",
                        own->layout == &indices ? INDEX_BUFFER : VERTEX_BUFFER);
    }
    glb->binary_size += stream_size(own) + padding(stream_size(own));
}

static void put_buffer(glb_writer *glb, size_t index)
{
    (void)index;
    ug_json_integer(glb->json, "byteLength", glb->binary_size);
}

static void put_scene(glb_writer *glb, size_t index)
{
    (void)index;
    if (glb->scene->actor_count > 0) {
        ug_json_open(glb->json, "nodes", '[');
        for (uint32_t i = 0; i < glb->scene->actor_count; i++) {
            ug_json_integer(glb->json, NULL, i);
        }
        ug_json_close(glb->json, ']');
    }
}

/* glTF allows no empty list. */
static void put_list(glb_writer *glb, const char *key, size_t count,
                     void (*put_members)(glb_writer *glb, size_t index))
{
    if (count == 0) {
        return;
    }
    ug_json_open(glb->json, key, '[');
    for (size_t i = 0; i < count; i++) {
        ug_json_open(glb->json, NULL, '{');
        put_members(glb, i);
        ug_json_close(glb->json, '}');
    }
    ug_json_close(glb->json, ']');
}

static void put_extension_names(ug_json *json, const char *key, unsigned extensions)
{
    if (extensions) {
        ug_json_open(json, key, '[');
        for (; extensions; extensions &= extensions - 1) {
            ug_json_string(json, NULL, extension_names[ug_lowest_bit(extensions)]);
        }
        ug_json_close(json, ']');
    }
}

/* The order matters: nodes and meshes add streams and lights, which later lists describe. */
static void put_document(glb_writer *glb)
{
    ug_json *json = glb->json;
    ug_json_open(json, "asset", '{');
    ug_json_string(json, "version", "2.0");
    ug_json_string(json, "generator", "Undergrowth");
    ug_json_close(json, '}');
    ug_json_integer(json, "scene", 0);
    put_list(glb, "scenes", 1, put_scene);
    put_list(glb, "nodes", glb->scene->nodes.count, put_node);
    put_list(glb, "materials", glb->scene->materials.count, put_material);
    put_list(glb, "meshes", glb->scene->meshes.count, put_mesh);
    put_list(glb, "accessors", glb->streams.count, put_accessor);
    put_list(glb, "textures", glb->scene->images.count, put_texture);
    put_list(glb, "images", glb->scene->images.count, put_image);
    put_list(glb, "bufferViews", glb->streams.count, put_view);
    put_list(glb, "buffers", glb->binary_size > 0, put_buffer);
    if (glb->lights.count > 0) {
        ug_json_open(json, "extensions", '{');
        open_extension(glb, UG_GLTF_LIGHTS);
        put_list(glb, "lights", glb->lights.count, put_light);
        ug_json_close(json, '}');
        ug_json_close(json, '}');
    }
    put_extension_names(json, "extensionsUsed", glb->extensions);
    /* A reader that ignored the instances would show one tree of a forest without a word. */
    put_extension_names(json, "extensionsRequired", glb->extensions & UG_GLTF_INSTANCING);
}

bool ug_write_glb(ug_build *build, const ug_scene *scene)
{
    const char *path = scene->options->path;
    ug_json_text collector;
    glb_writer glb = {
        .build = build, .json = ug_json_text_begin(build, &collector), .scene = scene};
    put_document(&glb);
    ug_text *text = &collector.text;
    if (!ug_json_text_end(&collector) || !ug_text_add(build, text, "   ", padding(text->count))) {
        return false;
    }
    uint64_t size = 20 + text->count + (glb.binary_size > 0 ? 8 + glb.binary_size : 0);
    if (size > UINT32_MAX) {
        return ug_fail_in(build, UG_ERROR_LIMIT, (ug_location){.file = path},
                          "a GLB holds at most 4 GiB; write a coarser level of detail");
    }
    const uint32_t header[] = {GLB_MAGIC, 2, (uint32_t)size, (uint32_t)text->count, JSON_CHUNK};
    const uint32_t binary_header[] = {(uint32_t)glb.binary_size, BINARY_CHUNK};
    ug_file_writer file;
    if (!ug_file_begin(build, path, &file)) {
        return false;
    }
    bool going = ug_file_write(&file, header, sizeof header)
              && ug_file_write(&file, text->items, text->count)
              && ug_file_write(&file, binary_header, glb.binary_size ? sizeof binary_header : 0);
    for (size_t i = 0; going && i < glb.streams.count; i++) {
        const stream *own = &glb.streams.items[i];
        going = ug_file_write(&file, own->data, (size_t)stream_size(own))
             && ug_file_write(&file, "\0\0\0", padding(stream_size(own)));
    }
    return ug_file_end(&file);
}
