/* Paints the overlay's pixels, and draws them with one triangle that covers the screen. */
#include "overlay.h"

#include <epoxy/gl.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_easy_font.h>

void overlay_open(overlay *self)
{
    static const char *const sources[2] = {
        "#version 330 core\nout vec2 uv; void main() { uv = vec2(gl_VertexID & 1, gl_VertexID >> "
        "1) * 2.0;"
        "gl_Position = vec4(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0); }",
        "#version 330 core\nin vec2 uv; out vec4 pixel; uniform sampler2D map;"
        "void main() { pixel = texture(map, uv); }"};
    self->program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(self->program, shader);
    }
    glLinkProgram(self->program);
    glGenTextures(1, &self->texture);
    glGenVertexArrays(1, &self->no_vertices);
}

void overlay_fill(overlay *self, int x, int y, int width, int height, ug_color color)
{
    for (int row = y < 0 ? 0 : y; row < y + height && row < OVERLAY_HEIGHT; row++) {
        for (int column = x < 0 ? 0 : x; column < x + width && column < self->width; column++) {
            self->pixels[row][column] = color;
        }
    }
}

void overlay_diamond(overlay *self, int x, int y, int radius, ug_color color)
{
    for (int row = -radius; row <= radius; row++) {
        const int half = radius - abs(row);
        overlay_fill(self, x - half, y + row, 2 * half + 1, 1, color);
    }
}

void overlay_text(overlay *self, int x, int y, int anchor, ug_color color, const char *text)
{
    static float quads[1024][4][4];
    const int left = x - anchor * stb_easy_font_width((char *)text) / 2;
    const int count =
        stb_easy_font_print((float)left, (float)y, (char *)text, NULL, quads, sizeof quads);
    for (int edge = 1; edge >= 0; edge--) {
        for (int i = 0; i < count; i++) {
            const float *from = quads[i][0], *to = quads[i][2];
            overlay_fill(self, (int)from[0] - edge, (int)from[1] - edge,
                         (int)(to[0] - from[0]) + 2 * edge, (int)(to[1] - from[1]) + 2 * edge,
                         edge ? (ug_color){0, 0, 0, 200} : color);
        }
    }
}

void overlay_show(overlay *self)
{
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, self->texture);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, OVERLAY_WIDTH);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, self->width, OVERLAY_HEIGHT, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, self->pixels);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glUseProgram(self->program);
    glBindVertexArray(self->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    memset(self->pixels, 0, sizeof self->pixels);
}
