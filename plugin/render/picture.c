#include "survey.h"

#include <epoxy/gl.h>
#include <errno.h>
#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* OpenGL's first row is the bottom one. */
static void read_rows(const ug_picture *picture)
{
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    for (uint32_t y = 0; y < picture->height; y++) {
        glReadPixels(0, (GLint)(picture->height - 1 - y), (GLsizei)picture->width, 1, GL_RGB,
                     GL_UNSIGNED_BYTE, picture->pixels + (size_t)y * picture->width * 3);
    }
}

bool ug_picture_take(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                     ug_picture *picture, ug_error *error)
{
    *picture = (ug_picture){calloc((size_t)options->width * options->height, 3), options->width,
                            options->height};
    if (!picture->pixels) {
        return ug_render_no_memory(error);
    }
    ug_draw_options own = *options;
    GLuint color;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, (GLsizei)own.width, (GLsizei)own.height);
    glGenFramebuffers(1, &own.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, own.framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    bool drawn = ug_renderer_draw(renderer, world, &own, error);
    if (drawn) {
        read_rows(picture);
    } else {
        free(picture->pixels);
        *picture = (ug_picture){0};
    }
    glDeleteFramebuffers(1, &own.framebuffer);
    glDeleteRenderbuffers(1, &color);
    return drawn;
}

static void write_bytes(void *stream, void *data, int size)
{
    fwrite(data, 1, (size_t)size, stream);
}

static bool write_png(const ug_picture *picture, const char *path)
{
    FILE *stream = fopen(path, "wb");
    if (!stream) {
        return false;
    }
    bool whole = stbi_write_png_to_func(write_bytes, stream, (int)picture->width,
                                        (int)picture->height, 3, picture->pixels, 0)
              && !ferror(stream);
    return fclose(stream) == 0 && whole;
}

bool ug_picture_save(const ug_picture *picture, const char *path, ug_error *error)
{
    size_t size = strlen(path) + 32;
    char *partial = malloc(size);
    if (!partial) {
        return ug_render_no_memory(error);
    }
    snprintf(partial, size, "%s.%d.partial", path, (int)getpid());
    bool saved = write_png(picture, partial) && rename(partial, path) == 0;
    if (!saved) {
        ug_render_report(error, UG_ERROR_FILE,
                         "%s: cannot write the file: %s; check that its folder exists, may be "
                         "written to and has room",
                         path, strerror(errno));
        remove(partial);
    }
    free(partial);
    return saved;
}
