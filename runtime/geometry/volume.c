/* The property tables of the volume classes. */
#include "geometry/volume.h"

#define LENGTH .min = 0.001, .max = 1e4, .unit = "m", .category = "Volume"

static const ug_property common_properties[] = {
    {UG_FIELD(ug_volume_def, rotation, UG_VECTOR), .min = -3600, .max = 3600, .unit = "degrees",
     .category = "Volume",
     .help = "Rotation of the volume about X, Y and Z; it turns about Z first, then X, then Y"},
    {UG_FIELD(ug_volume_def, exclude, UG_BOOLEAN), .category = "Volume",
     .help = "Cuts this volume's shape out of the other volumes in the same list"},
    {UG_FIELD(ug_volume_def, points, UG_INTEGER), .value = {2000}, .min = 0, .max = 5000000,
     .category = "Attractors",
     .help = "Number of attractors in the volume when growth starts; more give a denser crown"},
    {UG_FIELD(ug_volume_def, shell, UG_NUMBER), .min = 0, .max = 1e4, .unit = "m",
     .category = "Attractors",
     .help =
         "Keeps attractors within this depth of the volume's surface; 0 fills the whole volume"},
    {UG_FIELD(ug_volume_def, even_density, UG_BOOLEAN), .value = {true}, .category = "Attractors",
     .help = "Where volumes overlap, only the densest places attractors; when off, this volume "
             "adds its own regardless"},
    {UG_FIELD(ug_volume_def, added_points, UG_INTEGER), .min = 0, .max = 5000000,
     .category = "Attractors",
     .help = "Number of further attractors that appear while the tree grows, which add fine twigs"},
    {UG_FIELD(ug_volume_def, adding_rounds, UG_INTEGER), .value = {50}, .min = 1, .max = 10000,
     .category = "Attractors",
     .help = "Number of rounds of growth over which the added attractors appear"},
};

static const ug_class common_class = {.name = "volume",
                                      UG_PROPERTIES(ug_volume_def, common_properties)};

/* COMMON comes first in a table, because setting its defaults clears the whole definition. */
#define COMMON \
    { \
        .name = "common", .type = UG_INLINE, .of = &common_class \
    }
#define CENTER \
    { \
        UG_FIELD(ug_volume_def, center, UG_VECTOR), \
            .value = {0, 7, 0}, .min = -1e7, .max = 1e7, .unit = "m", .category = "Volume", \
            .help = "Position of the volume's centre; a tree's root is at 0, 0, 0" \
    }
#define RADIUS \
    { \
        UG_FIELD(ug_volume_def, radius, UG_NUMBER), \
            .value = {4}, LENGTH, \
            .help = "Radius of the volume; for a cone, the radius of its base" \
    }

static const ug_property sphere_properties[] = {COMMON, CENTER, RADIUS};

static const ug_property upright_properties[] = {
    COMMON,
    CENTER,
    RADIUS,
    {UG_FIELD(ug_volume_def, height, UG_NUMBER), .value = {6}, LENGTH,
     .help = "Height of the volume, half above its centre and half below"},
};

static const ug_property box_properties[] = {
    COMMON,
    CENTER,
    {UG_FIELD(ug_volume_def, size, UG_VECTOR), .value = {6, 6, 6}, LENGTH,
     .help = "Full size of the box along X, Y and Z"},
};

static const ug_property ellipsoid_properties[] = {
    COMMON,
    CENTER,
    {UG_FIELD(ug_volume_def, radii, UG_VECTOR), .value = {4, 3, 4}, LENGTH,
     .help = "Radii of the ellipsoid along X, Y and Z"},
};

static const ug_property mesh_properties[] = {
    COMMON,
    {UG_FIELD(ug_volume_def, model, UG_MODEL), .category = "Volume",
     .help = "Model whose inside is the volume; its mesh must be watertight"},
    {UG_FIELD(ug_volume_def, center, UG_VECTOR), .min = -1e7, .max = 1e7, .unit = "m",
     .category = "Volume", .help = "Position of the model's origin; a tree's root is at 0, 0, 0"},
    {UG_FIELD(ug_volume_def, scale, UG_NUMBER), .value = {1}, .min = 0.001, .max = 1000,
     .category = "Volume", .help = "Factor by which the volume's model is enlarged"},
};

#define VOLUME(class_name, table, text) \
    { \
        .name = (class_name), .help = (text), .family = "a volume", \
        UG_PROPERTIES(ug_volume_def, table) \
    }

const ug_class ug_sphere_class = VOLUME(
    "sphere", sphere_properties, "A spherical volume, for a crown to fill or for plants to avoid");
const ug_class ug_cylinder_class =
    VOLUME("cylinder", upright_properties,
           "An upright cylindrical volume, for a crown to fill or for plants to avoid");
const ug_class ug_cone_class =
    VOLUME("cone", upright_properties,
           "A conical volume with its tip up, for a crown to fill or for plants to avoid");
const ug_class ug_box_class = VOLUME(
    "box", box_properties, "A box-shaped volume, for a crown to fill or for plants to avoid");
const ug_class ug_ellipsoid_class =
    VOLUME("ellipsoid", ellipsoid_properties,
           "A volume shaped like a stretched ball, for a crown to fill or for plants to avoid");
const ug_class ug_mesh_volume_class =
    VOLUME("mesh_volume", mesh_properties,
           "The inside of a model as a volume, for a crown to fill or for plants to avoid");
