#include "render/textures.h"

#include <stdlib.h>

#define IDLE_FRAMES 600

typedef struct ug_gpu_maps {
    struct ug_gpu_maps *next;
    uint64_t id;
    GLuint names[2]; /* These are the colour map, and the relief map or 0. */
    uint32_t idle;
} ug_gpu_maps;

/* Scales alpha until `share` of the pixels pass the cut, so that far crowns do not thin out
 * (Castano, Computing Alpha Mipmaps, 2010). */
static void keep_coverage(ug_color *pixels, size_t count, double share)
{
    size_t histogram[256] = {0};
    for (size_t i = 0; i < count; i++) {
        histogram[pixels[i].a]++;
    }
    int cut = 255;
    for (size_t passed = histogram[cut]; cut > 1 && (double)passed < share * (double)count;) {
        passed += histogram[--cut];
    }
    for (size_t i = 0; cut < 128 && i < count; i++) {
        int alpha = pixels[i].a * 128 / cut;
        pixels[i].a = (uint8_t)(alpha < 255 ? alpha : 255);
    }
}

static bool thicken_mipmaps(const ug_image *image)
{
    size_t count = (size_t)image->width * image->height;
    size_t solid = 0;
    for (size_t i = 0; i < count; i++) {
        solid += image->pixels[i].a >= 128;
    }
    ug_color *pixels = calloc(count + 1, sizeof *pixels);
    if (!pixels) {
        return false;
    }
    GLsizei width = (GLsizei)image->width;
    GLsizei height = (GLsizei)image->height;
    for (GLint level = 1; width > 1 || height > 1; level++) {
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
        glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        keep_coverage(pixels, (size_t)width * (size_t)height, (double)solid / (double)count);
        glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE,
                        pixels);
    }
    free(pixels);
    return true;
}

static GLuint send(const ug_image *image, GLint format)
{
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, format, (GLsizei)image->width, (GLsizei)image->height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, image->pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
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
    const GLuint name = send(&packed, GL_RGBA8);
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
        gpu->names[0] = send(&maps->color, GL_SRGB8_ALPHA8);
        sent = (gpu->names[1] || !maps->normal.pixels)
            && (!(material->flags & UG_MATERIAL_CUTOUT) || thicken_mipmaps(&maps->color));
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
