#pragma once

#include <stdbool.h>

bool ug_stb_measure(const void *bytes, int size, int *width, int *height);

/* RGBA pixels to free(), or NULL. */
void *ug_stb_decode(const void *bytes, int size, int *width, int *height);
bool ug_stb_encode(void (*write)(void *, void *, int), void *user, int width, int height,
                   const void *pixels);
