#include "generators/tree/colonize.h"

static const ug_volume_def default_volume = {.center = {0, 7, 0}, .points = 2000, .radius = 4};
static const ug_objects default_volumes = {(const ug_object[]){{&ug_sphere_class, &default_volume}},
                                           1};

static const ug_property properties[] = {
    {UG_FIELD(ug_colony_def, volumes, UG_OBJECTS), .of = &ug_sphere_class,
     .initial = &default_volumes, .category = "Growth", .help = "The shapes that the crown fills"},
    {UG_FIELD(ug_colony_def, obstacles, UG_OBJECTS), .of = &ug_sphere_class, .category = "Growth",
     .help = "Volumes that the tree grows around"},
    {UG_FIELD(ug_colony_def, clearance, UG_NUMBER), .value = {0.4}, .min = 0.01, .max = 100,
     .unit = "m", .category = "Growth",
     .help = "From obstacles to the middle of a branch; more than the wood is thick"},
    {UG_FIELD(ug_colony_def, trunk_height, UG_NUMBER), .min = 0, .max = 1000, .unit = "m",
     .category = "Trunk", .help = "No limb leaves the trunk below this"},
    {UG_FIELD(ug_colony_def, leader, UG_NUMBER), .min = 0, .max = 1, .category = "Trunk",
     .help = "The share of the crown's height through which the trunk carries on"},
    {UG_FIELD(ug_colony_def, limb_spacing, UG_NUMBER), .value = {0.8}, .min = 0, .max = 1000,
     .unit = "m", .category = "Trunk", .help = "Between limbs on the leader, on average"},
    {UG_FIELD(ug_colony_def, limb_lift, UG_NUMBER), .value = {0.8}, .min = -2, .max = 2,
     .category = "Trunk",
     .help = "How steeply limbs leave the leader: 0 is level, 1 about 45 degrees"},
    {UG_FIELD(ug_colony_def, influence_radius, UG_NUMBER), .value = {2}, .min = 0.001, .max = 1e4,
     .unit = "m", .category = "Growth",
     .help = "How far an attractor pulls; less gives more gnarled branches"},
    {UG_FIELD(ug_colony_def, kill_radius, UG_NUMBER), .value = {0.5}, .min = 0.0001, .max = 1e4,
     .unit = "m", .category = "Growth",
     .help = "An attractor this near a node is used up; more gives a sparser crown"},
    {UG_FIELD(ug_colony_def, step, UG_NUMBER), .value = {0.2}, .min = 0.001, .max = 1000,
     .unit = "m", .category = "Growth", .help = "From one node to the next"},
    {UG_FIELD(ug_colony_def, tropism, UG_VECTOR), .min = -10, .max = 10, .category = "Growth",
     .help = "Added to each unit direction of growth"},
    {UG_FIELD(ug_colony_def, max_iterations, UG_INTEGER), .value = {1000}, .min = 0, .max = 100000,
     .category = "Limits", .help = "Rounds of growth"},
    {UG_FIELD(ug_colony_def, max_children, UG_INTEGER), .value = {3}, .min = 1, .max = 100,
     .category = "Limits", .help = "Of one node"},
    {UG_FIELD(ug_colony_def, max_depth, UG_INTEGER), .value = {64}, .min = 0, .max = 1000,
     .category = "Limits", .help = "Of branches on branches; the trunk has depth 0"},
    {UG_FIELD(ug_colony_def, max_idle, UG_INTEGER), .min = 0, .max = 100000, .category = "Limits",
     .help = "Rounds without a new child after which a node retires; 0 for never"},
    {UG_FIELD(ug_colony_def, weighted_growth, UG_BOOLEAN), .category = "Growth",
     .help = "Steps twice as long on the trunk, shrinking to `step` at max_depth"},
};

const ug_class ug_colony_class = {
    .name = "colony", .help = "Growth toward attractors", UG_PROPERTIES(ug_colony_def, properties)};
