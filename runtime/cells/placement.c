#include "cells/placement.h"

#include "asset/file.h"
#include "asset/image.h"
#include "asset/vox.h"

ug_cells_place ug_cells_centered(const ug_cells *cells, float cell_size)
{
    const float width = (float)cells->size[0], depth = (float)cells->size[cells->flat ? 1 : 2];
    return (ug_cells_place){{-0.5F * width * cell_size, 0, -0.5F * depth * cell_size}, cell_size};
}

static bool read_image(ug_build *build, ug_location where, const char *path, bool colored,
                       ug_cells *cells)
{
    const ug_image *image = ug_image_load(build, where, path);
    if (!image) {
        return false;
    }
    *cells = (ug_cells){.size = {image->width, image->height, 1}, .flat = true};
    if (!ug_check_voxels(build, ug_cells_count(cells))) {
        return false;
    }
    cells->kinds = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(cells));
    uint32_t known = 0;
    for (size_t i = 0; cells->kinds && i < ug_cells_count(cells); i++) {
        const ug_color pixel = image->pixels[i];
        const uint32_t rgb = pixel.r | (uint32_t)pixel.g << 8 | (uint32_t)pixel.b << 16;
        if (rgb == 0 || pixel.a == 0) {
            continue;
        }
        const uint32_t color = colored ? rgb | (uint32_t)pixel.a << 24 : UINT32_MAX;
        uint32_t kind = 1;
        while (kind <= known && cells->palette[kind] != color) {
            kind++;
        }
        if (kind > 255) {
            return ug_fail_in(build, UG_ERROR_FILE, where,
                              "'%s' has more than 255 colours besides black; use fewer", path);
        }
        known = UG_MAX(known, kind);
        cells->palette[kind] = color;
        cells->kinds[i] = (uint8_t)kind;
    }
    return cells->kinds != NULL;
}

static bool read_file(ug_build *build, const char *path, const void *field, bool colored,
                      ug_cells *cells)
{
    const ug_location where = ug_locate(build, field);
    if (!ug_ends_with(path, ".vox")) {
        return read_image(build, where, path, colored, cells);
    }
    ug_bytes bytes;
    return ug_file_read(build, path, where, &bytes)
        && ug_vox_decode(build, where, path, bytes.data, bytes.size, cells);
}

bool ug_cells_read(ug_build *build, const char *path, const void *field, ug_cells *cells)
{
    return read_file(build, path, field, true, cells);
}

bool ug_cells_read_shape(ug_build *build, const char *path, const void *field, ug_cells *cells)
{
    return read_file(build, path, field, false, cells);
}
