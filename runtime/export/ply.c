/* Binary PLY. It has no materials, so each vertex gets the sRGB colour that its material has there.
 * Values go to the file as they lie in memory, which takes a little-endian CPU. */
#include "asset/file.h"
#include "core/vec.h"
#include "export/flatten.h"
#include "material/texture.h"
#include "result/result.h"

#define FACE_SIZE (1 + 3 * sizeof(uint32_t))

typedef struct vertex {
    ug_vec3 position, normal;
    ug_vec2 uv;
    ug_color color;
} vertex;

typedef struct paint {
    ug_image image; /* This has no pixels if `mean` serves everywhere. */
    ug_color mean;
    bool is_cutout;
} paint;

typedef struct ply_writer {
    ug_build *build;
    paint *paints; /* There is one for each material. */
    UG_ARRAY(vertex) vertices;
    ug_text faces;
} ply_writer;

static bool is_cut_away(const paint *own, ug_color texel)
{
    return own->is_cutout && texel.a < 128;
}

static bool mix_paint(ug_build *build, const ug_shading *shading, paint *own)
{
    ug_map_set maps;
    if (!ug_material_maps(build, &shading->material, &maps)) {
        return false;
    }
    *own = (paint){.is_cutout = shading->material.flags & UG_MATERIAL_CUTOUT};
    uint64_t red = 0, green = 0, blue = 0, count = 0;
    for (size_t i = 0; maps.color.pixels && i < (size_t)maps.color.width * maps.color.height; i++) {
        const ug_color texel = maps.color.pixels[i];
        if (!is_cut_away(own, texel)) {
            red += texel.r;
            green += texel.g;
            blue += texel.b;
            count++;
        }
    }
    own->mean = ug_to_pixel(ug_srgb_from_linear(shading->material.color), shading->opacity);
    if (count > 0) {
        own->mean = (ug_color){(uint8_t)(red / count), (uint8_t)(green / count),
                               (uint8_t)(blue / count), own->mean.a};
    }
    /* A triplanar texture is far finer than the mesh, so samples of it would be mere noise. */
    own->image = shading->repeat > 0 ? (ug_image){0} : maps.color;
    return true;
}

/* The corners of a leaf's card lie outside the leaf, and get its mean colour. UVs wrap around. */
static ug_color color_at(const paint *own, const ug_vec2 *uv)
{
    const ug_image *image = &own->image;
    if (!image->pixels || !uv) {
        return own->mean;
    }
    const uint32_t x = (uint32_t)((uv->x - floorf(uv->x)) * (float)image->width) % image->width;
    const uint32_t y = (uint32_t)((uv->y - floorf(uv->y)) * (float)image->height) % image->height;
    const ug_color texel = image->pixels[(size_t)y * image->width + x];
    return is_cut_away(own, texel) ? own->mean : (ug_color){texel.r, texel.g, texel.b, own->mean.a};
}

static bool add_part(void *user, const ug_scene_node *node, const ug_section *section)
{
    (void)node;
    ply_writer *self = user;
    const uint32_t first = (uint32_t)self->vertices.count;
    if (section->vertex_count > INT32_MAX - first) {
        return ug_fail_in(self->build, UG_ERROR_LIMIT, (ug_location){0},
                          "there are too many vertices for a PLY; write a coarser level of detail");
    }
    bool going = true;
    for (uint32_t i = 0; going && i < section->vertex_count; i++) {
        const ug_vec2 *uv = section->uv0 ? &section->uv0[i] : NULL;
        const vertex added = {section->positions[i], section->normals[i],
                              uv ? (ug_vec2){uv->x, 1 - uv->y} : (ug_vec2){0, 0},
                              color_at(&self->paints[section->material], uv)};
        going = UG_PUSH(self->build, &self->vertices, added);
    }
    for (uint32_t i = 0; going && i < section->index_count; i += 3) {
        const uint32_t *own = &section->indices[i];
        const uint32_t corners[3] = {first + own[0], first + own[1], first + own[2]};
        going = ug_text_add(self->build, &self->faces, "\3", 1)
             && ug_text_add(self->build, &self->faces, (const char *)corners, sizeof corners);
    }
    return going;
}

bool ug_write_ply(ug_build *build, const ug_scene *scene)
{
    _Static_assert(sizeof(vertex) == 36, "A vertex must have the layout that the header states");
    ply_writer self = {.build = build, .paints = UG_SCRATCH(build, paint, scene->materials.count)};
    bool going = self.paints != NULL;
    for (size_t i = 0; going && i < scene->materials.count; i++) {
        going = mix_paint(build, scene->materials.items[i].shading, &self.paints[i]);
    }
    ug_text header = {0};
    ug_file_writer file;
    if (!going || !ug_flatten(build, scene, add_part, &self)
        || !ug_text_print(build, &header,
                          "ply\nformat binary_little_endian 1.0\ncomment Written by Undergrowth\n"
                          "element vertex %u\n"
                          "property float x\nproperty float y\nproperty float z\n"
                          "property float nx\nproperty float ny\nproperty float nz\n"
                          "property float s\nproperty float t\n"
                          "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                          "property uchar alpha\n"
                          "element face %llu\nproperty list uchar int vertex_indices\nend_header\n",
                          (unsigned)self.vertices.count,
                          (unsigned long long)(self.faces.count / FACE_SIZE))
        || !ug_file_begin(build, scene->options->path, &file)) {
        return false;
    }
    (void)(ug_file_write(&file, header.items, header.count)
           && ug_file_write(&file, self.vertices.items, self.vertices.count * sizeof(vertex))
           && ug_file_write(&file, self.faces.items, self.faces.count));
    return ug_file_end(&file);
}
