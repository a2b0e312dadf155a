#include "generators/wfc/wfc.h"

#include "cells/marks.h"

#define MAX_OUTPUT_CELLS (1U << 22)

static bool shape_output(ug_build *build, const ug_wfc_def *def, bool flat, ug_cells *output)
{
    const ug_numbers *size = &def->size;
    if (size->count != 0 && size->count != (flat ? 2U : 3U)) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, size, "the sample is %s; give size %s numbers",
                          flat ? "flat" : "not flat", flat ? "two" : "three");
    }
    output->flat = flat;
    output->size[2] = 1;
    for (uint32_t axis = 0; axis < (flat ? 2U : 3U); axis++) {
        output->size[axis] = size->count ? (uint32_t)size->items[axis] : flat ? 48 : 15;
        if (size->count && (float)output->size[axis] != size->items[axis]) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, size,
                              "size counts cells; give whole numbers");
        }
        if (output->size[axis] < (uint32_t)def->pattern_size) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, size,
                              "size is less than pattern_size; raise it");
        }
    }
    if (ug_cells_count(output) > MAX_OUTPUT_CELLS) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, size, "size has over %u cells; lower it",
                          MAX_OUTPUT_CELLS);
    }
    if (!ug_check_voxels(build, ug_cells_count(output))) {
        return false;
    }
    output->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(output));
    return output->kinds != NULL;
}

static bool learn(ug_build *build, const ug_wfc_def *def, ug_cells *output, ug_patterns *patterns,
                  ug_result *result)
{
    const ug_legend legend = {def->symbols, def->colors, def->size.count != 3};
    const bool has_first =
        def->first.sample.cells || def->first.layers.count || !def->samples.count;
    const uint32_t count = has_first + def->samples.count;
    ug_cells *samples = UG_SCRATCH_ZEROED(build, ug_cells, count);
    for (uint32_t i = 0; samples && i < count; i++) {
        const bool is_first = has_first && i == 0;
        const ug_wfc_sample_def *source =
            is_first ? &def->first : def->samples.items[i - has_first].def;
        if (!ug_wfc_read(build, &legend, source, output->palette, &samples[i],
                         is_first ? result : NULL)) {
            return false;
        }
        if (samples[i].flat != samples[0].flat) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, source,
                              "only some samples are flat; use one sort");
        }
    }
    if (!samples || !shape_output(build, def, samples->flat, output)) {
        return false;
    }
    ug_cutting cutting = {&def->pattern_size, &def->symmetry, def->edge_matched, {false}};
    for (int axis = 0; axis < 3; axis++) {
        cutting.wraps[axis] = (def->periodic || def->sample_wraps) && !(axis == 1 && def->ground);
    }
    return ug_patterns_learn(build, &cutting, samples, count, patterns);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_wfc_def *def = definition;
    ug_cells cells = {0};
    ug_patterns patterns = {0};
    ug_wave solved;
    return ug_stage(build, "read") && learn(build, def, &cells, &patterns, result)
        && ug_stage(build, "collapse") && ug_wfc_solve(build, def, &patterns, &cells, &solved)
        && ug_cells_mesh_blocks(build, &cells, ug_cells_centered(&cells, def->cell_size), result)
        && ug_result_keep_cells(build, &cells, &result->cells)
        && ug_add_stat(build, result, "patterns", (double)patterns.list.count);
}

static const ug_property sample_properties[] = {
    {UG_FIELD(ug_wfc_sample_def, sample, UG_CELLS), .category = "Sample",
     .help = "A .vox file or an image to learn from"},
    {UG_FIELD(ug_wfc_sample_def, layers, UG_TEXTS), .category = "Sample",
     .help = "A sample as text, lowest layer first; white space parts the rows"},
    {UG_MARKS_FIELD(ug_wfc_sample_def, painted),
     .help = "Boxes of the sample that are painted over: two corners and a kind for each"},
};

const ug_class ug_wfc_sample_class = {.name = "wfc_sample",
                                      .help = "A further sample for a collapse",
                                      UG_PROPERTIES(ug_wfc_sample_def, sample_properties)};

static const ug_property zone_properties[] = {
    {UG_FIELD(ug_wfc_zone_def, from, UG_VECTOR), .min = 0, .max = 4096, .unit = "cells",
     .category = "Zone", .help = "Its first cell, counted from 0"},
    {UG_FIELD(ug_wfc_zone_def, to, UG_VECTOR), .value = {4096, 4096, 4096}, .min = 0, .max = 4096,
     .unit = "cells", .category = "Zone", .help = "Its last cell"},
    {UG_FIELD(ug_wfc_zone_def, kind, UG_INTEGER), .value = {1}, .min = 0, .max = 255,
     .category = "Zone",
     .help = "The kind of cell that it is about, 0 being empty; or a tile, counted from 1"},
    {UG_FIELD(ug_wfc_zone_def, weight, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .category = "Zone", .help = "Multiplies the weight of patterns that hold the kind"},
    {UG_FIELD(ug_wfc_zone_def, fixed, UG_BOOLEAN), .category = "Zone",
     .help = "Every cell in it must be of the kind"},
};

const ug_class ug_wfc_zone_class = {
    .name = "wfc_zone",
    .help = "A box in which a kind of cell is fixed, or more or less likely",
    UG_PROPERTIES(ug_wfc_zone_def, zone_properties)};

static const ug_property properties[] = {
    {UG_FIELD(ug_wfc_def, first, UG_INLINE), .of = &ug_wfc_sample_class},
    {UG_FIELD(ug_wfc_def, samples, UG_OBJECTS), .of = &ug_wfc_sample_class, .category = "Sample",
     .help = "Further samples"},
    {UG_FIELD(ug_wfc_def, symbols, UG_TEXT), .text = "#", .category = "Sample",
     .help = "The characters for kinds 1, 2 and so on in layers; a dot is empty"},
    {UG_FIELD(ug_wfc_def, colors, UG_POINTS), .min = 0, .max = 1, .category = "Sample",
     .help = "Red, green and blue for each of the symbols"},
    {UG_FIELD(ug_wfc_def, pattern_size, UG_INTEGER), .value = {3}, .min = 1, .max = 16,
     .unit = "cells", .category = "Patterns", .help = "Larger patterns copy more of the sample"},
    {UG_FIELD(ug_wfc_def, symmetry, UG_INTEGER), .value = {1}, .min = 1, .max = 8,
     .category = "Patterns", .help = "1 as drawn, 2 mirrored too, 4 turned, 8 turned and mirrored"},
    {UG_FIELD(ug_wfc_def, edge_matched, UG_BOOLEAN), .category = "Patterns",
     .help = "Cuts the sample into tiles that meet where their sides are equal"},
    {UG_FIELD(ug_wfc_def, periodic, UG_BOOLEAN), .category = "Patterns",
     .help = "Wraps both sample and output"},
    {UG_FIELD(ug_wfc_def, sample_wraps, UG_BOOLEAN), .category = "Patterns",
     .help = "Wraps the sample even if the output does not"},
    {UG_FIELD(ug_wfc_def, ground, UG_BOOLEAN), .category = "Patterns",
     .help = "Keeps the sample's bottom at the bottom; height then does not wrap"},
    {UG_FIELD(ug_wfc_def, size, UG_NUMBERS), .min = 1, .max = 2048, .unit = "cells",
     .category = "Output", .help = "Two numbers or three; 48 a side if flat, and otherwise 15"},
    {UG_FIELD(ug_wfc_def, cell_size, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .unit = "m", .category = "Output", .help = "The side of a block"},
    {UG_FIELD(ug_wfc_def, zones, UG_OBJECTS), .of = &ug_wfc_zone_class, .category = "Output",
     .help = "Fixed cells, and weights by place"},
    {UG_MARKS_FIELD(ug_wfc_def, pinned),
     .help = "Fixed boxes: two corners and a kind for each, or -1 to free it again"},
    {UG_MARKS_FIELD(ug_wfc_def, regrown),
     .help = "Boxes that collapse again while the rest stays: two corners and a variant for each"},
    {UG_FIELD(ug_wfc_def, attempts, UG_INTEGER), .value = {20}, .min = 1, .max = 10000,
     .category = "Search", .help = "How often it starts afresh before giving up"},
    {UG_FIELD(ug_wfc_def, backtracks, UG_INTEGER), .value = {2}, .min = 0, .max = 1e7,
     .category = "Search",
     .help = "Choices taken back at a conflict before its surroundings are cleared"},
};

const ug_class ug_wfc_class = {
    .name = "wfc",
    .help = "Cells that look everywhere like a sample, by wave function collapse",
    UG_PROPERTIES(ug_wfc_def, properties),
    .generate = generate};
