/* Keeps stb's decoding and encoding within the build's limits, and reports their failures. */
#include "asset/image.h"

#include "asset/file.h"
#include "asset/stb.h"
#include "material/texture.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SIDE 16384

const ug_image *ug_image_decode(ug_build *build, ug_location where, const char *name,
                                const void *bytes, size_t size)
{
    int width = 0;
    int height = 0;
    ug_image_file *file = UG_SCRATCH(build, ug_image_file, 1);
    bool is_valid = size <= INT32_MAX && ug_stb_measure(bytes, (int)size, &width, &height)
                 && width > 0 && width <= MAX_SIDE && height != 0 && height <= MAX_SIDE
                 && height >= -MAX_SIDE; /* it is negative in a top-down BMP */
    /* Allocating first holds the image to the memory limit. */
    if (!file
        || (is_valid
            && !ug_image_alloc(build, &file->image, (uint32_t)width, (uint32_t)abs(height)))) {
        return NULL;
    }
    void *pixels = is_valid ? ug_stb_decode(bytes, (int)size, &width, &height) : NULL;
    if (!pixels) {
        ug_report(build, UG_ERROR_FILE, where,
                  "cannot read the image '%s'; use a whole PNG, JPEG, TGA or BMP file of at most "
                  "%d pixels a side",
                  name, MAX_SIDE);
        return NULL;
    }
    memcpy(file->image.pixels, pixels, (size_t)file->image.width * file->image.height * 4);
    free(pixels);
    file->path = name;
    return &file->image;
}

const ug_image *ug_image_load(ug_build *build, ug_location where, const char *path)
{
    ug_bytes bytes;
    return ug_file_read(build, path, where, &bytes)
             ? ug_image_decode(build, where, path, bytes.data, bytes.size)
             : NULL;
}

typedef struct sink {
    ug_build *build;
    ug_text *png;
} sink;

static void collect(void *user, void *bytes, int size)
{
    const sink *to = user;
    ug_text_add(to->build, to->png, bytes, (size_t)size);
}

static bool is_opaque(const ug_image *image)
{
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        if (image->pixels[i].a != 255) {
            return false;
        }
    }
    return true;
}

bool ug_image_encode_png(ug_build *build, const ug_image *image, ug_text *png)
{
    const size_t count = (size_t)image->width * image->height;
    uint8_t *rgb = is_opaque(image) ? UG_SCRATCH(build, uint8_t, 3 * count) : NULL;
    for (size_t i = 0; rgb && i < count; i++) {
        memcpy(rgb + 3 * i, &image->pixels[i], 3);
    }
    sink to = {build, png};
    if (!ug_failed(build)
        && !ug_stb_encode(collect, &to, (int)image->width, (int)image->height, rgb ? 3 : 4,
                          rgb ? (const void *)rgb : image->pixels)) {
        ug_report_no_memory(build);
    }
    ug_scratch_free(build, rgb);
    return !ug_failed(build);
}
