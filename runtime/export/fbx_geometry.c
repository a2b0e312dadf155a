/* An FBX geometry has one list of vertices, and layers that each give an attribute to all of them.
 * So the parts of a mesh are joined, and one that lacks an attribute gets a harmless value. */
#include "export/fbx_geometry.h"

#include "core/vec.h"
#include "export/material_files.h"

enum { UV_SETS = 4 };

static const char *const uv_names[UV_SETS] = {UG_FBX_TEXTURE_UVS, "wind_pivot", "wind_sway",
                                              "wind_flutter"};

typedef struct geometry {
    ug_fbx *fbx;
    const ug_scene_part *parts;
    uint32_t part_count;
    size_t vertex_count, index_count;
    uint32_t uv_set_count;
    bool has_tangents;
} geometry;

typedef ug_vec3 vertex_attribute(const ug_section *section, uint32_t vertex);

static const ug_vec2 *uv_set(const ug_scene_part *part, uint32_t set)
{
    return set == 0 ? part->section.uv0 : set == 1 ? part->section.uv1 : part->wind[set - 2];
}

/* Returns how many vertices a part adds. The layers of an untextured terrain use those of the part
 * before them. */
static uint32_t added_vertices(const geometry *self, uint32_t index)
{
    const ug_scene_part *part = &self->parts[index];
    bool shares = index > 0 && part[-1].section.positions == part->section.positions
               && part[-1].section.vertex_count == part->section.vertex_count
               && part[-1].section.normals == part->section.normals
               && part[-1].section.tangents == part->section.tangents;
    for (uint32_t set = 0; shares && set < UV_SETS; set++) {
        shares = uv_set(part - 1, set) == uv_set(part, set);
    }
    return shares ? 0 : part->section.vertex_count;
}

static ug_vec3 position_of(const ug_section *section, uint32_t vertex)
{
    return section->positions[vertex];
}

static ug_vec3 normal_of(const ug_section *section, uint32_t vertex)
{
    return section->normals[vertex];
}

static ug_vec3 tangent_of(const ug_section *section, uint32_t vertex)
{
    const ug_vec4 *tangents = section->tangents;
    return tangents ? ug_v3(tangents[vertex].x, tangents[vertex].y, tangents[vertex].z)
                    : ug_perpendicular(section->normals[vertex]);
}

/* This points up the image, which is toward +V in the file. */
static ug_vec3 binormal_of(const ug_section *section, uint32_t vertex)
{
    return ug_scale(ug_cross(section->normals[vertex], tangent_of(section, vertex)),
                    section->tangents ? section->tangents[vertex].w : 1);
}

static void put_vectors(const geometry *self, const char *name, vertex_attribute *attribute)
{
    ug_fbx_array(self->fbx, name, 'd', 3 * self->vertex_count);
    for (uint32_t i = 0; i < self->part_count; i++) {
        for (uint32_t j = 0, count = added_vertices(self, i); j < count; j++) {
            ug_fbx_vector_items(self->fbx, attribute(&self->parts[i].section, j));
        }
    }
}

/* With `ends_polygons`, the last index of each triangle is complemented, as FBX marks it. */
static void put_indices(const geometry *self, const char *name, bool ends_polygons)
{
    ug_fbx_array(self->fbx, name, 'i', self->index_count);
    for (uint32_t i = 0, end = 0; i < self->part_count; i++) {
        const ug_section *section = &self->parts[i].section;
        end += added_vertices(self, i);
        for (uint32_t j = 0; j < section->index_count; j++) {
            const int32_t index = (int32_t)(end - section->vertex_count + section->indices[j]);
            ug_fbx_integer_item(self->fbx, ends_polygons && j % 3 == 2 ? ~index : index);
        }
    }
}

static void open_element(ug_fbx *fbx, const char *type, uint32_t index, const char *name,
                         const char *mapping, const char *reference)
{
    ug_fbx_open(fbx, type, "I", (int)index);
    ug_fbx_put(fbx, "Version", "I", 101);
    ug_fbx_put(fbx, "Name", "S", name);
    ug_fbx_put(fbx, "MappingInformationType", "S", mapping);
    ug_fbx_put(fbx, "ReferenceInformationType", "S", reference);
}

static void put_directions(const geometry *self, const char *type, const char *array,
                           vertex_attribute *attribute)
{
    /* Tangents are named after the UVs that they follow. */
    open_element(self->fbx, type, 0, attribute == normal_of ? "" : UG_FBX_TEXTURE_UVS, "ByVertice",
                 "Direct");
    put_vectors(self, array, attribute);
    ug_fbx_close(self->fbx);
}

/* UVs go by the corner, as modelling programs write them, and V runs upward. */
static void put_uvs(const geometry *self, uint32_t set)
{
    open_element(self->fbx, "LayerElementUV", set, uv_names[set], "ByPolygonVertex",
                 "IndexToDirect");
    ug_fbx_array(self->fbx, "UV", 'd', 2 * self->vertex_count);
    for (uint32_t i = 0; i < self->part_count; i++) {
        const ug_vec2 *uvs = uv_set(&self->parts[i], set);
        for (uint32_t j = 0, count = added_vertices(self, i); j < count; j++) {
            ug_fbx_double_item(self->fbx, uvs ? uvs[j].x : 0);
            ug_fbx_double_item(self->fbx, uvs ? 1 - (double)uvs[j].y : 0);
        }
    }
    put_indices(self, "UVIndex", false);
    ug_fbx_close(self->fbx);
}

/* Hard edges are split already, so one smoothing group serves. Unreal warns if there is none. */
static void put_smoothing(const geometry *self)
{
    ug_fbx_open(self->fbx, "LayerElementSmoothing", "I", 0);
    ug_fbx_put(self->fbx, "Version", "I", 102);
    ug_fbx_put(self->fbx, "Name", "S", "");
    ug_fbx_put(self->fbx, "MappingInformationType", "S", "ByPolygon");
    ug_fbx_put(self->fbx, "ReferenceInformationType", "S", "Direct");
    ug_fbx_array(self->fbx, "Smoothing", 'i', self->index_count / 3);
    for (size_t i = 0; i < self->index_count / 3; i++) {
        ug_fbx_integer_item(self->fbx, 1);
    }
    ug_fbx_close(self->fbx);
}

bool ug_fbx_opens_slot(const ug_scene_part *parts, uint32_t index)
{
    uint32_t first = 0;
    while (parts[first].section.material != parts[index].section.material) {
        first++;
    }
    return first == index && parts[index].section.material != UG_SCENE_NONE;
}

static void put_material_slots(const geometry *self)
{
    open_element(self->fbx, "LayerElementMaterial", 0, "", "ByPolygon", "IndexToDirect");
    ug_fbx_array(self->fbx, "Materials", 'i', self->index_count / 3);
    for (uint32_t i = 0; i < self->part_count; i++) {
        const ug_section *section = &self->parts[i].section;
        int32_t slot = 0;
        for (uint32_t j = 0; self->parts[j].section.material != section->material; j++) {
            slot += ug_fbx_opens_slot(self->parts, j);
        }
        for (uint32_t j = 0; j < section->index_count / 3; j++) {
            ug_fbx_integer_item(self->fbx, slot);
        }
    }
    ug_fbx_close(self->fbx);
}

/* A layer lists at most one element of each type, so each further set of UVs needs its own. */
static void put_layer(const geometry *self, uint32_t layer)
{
    const struct {
        const char *type;
        bool is_present;
    } elements[] = {{"LayerElementNormal", layer == 0},
                    {"LayerElementBinormal", layer == 0 && self->has_tangents},
                    {"LayerElementTangent", layer == 0 && self->has_tangents},
                    {"LayerElementSmoothing", layer == 0},
                    {"LayerElementMaterial", layer == 0},
                    {"LayerElementUV", layer < self->uv_set_count}};
    ug_fbx_open(self->fbx, "Layer", "I", (int)layer);
    ug_fbx_put(self->fbx, "Version", "I", 100);
    for (size_t i = 0; i < UG_COUNT(elements); i++) {
        if (elements[i].is_present) {
            ug_fbx_open(self->fbx, "LayerElement", "");
            ug_fbx_put(self->fbx, "Type", "S", elements[i].type);
            ug_fbx_put(self->fbx, "TypedIndex", "I", (int)layer);
            ug_fbx_close(self->fbx);
        }
    }
    ug_fbx_close(self->fbx);
}

static void put_layers(const geometry *self)
{
    put_directions(self, "LayerElementNormal", "Normals", normal_of);
    if (self->has_tangents) {
        put_directions(self, "LayerElementBinormal", "Binormals", binormal_of);
        put_directions(self, "LayerElementTangent", "Tangents", tangent_of);
    }
    put_smoothing(self);
    put_material_slots(self);
    for (uint32_t set = 0; set < self->uv_set_count; set++) {
        put_uvs(self, set);
    }
    for (uint32_t layer = 0; layer < UG_MAX(self->uv_set_count, 1); layer++) {
        put_layer(self, layer);
    }
}

void ug_fbx_put_geometry(ug_fbx *fbx, int64_t id, const ug_scene *scene, const ug_scene_mesh *mesh)
{
    geometry self = {
        .fbx = fbx, .parts = &scene->parts.items[mesh->first_part], .part_count = mesh->part_count};
    for (uint32_t i = 0; i < self.part_count; i++) {
        const ug_scene_part *part = &self.parts[i];
        self.vertex_count += added_vertices(&self, i);
        self.index_count += part->section.index_count;
        self.has_tangents |= part->section.tangents != NULL;
        for (uint32_t set = self.uv_set_count; set < UV_SETS; set++) {
            self.uv_set_count = uv_set(part, set) ? set + 1 : self.uv_set_count;
        }
    }
    ug_fbx_open(fbx, "Geometry", "LNS", id, ug_single_word(fbx->build, mesh->name), "Geometry",
                "Mesh");
    ug_fbx_put(fbx, "GeometryVersion", "I", 124);
    put_vectors(&self, "Vertices", position_of);
    put_indices(&self, "PolygonVertexIndex", true);
    /* A collider has no material, and only positions. */
    if (self.parts->section.material != UG_SCENE_NONE) {
        put_layers(&self);
    }
    ug_fbx_close(fbx);
}
