/* A small picture that is painted on the CPU and laid over the scene. */
#pragma once

#include <undergrowth/runtime.h>

enum { OVERLAY_WIDTH = 480, OVERLAY_HEIGHT = 270 };

typedef struct overlay {
    ug_color pixels[OVERLAY_HEIGHT][OVERLAY_WIDTH];
    int width; /* This many columns are in use. In stereo, each eye has half. */
    unsigned program, texture, no_vertices;
} overlay;

/* Creates the overlay's OpenGL objects in the current context. They end with that context. */
void overlay_open(overlay *self);

/* These two paint a rectangle from its top left corner and a diamond around its centre, in pixels.
 * Whatever falls outside the overlay is clipped. */
void overlay_fill(overlay *self, int x, int y, int width, int height, ug_color color);
void overlay_diamond(overlay *self, int x, int y, int radius, ug_color color);

/* Paints outlined text with its top at y. `anchor` is 0 to put the text's left end at x, 1 for its
 * middle and 2 for its right end. */
void overlay_text(overlay *self, int x, int y, int anchor, ug_color color, const char *text);

/* Draws the overlay stretched over the viewport, and clears it for the next frame. */
void overlay_show(overlay *self);
