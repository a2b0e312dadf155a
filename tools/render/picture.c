#include "common/host_files.h"
#include "render/survey.h"

#include <epoxy/gl.h>
#include <errno.h>
#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define JPEG_QUALITY 82

/* Up to this many pixels, a picture is drawn at twice its size, which keeps thin twigs whole. */
#define SUPERSAMPLED_PIXELS (1280 * 720)

/* Averages squares of `scale` pixels a side. OpenGL's first row is the bottom one. */
static void shrink(const uint8_t *drawn, uint32_t scale, const ug_picture *picture)
{
    size_t stride = (size_t)picture->width * scale * 4;
    uint8_t *out = picture->pixels;
    for (size_t y = picture->height; y-- > 0;) {
        for (size_t i = 0; i < (size_t)picture->width * 3; i++) {
            const uint8_t *first = drawn + y * scale * stride + i / 3 * scale * 4 + i % 3;
            const uint8_t *last = first + (scale - 1) * stride;
            *out++ = (first[0] + first[(scale - 1) * 4] + last[0] + last[(scale - 1) * 4] + 2) / 4;
        }
    }
}

bool ug_picture_take(ug_renderer *renderer, const ug_world *world, const ug_draw_options *options,
                     ug_picture *picture, ug_error *error)
{
    *picture = (ug_picture){calloc((size_t)options->width * options->height, 3), options->width,
                            options->height};
    ug_draw_options own = *options;
    uint32_t scale = (uint64_t)own.width * own.height <= SUPERSAMPLED_PIXELS ? 2 : 1;
    own.width *= scale;
    own.height *= scale;
    uint8_t *rgba = picture->pixels ? calloc((size_t)own.width * own.height, 4) : NULL;
    if (!rgba) {
        free(picture->pixels);
        *picture = (ug_picture){0};
        return ug_render_no_memory(error);
    }
    GLuint color;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, (GLsizei)own.width, (GLsizei)own.height);
    glGenFramebuffers(1, &own.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, own.framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    bool drawn = ug_renderer_draw(renderer, world, &own, error);
    if (drawn) {
        glReadPixels(0, 0, (GLsizei)own.width, (GLsizei)own.height, GL_RGBA, GL_UNSIGNED_BYTE,
                     rgba);
        shrink(rgba, scale, picture);
    } else {
        free(picture->pixels);
        *picture = (ug_picture){0};
    }
    glDeleteFramebuffers(1, &own.framebuffer);
    glDeleteRenderbuffers(1, &color);
    free(rgba);
    return drawn;
}

static void write_bytes(void *stream, void *data, int size)
{
    fwrite(data, 1, (size_t)size, stream);
}

static bool write_picture(const ug_picture *picture, FILE *stream, bool jpeg)
{
    return (jpeg ? stbi_write_jpg_to_func : stbi_write_png_to_func)(
        write_bytes, stream, (int)picture->width, (int)picture->height, 3, picture->pixels,
        jpeg ? JPEG_QUALITY : 0);
}

bool ug_picture_save(const ug_picture *picture, const char *path, ug_error *error)
{
    const char *ending = strrchr(path, '.');
    bool jpeg = ending && strcasecmp(ending, ".jpg") == 0;
    host_writer writer;
    bool saved = host_begin_file(&writer, path)
              && host_end_file(&writer, write_picture(picture, writer.stream, jpeg));
    if (!saved) {
        ug_render_report(error, UG_ERROR_FILE,
                         "%s: cannot write the file: %s; check that its folder exists, may be "
                         "written to and has room",
                         path, strerror(errno));
    }
    return saved;
}
