#include "render/textures.h"

#include <stdlib.h>

#define IDLE_FRAMES 600

typedef struct ug_gpu_maps {
    struct ug_gpu_maps *next;
    uint64_t id;
    GLuint names[2]; /* These are the colour map, and the relief map or 0. */
    uint32_t idle;
} ug_gpu_maps;

/* Uploads an image with its mipmaps. `flags` are ug_mipmap_flags. Returns 0 if memory runs out. */
static GLuint send(const ug_image *image, uint32_t flags)
{
    const size_t count = ug_make_mipmaps(image, flags, NULL);
    ug_color *pixels = malloc(count * sizeof *pixels);
    if (!pixels) {
        return 0;
    }
    ug_make_mipmaps(image, flags, pixels);
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    GLsizei width = (GLsizei)image->width, height = (GLsizei)image->height;
    GLint level = 0;
    for (size_t sent = 0; sent < count; level++) {
        glTexImage2D(GL_TEXTURE_2D, level, flags & UG_MIPMAP_SRGB ? GL_SRGB8_ALPHA8 : GL_RGBA8,
                     width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels + sent);
        sent += (size_t)width * (size_t)height;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    free(pixels);
    return name;
}

/* Uploads the relief map, which packs a normal's X and Y with roughness and occlusion, because a
 * terrain would run out of texture units with a third map. Returns 0 if memory runs out. */
static GLuint send_relief(const ug_maps *maps)
{
    const ug_image *normal = &maps->normal, *orm = ug_maps_orm(maps);
    ug_image packed = {calloc((size_t)normal->width * normal->height, sizeof(ug_color)),
                       normal->width, normal->height};
    if (!packed.pixels) {
        return 0;
    }
    for (size_t y = 0; y < packed.height; y++) {
        for (size_t x = 0; x < packed.width; x++) {
            const ug_color tilt = normal->pixels[y * packed.width + x];
            const ug_color wear = orm ? orm->pixels[y * orm->height / packed.height * orm->width
                                                    + x * orm->width / packed.width]
                                      : (ug_color){255, 255, 255, 255};
            packed.pixels[y * packed.width + x] = (ug_color){tilt.r, tilt.g, wear.g, wear.r};
        }
    }
    const GLuint name = send(&packed, 0);
    free(packed.pixels);
    return name;
}

static ug_gpu_maps *create(ug_textures *textures, const ug_material *material, ug_error *error)
{
    textures->runtime = textures->runtime ? textures->runtime : ug_runtime_create(NULL, error);
    const ug_maps *maps =
        textures->runtime ? ug_bake_maps(textures->runtime, material, error) : NULL;
    if (!maps) {
        return NULL;
    }
    ug_gpu_maps *gpu = malloc(sizeof *gpu);
    bool sent = gpu != NULL;
    if (gpu) {
        *gpu = (ug_gpu_maps){.next = textures->list, .id = material->texture_id};
        textures->list = gpu;
        gpu->names[1] = maps->normal.pixels ? send_relief(maps) : 0;
        const bool is_cutout = material->flags & UG_MATERIAL_CUTOUT;
        gpu->names[0] = send(&maps->color, UG_MIPMAP_SRGB | (is_cutout ? UG_MIPMAP_CUTOUT : 0));
        sent = gpu->names[0] && (gpu->names[1] || !maps->normal.pixels);
    }
    ug_maps_release(maps);
    if (!sent) {
        (void)ug_render_no_memory(error);
    }
    return sent ? gpu : NULL;
}

bool ug_textures_bind(ug_textures *textures, const ug_material *material, GLenum unit,
                      bool *has_normals, ug_error *error)
{
    ug_gpu_maps *gpu = textures->list;
    while (gpu && gpu->id != material->texture_id) {
        gpu = gpu->next;
    }
    glActiveTexture(GL_TEXTURE0 + unit);
    gpu = gpu ? gpu : create(textures, material, error);
    if (gpu) {
        gpu->idle = 0;
        *has_normals = gpu->names[1] != 0;
        glBindTexture(GL_TEXTURE_2D, gpu->names[0]);
        glActiveTexture(GL_TEXTURE0 + unit + 1);
        glBindTexture(GL_TEXTURE_2D, gpu->names[1]);
    }
    glActiveTexture(GL_TEXTURE0);
    return gpu != NULL;
}

static void drop_idle(ug_gpu_maps **list, uint32_t frames)
{
    while (*list) {
        ug_gpu_maps *gpu = *list;
        if (gpu->idle++ < frames) {
            list = &gpu->next;
        } else {
            *list = gpu->next;
            glDeleteTextures(2, gpu->names);
            free(gpu);
        }
    }
}

void ug_textures_age(ug_textures *textures)
{
    drop_idle(&textures->list, IDLE_FRAMES);
}

void ug_textures_destroy(ug_textures *textures)
{
    drop_idle(&textures->list, 0);
    ug_runtime_destroy(textures->runtime);
}
