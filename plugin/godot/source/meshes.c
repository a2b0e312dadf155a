/* Vertices are packed here as Godot keeps them on the GPU, which spares the frame a copy of each
 * array and a slower conversion. Scene files hold meshes in this same form, version 2 of the
 * surface format, so later versions of Godot go on reading it. */
#include "meshes.h"

#include "uploads.h"

#include <math.h>
#include <string.h>

/* These are bits of Godot's Mesh.ArrayFormat. */
enum { VERTEX = 1, NORMAL = 2, TANGENT = 4, COLOR = 8, UV = 16, UV2 = 32, INDEX = 1 << 12 };
#define FORMAT_VERSION_2 ((int64_t)1 << 35)

#define PRIMITIVE_TRIANGLES 3
#define MOST_SHORT_VERTICES 65536 /* Up to this many vertices, indices have 16 bits. */

/* Maps a direction to the unit square by octahedral encoding. */
static ug_vec2 to_square(float x, float y, float z)
{
    const float half = 0.5F / (fabsf(x) + fabsf(y) + fabsf(z) + 1e-20F);
    x *= half;
    y *= half;
    return z >= 0 ? (ug_vec2){0.5F + x, 0.5F + y}
                  : (ug_vec2){0.5F + copysignf(0.5F - fabsf(y), x),
                              0.5F + copysignf(0.5F - fabsf(x), y)};
}

static uint16_t to_short(float share)
{
    return (uint16_t)(share * 65535 + 0.5F);
}

/* A tangent's handedness picks the half of the square. */
static void pack_frame(const ug_section *section, uint32_t vertex, uint16_t packed[4])
{
    const ug_vec3 n = section->normals[vertex];
    const ug_vec4 t = section->tangents       ? section->tangents[vertex]
                    : fabsf(n.x) > fabsf(n.y) ? (ug_vec4){n.z, 0, -n.x, 1}
                                              : (ug_vec4){0, -n.z, n.y, 1};
    const ug_vec2 normal = to_square(n.x, n.y, n.z), tangent = to_square(t.x, t.y, t.z);
    const float least = 1.0F / 32767, rise = 0.5F * (tangent.y > least ? tangent.y : least);
    packed[0] = to_short(normal.x);
    packed[1] = to_short(normal.y);
    packed[2] = to_short(tangent.x);
    packed[3] = to_short(0.5F + copysignf(rise, t.w));
    /* Godot takes this corner as the sign of a compressed mesh. The next means the same. */
    packed[2] = packed[2] == 0 && packed[3] == UINT16_MAX ? UINT16_MAX : packed[2];
}

/* All positions come first, and then each vertex's normal and tangent. */
static gd_value pack_vertices(const ug_section *section)
{
    const size_t count = section->vertex_count;
    void *bytes;
    const gd_value array = gd_packed(GD_TYPE(PACKED_BYTE_ARRAY),
                                     count * (sizeof(ug_vec3) + 4 * sizeof(uint16_t)), &bytes);
    uint16_t *frames = (uint16_t *)((ug_vec3 *)bytes + count);
    memcpy(bytes, section->positions, count * sizeof(ug_vec3));
    for (uint32_t i = 0; i < count; i++) {
        pack_frame(section, i, &frames[4 * (size_t)i]);
    }
    return array;
}

static gd_value pack_attributes(const ug_section *section, bool has_colors)
{
    const size_t uv0_at = has_colors ? sizeof(ug_color) : 0;
    const size_t uv1_at = uv0_at + (section->uv0 ? sizeof(ug_vec2) : 0);
    const size_t stride = uv1_at + (section->uv1 ? sizeof(ug_vec2) : 0);
    void *bytes;
    const gd_value array =
        gd_packed(GD_TYPE(PACKED_BYTE_ARRAY), section->vertex_count * stride, &bytes);
    for (size_t i = 0; stride > 0 && i < section->vertex_count; i++) {
        uint8_t *vertex = (uint8_t *)bytes + i * stride;
        if (has_colors) {
            *(ug_color *)vertex = section->colors ? section->colors[i] : (ug_color){0};
        }
        if (section->uv0) {
            *(ug_vec2 *)(vertex + uv0_at) = section->uv0[i];
        }
        if (section->uv1) {
            *(ug_vec2 *)(vertex + uv1_at) = section->uv1[i];
        }
    }
    return array;
}

/* Godot's front faces are wound clockwise, so each triangle is written backward. */
static gd_value pack_indices(const ug_section *section)
{
    const bool is_short = section->vertex_count <= MOST_SHORT_VERTICES;
    void *bytes;
    const gd_value array = gd_packed(GD_TYPE(PACKED_BYTE_ARRAY),
                                     (size_t)section->index_count * (is_short ? 2 : 4), &bytes);
    for (size_t first = 0; first < section->index_count; first += 3) {
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t index = section->indices[first + 2 - corner];
            if (is_short) {
                ((uint16_t *)bytes)[first + corner] = (uint16_t)index;
            } else {
                ((uint32_t *)bytes)[first + corner] = index;
            }
        }
    }
    return array;
}

static ug_bounds bounds_of(const ug_section *section)
{
    ug_vec3 low = section->positions[0], high = low;
    for (uint32_t i = 1; i < section->vertex_count; i++) {
        const ug_vec3 p = section->positions[i];
        low = (ug_vec3){p.x < low.x ? p.x : low.x, p.y < low.y ? p.y : low.y,
                        p.z < low.z ? p.z : low.z};
        high = (ug_vec3){p.x > high.x ? p.x : high.x, p.y > high.y ? p.y : high.y,
                         p.z > high.z ? p.z : high.z};
    }
    return (ug_bounds){low, high};
}

static gd_value pack_surface(const ug_section *section, gd_value material, bool needs_colors)
{
    const bool has_colors = section->colors || needs_colors;
    const gd_value surface = gd_empty(GD_TYPE(DICTIONARY));
    gd_set(surface, "format",
           gd_int(FORMAT_VERSION_2 | VERTEX | NORMAL | TANGENT | INDEX | (has_colors ? COLOR : 0)
                  | (section->uv0 ? UV : 0) | (section->uv1 ? UV2 : 0)));
    gd_set(surface, "primitive", gd_int(PRIMITIVE_TRIANGLES));
    gd_set(surface, "aabb", gd_box(bounds_of(section)));
    gd_set(surface, "vertex_count", gd_int(section->vertex_count));
    gd_set(surface, "vertex_data", pack_vertices(section));
    gd_set(surface, "attribute_data", pack_attributes(section, has_colors));
    gd_set(surface, "index_count", gd_int(section->index_count));
    gd_set(surface, "index_data", pack_indices(section));
    gd_set(surface, "material", material);
    gd_set(surface, "name", gd_call(material, "get_name"));
    return surface;
}

static void upload_mesh(const gd_upload *upload)
{
    const ug_section *sections = upload->source;
    const gd_value surfaces = gd_empty(GD_TYPE(ARRAY));
    for (int64_t i = 0; i < gd_size(&upload->materials); i++) {
        const gd_value material = gd_at(&upload->materials, i);
        if (sections[i].index_count > 0) {
            const bool has_shader =
                gd_to_bool(GD_CALL(material, "is_class", gd_text("ShaderMaterial")));
            gd_append(surfaces, pack_surface(&sections[i], material, has_shader));
        }
    }
    gd_set(&upload->resource, "_surfaces", surfaces);
}

gd_value gd_queue_mesh(const ug_result *result, const ug_section *sections, gd_value materials)
{
    bool has_triangles = false;
    for (int64_t i = gd_size(materials); i-- > 0;) {
        has_triangles |= sections[i].index_count > 0;
    }
    if (!has_triangles) {
        return gd_nil;
    }
    const gd_upload upload = {upload_mesh, sections, .result = ug_result_retain(result)};
    return gd_queue_upload(upload, gd_new("ArrayMesh"), materials);
}
