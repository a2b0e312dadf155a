/* Binary glTF 2.0. A section's arrays already have glTF's layout, so the JSON only points at them,
 * and they go to the file without a copy. That takes a little-endian CPU. */
#include "asset/file.h"
#include "asset/scene.h"
#include "core/json.h"
#include "core/text.h"
#include "core/vec.h"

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
/* Viewers would multiply COLOR_0 into the base colour, and COLOR_1 is invalid without it. */
static const layout colors = {"_COLOR", "VEC4", UNSIGNED_BYTE, 4};
static const layout tints = {"COLOR_0", "VEC4", UNSIGNED_BYTE, 4};
static const layout image_bytes = {"", "", UNSIGNED_BYTE, 1};

/* One accessor, and the buffer view of the same index. */
typedef struct stream {
    const layout *layout;
    const void *data;
    uint32_t count;
} stream;

typedef struct glb_writer {
    ug_build *build;
    ug_json json;
    ug_text text; /* It collects what `json` writes. */
    const ug_scene *scene;
    UG_ARRAY(stream) streams;
    uint64_t binary_size;
} glb_writer;

/* After a failure this does nothing, so the build is asked only once, when the JSON is complete. */
static void collect_text(void *user, const char *bytes, size_t length)
{
    glb_writer *glb = user;
    if (!ug_failed(glb->build)) {
        ug_text_add(glb->build, &glb->text, bytes, length);
    }
}

static uint64_t stream_size(const stream *own)
{
    return (uint64_t)own->count * own->layout->item_size;
}

static void put_vector(ug_json *json, const char *key, ug_vec3 v)
{
    ug_json_floats(json, key, (float[]){v.x, v.y, v.z}, 3);
}

static void put_range(ug_json *json, const char *key, uint32_t first, uint32_t count)
{
    if (count > 0) {
        ug_json_open(json, key, '[');
        for (uint32_t i = 0; i < count; i++) {
            ug_json_integer(json, NULL, first + i);
        }
        ug_json_close(json, ']');
    }
}

static void put_node(glb_writer *glb, size_t index)
{
    ug_json *json = &glb->json;
    const ug_scene_node *node = &glb->scene->nodes.items[index];
    ug_vec4 q = node->transform.rotation;
    ug_json_string(json, "name", node->name);
    if (ug_distance_squared(node->transform.position, ug_v3(0, 0, 0)) != 0) {
        put_vector(json, "translation", node->transform.position);
    }
    if (q.x != 0 || q.y != 0 || q.z != 0) {
        ug_json_floats(json, "rotation", (float[]){q.x, q.y, q.z, q.w}, 4);
    }
    if (ug_distance_squared(node->transform.scale, ug_v3(1, 1, 1)) != 0) {
        put_vector(json, "scale", node->transform.scale);
    }
    if (node->mesh != UG_NO_MESH) {
        ug_json_integer(json, "mesh", node->mesh);
    }
    put_range(json, "children", node->first_child, node->child_count);
    if (node->marker_kind) {
        ug_json_open(json, "extras", '{');
        ug_json_string(json, "kind", node->marker_kind);
        ug_json_string(json, "name", node->name); /* importers number repeated node names */
        ug_json_close(json, '}');
    }
}

static void put_map(ug_json *json, const char *key, uint32_t image)
{
    if (image != UG_NO_IMAGE) {
        ug_json_open(json, key, '{');
        ug_json_integer(json, "index", image);
        ug_json_close(json, '}');
    }
}

static void put_texture(glb_writer *glb, size_t index)
{
    ug_json_integer(&glb->json, "source", index);
}

/* Images' views follow those of the accessors. */
static void put_image(glb_writer *glb, size_t index)
{
    const ug_text *png = &glb->scene->images.items[index];
    ug_json_integer(&glb->json, "bufferView", glb->streams.count);
    ug_json_string(&glb->json, "mimeType", "image/png");
    (void)UG_PUSH(glb->build, &glb->streams,
                  (stream){&image_bytes, png->items, (uint32_t)png->count});
}

static uint32_t padding(uint64_t size)
{
    return (uint32_t)((4 - size % 4) % 4);
}

static void put_material(glb_writer *glb, size_t index)
{
    ug_json *json = &glb->json;
    const ug_material *material = glb->scene->materials.items[index];
    ug_scene_maps maps = glb->scene->maps.items[index];
    ug_vec3 color = material->texture ? ug_v3(1, 1, 1) : material->color;
    ug_json_string(json, "name", material->name);
    ug_json_open(json, "pbrMetallicRoughness", '{');
    ug_json_floats(
        json, "baseColorFactor",
        (float[]){UG_CLAMP(color.x, 0, 1), UG_CLAMP(color.y, 0, 1), UG_CLAMP(color.z, 0, 1), 1}, 4);
    ug_json_float(json, "metallicFactor", 0);
    ug_json_float(json, "roughnessFactor", UG_CLAMP(material->roughness, 0, 1));
    put_map(json, "baseColorTexture", maps.color);
    ug_json_close(json, '}');
    put_map(json, "normalTexture", maps.normal);
    if (material->flags & UG_MATERIAL_EMISSIVE) {
        ug_json_floats(json, "emissiveFactor", (float[]){color.x, color.y, color.z}, 3);
    }
    if (material->flags & UG_MATERIAL_CUTOUT) {
        ug_json_string(json, "alphaMode", "MASK");
    }
    if (material->flags & UG_MATERIAL_TWO_SIDED) {
        ug_json_bool(json, "doubleSided", true);
    }
}

static void put_stream(glb_writer *glb, const layout *kind, const void *data, uint32_t count)
{
    if (data && UG_PUSH(glb->build, &glb->streams, (stream){kind, data, count})) {
        ug_json_integer(&glb->json, kind->name, glb->streams.count - 1);
    }
}

static void put_mesh(glb_writer *glb, size_t index)
{
    ug_json *json = &glb->json;
    const ug_scene_mesh *mesh = &glb->scene->meshes.items[index];
    ug_json_string(json, "name", mesh->name);
    ug_json_open(json, "primitives", '[');
    for (uint32_t i = 0; i < mesh->part_count; i++) {
        const ug_scene_part *part = &glb->scene->parts.items[mesh->first_part + i];
        const ug_section *section = part->section;
        uint32_t count = section->vertex_count;
        ug_json_open(json, NULL, '{');
        ug_json_open(json, "attributes", '{');
        put_stream(glb, &positions, section->positions, count);
        put_stream(glb, &normals, section->normals, count);
        put_stream(glb, &tangents, section->tangents, count);
        /* glTF allows no second set without a first. */
        put_stream(glb, &first_uvs, section->uv0 ? section->uv0 : section->uv1, count);
        put_stream(glb, &second_uvs, section->uv1, count);
        put_stream(glb, &tints, part->tints, count);
        put_stream(glb, &colors, section->colors, count);
        ug_json_close(json, '}');
        put_stream(glb, &indices, section->indices, section->index_count);
        ug_json_integer(json, "material", part->material);
        ug_json_close(json, '}');
    }
    ug_json_close(json, ']');
}

static void put_accessor(glb_writer *glb, size_t index)
{
    ug_json *json = &glb->json;
    const stream *own = &glb->streams.items[index];
    ug_json_integer(json, "bufferView", index);
    ug_json_integer(json, "componentType", own->layout->component_type);
    ug_json_integer(json, "count", own->count);
    ug_json_string(json, "type", own->layout->type);
    if (own->layout == &colors || own->layout == &tints) {
        ug_json_bool(json, "normalized", true);
    }
    if (own->layout == &positions) {
        ug_bounds bounds = ug_bounds_of(own->data, own->count);
        put_vector(json, "min", bounds.min);
        put_vector(json, "max", bounds.max);
    }
}

static void put_view(glb_writer *glb, size_t index)
{
    const stream *own = &glb->streams.items[index];
    ug_json_integer(&glb->json, "buffer", 0);
    ug_json_integer(&glb->json, "byteOffset", glb->binary_size);
    ug_json_integer(&glb->json, "byteLength", stream_size(own));
    if (own->layout != &image_bytes) {
        ug_json_integer(&glb->json, "target",
                        own->layout == &indices ? INDEX_BUFFER : VERTEX_BUFFER);
    }
    glb->binary_size += stream_size(own) + padding(stream_size(own));
}

static void put_buffer(glb_writer *glb, size_t index)
{
    (void)index;
    ug_json_integer(&glb->json, "byteLength", glb->binary_size);
}

static void put_scene(glb_writer *glb, size_t index)
{
    (void)index;
    put_range(&glb->json, "nodes", 0, glb->scene->actor_count);
}

/* glTF allows no empty list. */
static void put_list(glb_writer *glb, const char *key, size_t count,
                     void (*put_members)(glb_writer *glb, size_t index))
{
    if (count == 0) {
        return;
    }
    ug_json_open(&glb->json, key, '[');
    for (size_t i = 0; i < count; i++) {
        ug_json_open(&glb->json, NULL, '{');
        put_members(glb, i);
        ug_json_close(&glb->json, '}');
    }
    ug_json_close(&glb->json, ']');
}

static bool compose_json(glb_writer *glb)
{
    ug_json *json = &glb->json;
    ug_json_open(json, NULL, '{');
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
    ug_json_close(json, '}');
    if (json->has_non_finite) {
        return ug_fail(glb->build, UG_ERROR_IMPOSSIBLE,
                       "a position or transform is infinite or NaN, and cannot be written; check "
                       "the sizes in the script");
    }
    return ug_text_add(glb->build, &glb->text, "   ", padding(glb->text.count))
        && !ug_failed(glb->build);
}

bool ug_write_glb(ug_build *build, const ug_scene *scene, const char *path)
{
    glb_writer glb = {.build = build, .json = {.sink = collect_text, .user = &glb}, .scene = scene};
    if (!compose_json(&glb)) {
        return false;
    }
    const ug_text *text = &glb.text;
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
