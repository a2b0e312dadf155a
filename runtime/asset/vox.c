/* A .vox file has "VOX ", a version and a MAIN chunk that holds the other chunks. Each chunk
 * starts with its name, the length of its content and the length of its children. SIZE has a
 * model's three sides, XYZI its voxels at four bytes each, and RGBA the palette. All numbers are
 * little-endian. */
#include "asset/vox.h"

#include "asset/file.h"

#include <string.h>

#define MAX_SIDE 256
#define CHUNK_HEADER 12
#define PALETTE_BYTES 1024

static uint32_t read_word(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

/* Sets the palette that a file without one has: a colour cube, then ramps of red, green, blue
 * and grey. */
static void set_default_palette(uint32_t palette[256])
{
    static const uint32_t levels[] = {14, 13, 11, 10, 8, 7, 5, 4, 2, 1};
    static const uint32_t ramps[] = {0x11, 0x1100, 0x110000, 0x111111};
    for (uint32_t i = 0; i < 215; i++) {
        palette[1 + i] = UINT32_MAX - 0x33 * (i / 36 | (i / 6 % 6) << 8 | (i % 6) << 16);
    }
    for (uint32_t i = 0; i < 40; i++) {
        palette[216 + i] = 0xff000000U | ramps[i / 10] * levels[i % 10];
    }
}

typedef struct chunks {
    const uint8_t *size, *voxels, *palette;
    uint32_t voxel_count, model_count;
} chunks;

/* Finds the first model and the palette. Returns the words for what is wrong with the file, or
 * NULL if nothing is. */
static const char *find_chunks(const uint8_t *bytes, size_t size, chunks *found)
{
    if (size < 4 || memcmp(bytes, "VOX ", 4) != 0) {
        return "is not a MagicaVoxel file";
    }
    size_t at = 8 + CHUNK_HEADER;
    if (size < at || (uint64_t)read_word(bytes + 12) + read_word(bytes + 16) > size - at) {
        return "is cut short";
    }
    at += read_word(bytes + 12);
    const size_t end = at + read_word(bytes + 16);
    while (at < end) {
        const uint8_t *name = bytes + at;
        if (end - at < CHUNK_HEADER || read_word(name + 4) > end - at - CHUNK_HEADER) {
            return "is cut short";
        }
        const uint8_t *content = name + CHUNK_HEADER;
        const uint32_t length = read_word(name + 4);
        if (memcmp(name, "SIZE", 4) == 0 && length >= 12 && !found->size) {
            found->size = content;
        } else if (memcmp(name, "RGBA", 4) == 0 && length >= PALETTE_BYTES) {
            found->palette = content;
        } else if (memcmp(name, "XYZI", 4) == 0 && found->model_count++ == 0) {
            if (length < 4 || read_word(content) > (length - 4) / 4) {
                return "holds fewer voxels than it says";
            }
            found->voxel_count = read_word(content);
            found->voxels = content + 4;
        }
        at += CHUNK_HEADER + (size_t)length;
    }
    return NULL;
}

bool ug_vox_decode(ug_build *build, ug_location where, const char *name, const void *bytes,
                   size_t size, ug_cells *cells)
{
    chunks found = {0};
    const char *fault = find_chunks(bytes, size, &found);
    if (fault || !found.size || !found.voxels) {
        return ug_fail_in(build, UG_ERROR_FILE, where, "'%s' %s; save it again as .vox", name,
                          fault ? fault : "holds no model");
    }
    *cells = (ug_cells){
        .size = {read_word(found.size), read_word(found.size + 8), read_word(found.size + 4)}};
    for (int axis = 0; axis < 3; axis++) {
        if (cells->size[axis] < 1 || cells->size[axis] > MAX_SIDE) {
            return ug_fail_in(build, UG_ERROR_FILE, where,
                              "'%s' has a side of %u voxels; keep each from 1 to %d", name,
                              cells->size[axis], MAX_SIDE);
        }
    }
    cells->kinds = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(cells));
    if (!cells->kinds) {
        return false;
    }
    for (size_t i = 0; i < found.voxel_count; i++) {
        const uint8_t *at = found.voxels + 4 * i;
        if (at[0] >= cells->size[0] || at[2] >= cells->size[1] || at[1] >= cells->size[2]) {
            return ug_fail_in(build, UG_ERROR_FILE, where,
                              "'%s' has a voxel outside its own size; save it again as .vox", name);
        }
        cells->kinds[ug_cells_index(cells, at[0], at[2], cells->size[2] - 1 - at[1])] = at[3];
    }
    set_default_palette(cells->palette);
    for (size_t kind = 1; found.palette && kind < 256; kind++) {
        cells->palette[kind] = read_word(found.palette + 4 * (kind - 1));
    }
    return found.model_count == 1
        || ug_warn_in(build, where, "'%s' holds %u models and only the first is read; join them",
                      name, found.model_count);
}

static uint8_t *put_word(uint8_t *at, uint32_t word)
{
    for (int i = 0; i < 4; i++) {
        at[i] = (uint8_t)(word >> 8 * i);
    }
    return at + 4;
}

static uint8_t *put_chunk(uint8_t *at, const char *name, uint32_t content, uint32_t children)
{
    return put_word(put_word(put_word(at, read_word((const uint8_t *)name)), content), children);
}

bool ug_vox_save(ug_build *build, const ug_cells *cells, const char *path)
{
    const ug_cells solid = ug_cells_laid_down(cells);
    const uint32_t width = solid.size[0], height = solid.size[1], depth = solid.size[2];
    if (width > MAX_SIDE || height > MAX_SIDE || depth > MAX_SIDE) {
        return ug_fail_in(build, UG_ERROR_UNSUPPORTED, (ug_location){.file = path},
                          "a .vox model has at most %d cells a side; lower the size", MAX_SIDE);
    }
    const uint32_t count = width * height * depth;
    uint32_t filled = 0;
    for (uint32_t i = 0; i < count; i++) {
        filled += solid.kinds[i] != 0;
    }
    const uint32_t children = 3 * CHUNK_HEADER + 12 + 4 + 4 * filled + PALETTE_BYTES;
    uint8_t *bytes = UG_SCRATCH(build, uint8_t, 8 + CHUNK_HEADER + children);
    if (!bytes) {
        return false;
    }
    uint8_t *at = put_word(put_word(bytes, read_word((const uint8_t *)"VOX ")), 150);
    at = put_chunk(put_chunk(at, "MAIN", 0, children), "SIZE", 12, 0);
    at = put_word(put_word(put_word(at, width), depth), height);
    at = put_word(put_chunk(at, "XYZI", 4 + 4 * filled, 0), filled);
    for (uint32_t i = 0; i < count; i++) {
        if (solid.kinds[i]) {
            const uint32_t x = i % width, y = i / width % height, z = i / width / height;
            at = put_word(at, x | (depth - 1 - z) << 8 | y << 16 | (uint32_t)solid.kinds[i] << 24);
        }
    }
    at = put_chunk(at, "RGBA", PALETTE_BYTES, 0);
    /* The file's palette starts at kind 1, and ends with an entry that no voxel uses. */
    for (int kind = 1; kind <= 256; kind++) {
        at = put_word(at, solid.palette[kind % 256]);
    }
    return ug_file_save(build, path, bytes, (size_t)(at - bytes));
}
