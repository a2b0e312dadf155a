/* Declares the few calls of stb_image and stb_image_write that the library uses. */
#pragma once

#include <stdbool.h>

/* Reads an image's size from its header. Returns false if the format is not known. */
bool ug_stb_measure(const void *bytes, int size, int *width, int *height);

/* Returns 8-bit RGBA pixels, which the caller must free(), or NULL on failure. */
void *ug_stb_decode(const void *bytes, int size, int *width, int *height);

/* Encodes RGB or RGBA pixels as a PNG, and passes `user`, the bytes and their number to `write`.
 * Returns false if memory runs out. */
bool ug_stb_encode(void (*write)(void *, void *, int), void *user, int width, int height,
                   int channels, const void *pixels);
