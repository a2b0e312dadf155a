#include "generators/scatter/scatter.h"
#include "generators/terrain/terrain.h"

#define PLACE .min = -UG_TERRAIN_REACH, .max = UG_TERRAIN_REACH, .unit = "m"

static const ug_property region_properties[] = {
    {UG_FIELD(ug_region_def, enabled, UG_BOOLEAN), .category = "Region",
     .help = "Build this box at one level, in place of the view"},
    {UG_FIELD(ug_region_def, from, UG_VECTOR), .value = {-128, -128, -128}, PLACE,
     .category = "Region", .help = "Its lowest corner; the box grows to whole chunks"},
    {UG_FIELD(ug_region_def, size, UG_VECTOR), .value = {256, 256, 256}, .min = 0.01, .max = 1e7,
     .unit = "m", .category = "Region", .help = "Of the box"},
    {UG_FIELD(ug_region_def, level, UG_INTEGER), .max = UG_MAX_TERRAIN_LEVELS - 1,
     .category = "Region", .help = "Each level doubles the size of a cell"},
};

static const ug_class region_class = {.name = "region",
                                      UG_PROPERTIES(ug_region_def, region_properties)};

#define FIELD(field, kind) UG_FIELD(ug_terrain_def, field, kind)

static const ug_property properties[] = {
    {FIELD(field, UG_NODE), .initial = &ug_default_field, .category = "Shape",
     .help = "The density: positive in rock, and best in metres of depth; hills without one"},
    {FIELD(openings, UG_NODE), .value = {-1}, .category = "Shape",
     .help = "The surface is left out where this field is positive, as at a dungeon's mouth"},
    {FIELD(cell_size, UG_NUMBER), .value = {1}, .min = 0.05, .max = 1000, .unit = "m",
     .category = "Shape", .help = "At the finest level; a chunk is 32 cells a side"},
    {FIELD(viewer, UG_VECTOR), .value = {0, 50, 0}, PLACE, .category = "View",
     .help = "Where detail is finest, until a game moves it"},
    {FIELD(heading, UG_VECTOR), .min = -1e6, .max = 1e6, .category = "View",
     .help = "Where the viewer looks; 0 for all around"},
    {FIELD(clearance, UG_NUMBER), .max = 1000, .unit = "m", .category = "View",
     .help = "Moves the viewer aside until it has this much air; without a heading it faces the "
             "freest way"},
    {FIELD(view, UG_VECTOR), .value = {1536, 1024, 1536}, .min = 1, .max = 1e7, .unit = "m",
     .category = "View", .help = "Of the box around the viewer; it grows to whole chunks"},
    {FIELD(levels, UG_INTEGER), .value = {5}, .min = 1, .max = UG_MAX_TERRAIN_LEVELS,
     .category = "View", .help = "Of detail; each doubles the size of a cell"},
    {FIELD(detail, UG_NUMBER), .value = {2}, .min = 1, .max = 16, .category = "View",
     .help = "A chunk in view splits when its middle is within this many of its widths"},
    {FIELD(detail_behind, UG_NUMBER), .value = {1.25}, .min = 1, .max = 16, .category = "View",
     .help = "The same for chunks that are more than 60 degrees off the heading"},
    {FIELD(collision_distance, UG_NUMBER), .value = {64}, .max = 1e7, .unit = "m",
     .category = "View", .help = "Chunks this near the viewer have collision; a region's all do"},
    {FIELD(origin, UG_VECTOR), PLACE, .category = "Region",
     .help = "The point of the field that an actor puts at its own origin"},
    {FIELD(region, UG_GROUP), .of = &region_class},
    {FIELD(plants, UG_OBJECT), .of = &ug_scatter_class, .category = "Plants",
     .help = "A ug.scatter, which plants each chunk as it is built"},
    {FIELD(plant_levels, UG_INTEGER), .value = {3}, .min = 1, .max = UG_MAX_TERRAIN_LEVELS,
     .category = "Plants", .help = "How many of the finest levels are planted"},
    {FIELD(look, UG_INLINE), .of = &ug_terrain_materials_class},
};

const ug_class ug_terrain_class = {
    .name = "terrain",
    .help = "Endless ground from a field of noises and shapes",
    UG_PROPERTIES(ug_terrain_def, properties),
    .generate = ug_terrain_generate,
};
