/* The class ug.wfc: it learns patterns from its samples, solves a grid of them, and meshes the
 * cells as blocks. */
#include "generators/wfc/wfc.h"

#include "cells/marks.h"

#define MAX_OUTPUT_CELLS (1U << 22)

/* An output without a size has this many cells a side. */
enum { DEFAULT_FLAT_SIDE = 48, DEFAULT_SOLID_SIDE = 15 };

static bool allocate_output(ug_build *build, const ug_wfc_def *def, bool flat, ug_cells *output)
{
    const ug_numbers *size = &def->size;
    if (size->count != 0 && size->count != (flat ? 2U : 3U)) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, size, "the sample is %s; give size %s numbers",
                          flat ? "flat" : "not flat", flat ? "two" : "three");
    }
    output->flat = flat;
    output->size[2] = 1;
    for (uint32_t axis = 0; axis < (flat ? 2U : 3U); axis++) {
        output->size[axis] = size->count ? (uint32_t)size->items[axis]
                           : flat        ? DEFAULT_FLAT_SIDE
                                         : DEFAULT_SOLID_SIDE;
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

/* Reads the samples and cuts them into patterns. It also allocates the output, which is flat if
 * the samples are. */
static bool learn_patterns(ug_build *build, const ug_wfc_def *def, ug_cells *output,
                           ug_patterns *patterns, ug_result *result)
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
    if (!samples || !allocate_output(build, def, samples->flat, output)) {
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
    return ug_stage(build, "read") && learn_patterns(build, def, &cells, &patterns, result)
        && ug_stage(build, "collapse") && ug_wfc_solve(build, def, &patterns, &cells, &solved)
        && ug_cells_mesh_blocks(build, &cells, ug_cells_centered(&cells, def->cell_size), result)
        && ug_result_keep_cells(build, &cells, &result->cells)
        && ug_add_stat(build, result, "patterns", (double)patterns.list.count);
}

static const ug_property sample_properties[] = {
    {UG_FIELD(ug_wfc_sample_def, sample, UG_CELLS), .category = "Sample",
     .help = "Image or .vox file that is the sample from which patterns are learned"},
    {UG_FIELD(ug_wfc_sample_def, layers, UG_TEXTS), .category = "Sample",
     .help = "The sample as text, with one string for each layer from the bottom up; white space "
             "separates the rows"},
    {UG_MARKS_FIELD(ug_wfc_sample_def, painted),
     .help = "Boxes of the sample that are painted over: two corners and a kind for each"},
};

const ug_class ug_wfc_sample_class = {.name = "wfc_sample",
                                      .help = "A further sample for ug.wfc to learn patterns from",
                                      UG_PROPERTIES(ug_wfc_sample_def, sample_properties)};

static const ug_property zone_properties[] = {
    {UG_FIELD(ug_wfc_zone_def, from, UG_VECTOR), .min = 0, .max = 4096, .unit = "cells",
     .category = "Zone", .help = "First corner of the zone, as a cell counted from 0"},
    {UG_FIELD(ug_wfc_zone_def, to, UG_VECTOR), .value = {4096, 4096, 4096}, .min = 0, .max = 4096,
     .unit = "cells", .category = "Zone",
     .help = "Opposite corner of the zone, as the last cell that it includes"},
    {UG_FIELD(ug_wfc_zone_def, kind, UG_INTEGER), .value = {1}, .min = 0, .max = 255,
     .category = "Zone",
     .help = "Kind of cell that the zone fixes or weights, where 0 is empty; in a tile set, a tile "
             "counted from 1"},
    {UG_FIELD(ug_wfc_zone_def, weight, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .category = "Zone",
     .help = "Factor on the weight of patterns that hold the zone's kind; above 1 makes that kind "
             "more common there"},
    {UG_FIELD(ug_wfc_zone_def, fixed, UG_BOOLEAN), .category = "Zone",
     .help = "Forces every cell in the zone to be of the zone's kind"},
};

const ug_class ug_wfc_zone_class = {
    .name = "wfc_zone",
    .help = "A box in which a kind of cell is fixed, or more or less likely",
    UG_PROPERTIES(ug_wfc_zone_def, zone_properties)};

static const ug_property properties[] = {
    {UG_FIELD(ug_wfc_def, first, UG_INLINE), .of = &ug_wfc_sample_class},
    {UG_FIELD(ug_wfc_def, samples, UG_OBJECTS), .of = &ug_wfc_sample_class, .category = "Sample",
     .help = "Further samples to learn patterns from, each a ug.wfc_sample"},
    {UG_FIELD(ug_wfc_def, symbols, UG_TEXT), .text = "#", .category = "Sample",
     .help = "Characters that stand for kinds 1, 2 and so on in the sample's layers; a dot is an "
             "empty cell"},
    {UG_FIELD(ug_wfc_def, colors, UG_POINTS), .min = 0, .max = 1, .category = "Sample",
     .help = "Colour of each symbol's blocks, as red, green and blue from 0 to 1"},
    {UG_FIELD(ug_wfc_def, pattern_size, UG_INTEGER), .value = {3}, .min = 1, .max = 16,
     .unit = "cells", .category = "Patterns",
     .help = "Side of the patterns that are cut from the sample; larger ones copy more of it"},
    {UG_FIELD(ug_wfc_def, symmetry, UG_INTEGER), .value = {1}, .min = 1, .max = 8,
     .category = "Patterns",
     .help = "Orientations of each pattern: 1 as drawn, 2 also mirrored, 4 also turned, 8 turned "
             "and mirrored"},
    {UG_FIELD(ug_wfc_def, edge_matched, UG_BOOLEAN), .category = "Patterns",
     .help = "Cuts the sample into tiles that meet where their sides are equal"},
    {UG_FIELD(ug_wfc_def, periodic, UG_BOOLEAN), .category = "Patterns",
     .help = "Wraps the sample and the output around at their sides, so that copies of the output "
             "join up"},
    {UG_FIELD(ug_wfc_def, sample_wraps, UG_BOOLEAN), .category = "Patterns",
     .help = "Also cuts patterns across the sample's sides, even if the output does not wrap"},
    {UG_FIELD(ug_wfc_def, ground, UG_BOOLEAN), .category = "Patterns",
     .help =
         "Keeps the sample's bottom at the bottom of the output, whose height then does not wrap"},
    {UG_FIELD(ug_wfc_def, size, UG_NUMBERS), .min = 1, .max = 2048, .unit = "cells",
     .category = "Output",
     .help = "Size of the output: two numbers for a flat sample, or three; by default 48 a side if "
             "flat, and otherwise 15"},
    {UG_FIELD(ug_wfc_def, cell_size, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .unit = "m", .category = "Output", .help = "Size of one cell, which scales the whole result"},
    {UG_FIELD(ug_wfc_def, zones, UG_OBJECTS), .of = &ug_wfc_zone_class, .category = "Output",
     .help = "Boxes of the output in which a kind of cell is fixed, or is more or less likely"},
    {UG_MARKS_FIELD(ug_wfc_def, pinned),
     .help = "Boxes of the output that the editor has fixed: two corners for each, then a kind, or "
             "-1 to free the box"},
    {UG_MARKS_FIELD(ug_wfc_def, regrown),
     .help = "Boxes that collapse again while the rest stays: two corners and a variant for each"},
    {UG_FIELD(ug_wfc_def, attempts, UG_INTEGER), .value = {20}, .min = 1, .max = 10000,
     .category = "Search", .help = "How often the search starts afresh before it gives up"},
    {UG_FIELD(ug_wfc_def, backtracks, UG_INTEGER), .value = {2}, .min = 0, .max = 1e7,
     .category = "Search",
     .help = "Number of choices that the search undoes at a conflict before it clears the cells "
             "around it"},
};

const ug_class ug_wfc_class = {
    .name = "wfc",
    .help = "Cells that look everywhere like a sample, by wave function collapse",
    UG_PROPERTIES(ug_wfc_def, properties),
    .generate = generate};
