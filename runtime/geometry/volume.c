#include "geometry/volume.h"

#define LENGTH .min = 0.001, .max = 1e4, .unit = "m", .category = "Volume"

static const ug_property common_properties[] = {
    {UG_FIELD(ug_volume_def, rotation, UG_VECTOR), .min = -3600, .max = 3600, .unit = "degrees",
     .category = "Volume", .help = "About X, Y and Z; it turns about Z first, then X, then Y"},
    {UG_FIELD(ug_volume_def, exclude, UG_BOOLEAN), .category = "Volume",
     .help = "Cuts its shape out of the other volumes of its list"},
    {UG_FIELD(ug_volume_def, points, UG_INTEGER), .value = {2000}, .min = 0, .max = 5000000,
     .category = "Attractors", .help = "How many it holds at the start"},
    {UG_FIELD(ug_volume_def, shell, UG_NUMBER), .min = 0, .max = 1e4, .unit = "m",
     .category = "Attractors", .help = "Keeps them this near its surface; 0 fills it"},
    {UG_FIELD(ug_volume_def, even_density, UG_BOOLEAN), .value = {true}, .category = "Attractors",
     .help = "Where volumes overlap, only the densest counts; false adds this one's points"},
    {UG_FIELD(ug_volume_def, added_points, UG_INTEGER), .min = 0, .max = 5000000,
     .category = "Attractors", .help = "How many more appear while the tree grows"},
    {UG_FIELD(ug_volume_def, adding_rounds, UG_INTEGER), .value = {50}, .min = 1, .max = 10000,
     .category = "Attractors", .help = "Over how many rounds the added points appear"},
};

static const ug_class common_class = {.name = "volume",
                                      UG_PROPERTIES(ug_volume_def, common_properties)};

/* It comes first in a table, because setting its defaults clears the whole definition. */
#define COMMON \
    { \
        .name = "common", .type = UG_INLINE, .of = &common_class \
    }
#define CENTER \
    { \
        UG_FIELD(ug_volume_def, center, UG_VECTOR), \
            .value = {0, 7, 0}, .min = -1e7, .max = 1e7, .unit = "m", .category = "Volume", \
            .help = "Of the shape; a tree's root is at 0, 0, 0" \
    }
#define RADIUS \
    { \
        UG_FIELD(ug_volume_def, radius, UG_NUMBER), .value = {4}, LENGTH, .help = "Of the shape" \
    }

static const ug_property sphere_properties[] = {COMMON, CENTER, RADIUS};

static const ug_property upright_properties[] = {
    COMMON,
    CENTER,
    RADIUS,
    {UG_FIELD(ug_volume_def, height, UG_NUMBER), .value = {6}, LENGTH,
     .help = "Along +Y, half above the centre and half below"},
};

static const ug_property box_properties[] = {
    COMMON,
    CENTER,
    {UG_FIELD(ug_volume_def, size, UG_VECTOR), .value = {6, 6, 6}, LENGTH,
     .help = "From face to face, along X, Y and Z"},
};

static const ug_property ellipsoid_properties[] = {
    COMMON,
    CENTER,
    {UG_FIELD(ug_volume_def, radii, UG_VECTOR), .value = {4, 3, 4}, LENGTH,
     .help = "Along X, Y and Z"},
};

static const ug_property mesh_properties[] = {
    COMMON,
    {UG_FIELD(ug_volume_def, model, UG_MODEL), .category = "Volume", .help = "A closed mesh"},
    {UG_FIELD(ug_volume_def, center, UG_VECTOR), .min = -1e7, .max = 1e7, .unit = "m",
     .category = "Volume", .help = "Where the model's origin goes"},
    {UG_FIELD(ug_volume_def, scale, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .category = "Volume", .help = "Of the model"},
};

#define VOLUME(class_name, table, text) \
    { \
        .name = (class_name), .help = (text), .family = "a volume", \
        UG_PROPERTIES(ug_volume_def, table) \
    }

const ug_class ug_sphere_class = VOLUME("sphere", sphere_properties, "A ball to fill or avoid");
const ug_class ug_cylinder_class =
    VOLUME("cylinder", upright_properties, "An upright cylinder to fill or avoid");
const ug_class ug_cone_class =
    VOLUME("cone", upright_properties, "A cone, tip up, to fill or avoid");
const ug_class ug_box_class = VOLUME("box", box_properties, "A box to fill or avoid");
const ug_class ug_ellipsoid_class =
    VOLUME("ellipsoid", ellipsoid_properties, "A stretched ball to fill or avoid");
const ug_class ug_mesh_volume_class =
    VOLUME("mesh_volume", mesh_properties, "The inside of a model, to fill or avoid");
