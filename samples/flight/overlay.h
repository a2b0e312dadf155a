/* A small picture that is painted on the CPU and laid over the scene. */
#pragma once

#include <undergrowth/runtime.h>

enum { OVERLAY_WIDTH = 480, OVERLAY_HEIGHT = 270 };

typedef struct overlay {
    ug_color pixels[OVERLAY_HEIGHT][OVERLAY_WIDTH];
    int width; /* in use: half of it for one eye */
    unsigned program, texture, no_vertices;
} overlay;

/* Needs a current context, with which its objects end. */
void overlay_open(overlay *self);

void overlay_fill(overlay *self, int x, int y, int width, int height, ug_color color);
void overlay_diamond(overlay *self, int x, int y, int radius, ug_color color);

/* `anchor` is 0 for the text's left end at x, 1 for its middle and 2 for its right end. */
void overlay_text(overlay *self, int x, int y, int anchor, ug_color color, const char *text);

/* Stretches it over the viewport, and clears it. */
void overlay_show(overlay *self);
