#include "render/targets.h"

#define SAMPLES 4 /* Every OpenGL 3.3 driver can multisample this much. */

static GLuint begin_framebuffer(void)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

static bool is_complete(void)
{
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

static GLuint attach_map(GLint format, GLsizei width, GLsizei height)
{
    bool is_depth = format == GL_DEPTH_COMPONENT24;
    GLuint map;
    glGenTextures(1, &map);
    glBindTexture(GL_TEXTURE_2D, map);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0,
                 is_depth ? GL_DEPTH_COMPONENT : GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                           GL_TEXTURE_2D, map, 0);
    return map;
}

static GLuint attach_samples(GLenum attachment, GLenum format, GLsizei width, GLsizei height)
{
    GLuint buffer;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, SAMPLES, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    return buffer;
}

static bool create(ug_targets *targets, GLsizei width, GLsizei height)
{
    targets->shadow = begin_framebuffer();
    targets->maps[UG_MAP_SHADOW] = attach_map(GL_DEPTH_COMPONENT24, UG_SHADOW_SIZE, UG_SHADOW_SIZE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    bool complete = is_complete();

    targets->multisampled = begin_framebuffer();
    targets->samples[0] = attach_samples(GL_COLOR_ATTACHMENT0, GL_RGBA8, width, height);
    targets->samples[1] = attach_samples(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, width, height);
    complete &= is_complete();

    targets->resolved = begin_framebuffer();
    targets->maps[UG_MAP_COLOR] = attach_map(GL_RGBA8, width, height);
    targets->maps[UG_MAP_DEPTH] = attach_map(GL_DEPTH_COMPONENT24, width, height);
    complete &= is_complete();

    targets->occlusion = begin_framebuffer();
    targets->maps[UG_MAP_OCCLUSION] = attach_map(GL_R8, width, height);
    return complete && is_complete();
}

bool ug_targets_prepare(ug_targets *targets, uint32_t width, uint32_t height, ug_error *error)
{
    if (!targets->shadow || targets->width != width || targets->height != height) {
        ug_targets_destroy(targets);
        if (!create(targets, (GLsizei)width, (GLsizei)height)) {
            ug_targets_destroy(targets);
            return ug_render_fail(error, UG_ERROR_UNSUPPORTED,
                                  "the graphics driver cannot draw %ux%u pixels; ask for fewer",
                                  width, height);
        }
        targets->width = width;
        targets->height = height;
    }
    for (int map = UG_MAP_COUNT - 1; map >= 0; map--) {
        glActiveTexture(GL_TEXTURE0 + map);
        glBindTexture(GL_TEXTURE_2D, targets->maps[map]);
    }
    return true;
}

void ug_targets_destroy(ug_targets *targets)
{
    glDeleteFramebuffers(4, (GLuint[]){targets->shadow, targets->multisampled, targets->resolved,
                                       targets->occlusion});
    glDeleteTextures(UG_MAP_COUNT, targets->maps);
    glDeleteRenderbuffers(2, targets->samples);
    *targets = (ug_targets){0};
}
