#include "generators/scatter/scatter.h"
#include "geometry/volume.h"

static const ug_property habitat_properties[] = {
    {UG_FIELD(ug_habitat, min_height, UG_NUMBER), .value = {-1e7}, .min = -1e7, .max = 1e7,
     .unit = "m", .category = "Limits", .help = "Nothing stands on lower ground"},
    {UG_FIELD(ug_habitat, max_height, UG_NUMBER), .value = {1e7}, .min = -1e7, .max = 1e7,
     .unit = "m", .category = "Limits", .help = "Nothing stands on higher ground"},
    {UG_FIELD(ug_habitat, max_slope, UG_NUMBER), .value = {90}, .min = 0, .max = 90,
     .unit = "degrees", .category = "Limits", .help = "Nothing stands on steeper ground"},
};

static const ug_class habitat_class = {.name = "habitat",
                                       UG_PROPERTIES(ug_habitat, habitat_properties)};

static const ug_property species_properties[] = {
    {UG_FIELD(ug_species_def, script, UG_SCRIPT), .category = "Species",
     .help = "A script's path, or a definition"},
    {UG_FIELD(ug_species_def, model, UG_MODEL), .category = "Species",
     .help = "A model in place of a script, such as a rock"},
    {UG_FIELD(ug_species_def, params, UG_SETTINGS), .category = "Species",
     .help = "Values for the script's parameters, or for dotted property paths"},
    {UG_FIELD(ug_species_def, name, UG_TEXT), .category = "Species",
     .help = "Of its components; the file's own if empty"},
    {UG_FIELD(ug_species_def, weight, UG_NUMBER), .value = {1}, .min = 0, .max = 1e6,
     .category = "Species", .help = "How common it is beside the others"},
    {UG_FIELD(ug_species_def, variants, UG_INTEGER), .value = {3}, .min = 1, .max = UG_MAX_VARIANTS,
     .category = "Species", .help = "How many individuals are grown, each from its own seed"},
    {UG_FIELD(ug_species_def, min_scale, UG_NUMBER), .value = {0.8}, .min = 0.001, .max = 1000,
     .category = "Species", .help = "Of the smallest instance"},
    {UG_FIELD(ug_species_def, max_scale, UG_NUMBER), .value = {1.2}, .min = 0.001, .max = 1000,
     .category = "Species", .help = "Of the largest instance"},
    {UG_FIELD(ug_species_def, lean, UG_NUMBER), .value = {3}, .min = 0, .max = 90,
     .unit = "degrees", .category = "Species", .help = "The most that an instance tilts by chance"},
    {UG_FIELD(ug_species_def, align, UG_NUMBER), .min = 0, .max = 1, .category = "Species",
     .help = "0 stands upright, 1 at right angles to the ground"},
    {UG_FIELD(ug_species_def, habitat, UG_INLINE), .of = &habitat_class},
};

const ug_class ug_species_class = {.name = "species",
                                   .help = "One kind of thing that is scattered",
                                   UG_PROPERTIES(ug_species_def, species_properties)};

static const ug_property surface_properties[] = {
    {UG_FIELD(ug_surface_def, script, UG_SCRIPT), .category = "Surface",
     .help = "A script's path, or a definition"},
    {UG_FIELD(ug_surface_def, model, UG_MODEL), .category = "Surface",
     .help = "A model in place of a script"},
    {UG_FIELD(ug_surface_def, params, UG_SETTINGS), .category = "Surface",
     .help = "Values for the script's parameters, or for dotted property paths"},
    {UG_FIELD(ug_surface_def, seed, UG_SEED), .category = "Surface",
     .help = "Of the script; the scatter's own without one"},
    {UG_FIELD(ug_surface_def, hidden, UG_BOOLEAN), .category = "Surface",
     .help = "Leaves it out of the result, where another actor shows it"},
    {UG_FIELD(ug_surface_def, position, UG_VECTOR), .min = -1e7, .max = 1e7, .unit = "m",
     .category = "Transform", .help = "Where it stands"},
    {UG_FIELD(ug_surface_def, rotation, UG_VECTOR), .min = -3600, .max = 3600, .unit = "degrees",
     .category = "Transform", .help = "About X, Y and Z; it turns about Z first, then X, then Y"},
    {UG_FIELD(ug_surface_def, scale, UG_VECTOR), .value = {1, 1, 1}, .min = 0.001, .max = 1000,
     .category = "Transform", .help = "One factor, or one for each axis"},
};

const ug_class ug_surface_class = {.name = "surface",
                                   .help = "The ground on which things are scattered",
                                   UG_PROPERTIES(ug_surface_def, surface_properties)};

static const ug_property scatter_properties[] = {
    {UG_FIELD(ug_scatter_def, species, UG_OBJECTS), .of = &ug_species_class, .category = "Planting",
     .help = "What is planted; the default ug.colonized_tree if empty"},
    {UG_FIELD(ug_scatter_def, spacing, UG_NUMBER), .min = 0, .max = 1e4, .unit = "m",
     .category = "Planting",
     .help = "No two stand nearer; 0 suits it to count or density, or else takes 6 m"},
    {UG_FIELD(ug_scatter_def, count, UG_INTEGER), .min = 0, .max = 10000000, .category = "Planting",
     .help = "Exactly this many; 0 for as many as fit"},
    {UG_FIELD(ug_scatter_def, density, UG_NUMBER), .min = 0, .max = 1e7, .unit = "per hectare",
     .category = "Planting", .help = "Before limits and thinning; 0 for as many as fit"},
    {UG_FIELD(ug_scatter_def, density_image, UG_IMAGE), .category = "Planting",
     .help = "Covers the area, its top toward -Z: white is fully planted, black bare"},
    {UG_FIELD(ug_scatter_def, stand_size, UG_NUMBER), .min = 0, .max = 1e5, .unit = "m",
     .category = "Planting", .help = "Species gather in stands about this wide; 0 mixes them"},
    {UG_FIELD(ug_scatter_def, patchiness, UG_NUMBER), .min = 0, .max = 1, .category = "Planting",
     .help = "Opens glades about as wide as a stand, or six spacings"},
    {UG_FIELD(ug_scatter_def, sink, UG_NUMBER), .value = {0.5}, .min = 0, .max = 100, .unit = "m",
     .category = "Planting",
     .help = "A foot this wide in radius is sunk until no side of it floats"},
    {UG_FIELD(ug_scatter_def, surface, UG_OBJECT), .of = &ug_surface_class, .category = "Area",
     .help = "The ground; level at the centre's height without one"},
    {UG_FIELD(ug_scatter_def, center, UG_VECTOR), .min = -1e7, .max = 1e7, .unit = "m",
     .category = "Area", .help = "Of the area"},
    {UG_FIELD(ug_scatter_def, width, UG_NUMBER), .min = 0, .max = 1e6, .unit = "m",
     .category = "Area", .help = "Along X; 0 for all of the surface, or 100 m without one"},
    {UG_FIELD(ug_scatter_def, depth, UG_NUMBER), .min = 0, .max = 1e6, .unit = "m",
     .category = "Area", .help = "Along Z; 0 for the same as width"},
    {UG_FIELD(ug_scatter_def, exclusions, UG_OBJECTS), .of = &ug_sphere_class, .category = "Limits",
     .help = "Volumes in which nothing has its foot"},
    {UG_FIELD(ug_scatter_def, habitat, UG_INLINE), .of = &habitat_class},
};

const ug_class ug_scatter_class = {
    .name = "scatter",
    .help = "A forest, or anything else in great numbers, as instances of a few variants",
    UG_PROPERTIES(ug_scatter_def, scatter_properties),
    .generate = ug_scatter_generate,
};
