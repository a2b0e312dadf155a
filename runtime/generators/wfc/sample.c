/* Reads samples from text and from files, and gives them all one numbering of kinds. */
#include "cells/marks.h"
#include "generators/wfc/wfc.h"

#include <string.h>

#define SPACE " \t\r\n"

/* Returns the legend's colour for a kind, or one of four greys if it has none. */
static uint32_t symbol_color(const ug_legend *legend, uint32_t kind)
{
    if (kind > legend->colors.count) {
        return 0xffb4b4b4U - 0x282420U * ((kind - 1) % 4);
    }
    return ug_cells_color(legend->colors.items[kind - 1]);
}

static uint32_t count_rows(const char *text)
{
    uint32_t rows = 0;
    for (text += strspn(text, SPACE); *text; text += strspn(text, SPACE)) {
        text += strcspn(text, SPACE);
        rows++;
    }
    return rows;
}

static bool read_layers(ug_build *build, const ug_legend *legend, const ug_texts *layers,
                        ug_cells *sample)
{
    const char *text = layers->items[0];
    uint32_t rows = count_rows(text);
    uint32_t width = (uint32_t)strcspn(text + strspn(text, SPACE), SPACE);
    bool flat = layers->count == 1 && legend->may_be_flat;
    *sample =
        (ug_cells){.size = {width, flat ? rows : layers->count, flat ? 1 : rows}, .flat = flat};
    if (rows == 0 || ug_cells_count(sample) > UG_MAX_CELLS) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, layers,
                          "the layers are empty or too large; type a small sample");
    }
    sample->kinds = UG_SCRATCH_ZEROED(build, uint8_t, ug_cells_count(sample));
    for (uint32_t layer = 0; sample->kinds && layer < layers->count; layer++) {
        text = layers->items[layer];
        if (count_rows(text) != rows) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, layers,
                              "layer %u has %u rows; give it %u like the first", layer + 1,
                              count_rows(text), rows);
        }
        for (uint32_t row = 0; row < rows; row++, text += width) {
            text += strspn(text, SPACE);
            if (strcspn(text, SPACE) != width) {
                return ug_fail_at(build, UG_ERROR_PROPERTY, layers,
                                  "row %u of layer %u differs in length; give it %u cells", row + 1,
                                  layer + 1, width);
            }
            for (uint32_t x = 0; x < width; x++) {
                const char *symbol = strchr(legend->symbols, text[x]);
                if (text[x] != '.' && (!symbol || symbol - legend->symbols >= 255)) {
                    return ug_fail_at(build, UG_ERROR_PROPERTY, layers,
                                      "column %u in row %u of layer %u is no known symbol; add it "
                                      "to symbols, or as a thing",
                                      x + 1, row + 1, layer + 1);
                }
                if (text[x] != '.') {
                    uint8_t kind = (uint8_t)(symbol - legend->symbols + 1);
                    sample->kinds[ug_cells_index(sample, x, flat ? row : layer, flat ? 0 : row)] =
                        kind;
                    sample->palette[kind] = symbol_color(legend, kind);
                }
            }
        }
    }
    return sample->kinds != NULL;
}

/* Returns the kind that has a colour, or else the lowest unused kind, or 0 if the palette is
 * full. Each image numbers its colours in its own order, so only the colour identifies a kind
 * across them. */
static uint8_t kind_of_color(const uint32_t palette[256], uint32_t color)
{
    uint32_t unused = 0;
    for (uint32_t kind = 255; kind > 0; kind--) {
        if (palette[kind] == color) {
            return (uint8_t)kind;
        }
        unused = palette[kind] ? unused : kind;
    }
    return (uint8_t)unused;
}

/* Kinds are renumbered and painted in place, so a loaded grid is copied first. */
static bool copy_cells(ug_build *build, const ug_cells *cells, ug_cells *copy)
{
    *copy = *cells;
    copy->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(cells));
    if (!copy->kinds) {
        return false;
    }
    memcpy(copy->kinds, cells->kinds, ug_cells_count(cells));
    return true;
}

bool ug_wfc_read(ug_build *build, const ug_legend *legend, const ug_wfc_sample_def *source,
                 uint32_t palette[256], ug_cells *sample, ug_result *result)
{
    static const char *const rooms[] = {
        "...#.... ...#.... .#####.. .#####.. ######## .#####.. ...#.... ...#...."};
    static const ug_texts default_layers = {rooms, 1};
    bool from_file = source->sample.cells != NULL;
    if (from_file && source->layers.count) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &source->layers,
                          "both sample and layers are given; move one to samples");
    }
    if (from_file
            ? !copy_cells(build, source->sample.cells, sample)
            : !read_layers(build, legend, source->layers.count ? &source->layers : &default_layers,
                           sample)) {
        return false;
    }
    uint8_t renumbered[256] = {0};
    for (size_t i = 0; i < ug_cells_count(sample); i++) {
        uint8_t kind = sample->kinds[i];
        if (kind && !renumbered[kind]) {
            uint32_t color = sample->palette[kind];
            renumbered[kind] = from_file && sample->flat ? kind_of_color(palette, color) : kind;
            if (!renumbered[kind]) {
                return ug_fail_at(build, UG_ERROR_PROPERTY, &source->sample,
                                  "the samples have over 255 colours; use fewer");
            }
            if (!palette[renumbered[kind]]) {
                palette[renumbered[kind]] = color;
            }
        }
        sample->kinds[i] = renumbered[kind];
    }
    /* A symbol that the layers do not use can still be painted. */
    for (uint32_t kind = 1; !from_file && kind < 256 && legend->symbols[kind - 1]; kind++) {
        palette[kind] = palette[kind] ? palette[kind] : symbol_color(legend, kind);
    }
    memcpy(sample->palette, palette, sizeof sample->palette);
    if ((result && !ug_result_keep_cells(build, sample, &result->sample))
        || !ug_marks_paint(build, &source->painted, 0, 255, sample)) {
        return false;
    }
    for (size_t i = 0; source->painted.count && i < ug_cells_count(sample); i++) {
        const uint8_t kind = sample->kinds[i];
        palette[kind] = kind && !palette[kind] ? symbol_color(legend, kind) : palette[kind];
    }
    return true;
}
