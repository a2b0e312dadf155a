/* Image files, through stb. All results are in scratch memory. */
#pragma once

#include "core/text.h"

/* What a property of type UG_IMAGE points at. */
typedef struct ug_image_file {
    ug_image image;
    const char *path;
} ug_image_file;

/* PNG, JPEG, TGA or BMP, of any depth, as 8-bit RGBA. `name` is for messages. NULL on failure. */
const ug_image *ug_image_decode(ug_build *build, ug_location where, const char *name,
                                const void *bytes, size_t size);
const ug_image *ug_image_load(ug_build *build, ug_location where, const char *path);

bool ug_image_encode_png(ug_build *build, const ug_image *image, ug_text *png);
