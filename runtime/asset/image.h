/* Reads and encodes image files through stb. All results are in scratch memory. */
#pragma once

#include "core/text.h"

/* A property of type UG_IMAGE points at the first member of this struct. */
typedef struct ug_image_file {
    ug_image image;
    const char *path;
} ug_image_file;

/* Decodes a PNG, JPEG, TGA or BMP of any depth to 8-bit RGBA. On failure it blames `where`,
 * calls the image `name`, and returns NULL. */
const ug_image *ug_image_decode(ug_build *build, ug_location where, const char *name,
                                const void *bytes, size_t size);

/* Reads a file through ug_file_read, and decodes it likewise. */
const ug_image *ug_image_load(ug_build *build, ug_location where, const char *path);

/* Appends the bytes of a PNG file to `png`. It has no alpha channel if every pixel is opaque. Any
 * thread may call this. */
bool ug_image_encode_png(ug_build *build, const ug_image *image, ug_text *png);
