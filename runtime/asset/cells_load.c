/* Turns an image into a flat grid of cells, and leaves .vox files to vox.c. */
#include "asset/cells_load.h"

#include "asset/file.h"
#include "asset/image.h"
#include "asset/vox.h"

static bool read_image(ug_build *build, ug_location where, const char *path, bool keeps_colors,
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
        const uint32_t color = keeps_colors ? rgb | (uint32_t)pixel.a << 24 : UINT32_MAX;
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

bool ug_cells_load(ug_build *build, ug_location where, const char *path, bool keeps_colors,
                   ug_cells *cells)
{
    if (!ug_ends_with(path, ".vox")) {
        return read_image(build, where, path, keeps_colors, cells);
    }
    ug_bytes bytes;
    return ug_file_read(build, path, where, &bytes)
        && ug_vox_decode(build, where, path, bytes.data, bytes.size, cells);
}
