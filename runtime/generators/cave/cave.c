/* The class ug.cave: a carved cavity, the corridors that its script places, and the other products
 * that generators may read of it. */
#include "generators/cave/cave.h"

#include "cells/placement.h"
#include "corridor/corridor.h"

/* Returns the box that holds every open voxel, and one voxel of rock all round. */
static ug_voxel_box box_of_open(const ug_voxels *voxels)
{
    const int32_t *size = voxels->size;
    ug_voxel_box box = {{size[0], size[1], size[2]}, {0, 0, 0}};
    for (int32_t z = 0; z < size[2]; z++) {
        for (int32_t y = 0; y < size[1]; y++) {
            for (int32_t x = 0; x < size[0]; x += 64) {
                const uint64_t word = ug_voxels_word(voxels, x, y, z);
                for (int axis = 0; word && axis < 3; axis++) {
                    const int32_t low[3] = {x + ug_lowest_bit(word), y, z};
                    const int32_t high[3] = {x + ug_highest_bit(word), y, z};
                    box.min[axis] = UG_MIN(box.min[axis], low[axis] - 1);
                    box.max[axis] = UG_MAX(box.max[axis], high[axis] + 2);
                }
            }
        }
    }
    return box;
}

/* Offers a cell for each voxel around the open space. */
static bool offer_cells(ug_build *build, const ug_cavity *cavity, ug_result *result)
{
    if (cavity->corridors->count > 0) {
        return ug_fail_at(build, UG_ERROR_UNSUPPORTED, cavity->corridors,
                          "a cave with corridors cannot be turned into cells; leave them out");
    }
    ug_placed_cells *placed = UG_SCRATCH_ZEROED(build, ug_placed_cells, 1);
    if (!placed) {
        return false;
    }
    const ug_voxels *voxels = &cavity->voxels;
    const ug_voxel_box box = box_of_open(voxels);
    ug_cells *cells = &placed->cells;
    for (int axis = 0; axis < 3; axis++) {
        cells->size[axis] = (uint32_t)UG_MAX(box.max[axis] - box.min[axis], 1);
    }
    if ((uint64_t)cells->size[0] * cells->size[1] * cells->size[2] > UG_MAX_CELLS) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &cavity->rock->size,
                          "the cave spans more than %u cells; lower its size", UG_MAX_CELLS);
    }
    uint8_t *kind = cells->kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(cells));
    for (int32_t z = 0; kind && z < (int32_t)cells->size[2] && ug_progress(build, 1); z++) {
        for (int32_t y = 0; y < (int32_t)cells->size[1]; y++) {
            for (int32_t x = 0; x < (int32_t)cells->size[0]; x++) {
                *kind++ = !ug_voxel_is_open(voxels, box.min[0] + x, box.min[1] + y, box.min[2] + z);
            }
        }
    }
    cells->palette[1] = ug_cells_color(cavity->rock->color);
    const ug_vec3 corner = {(float)box.min[0], (float)box.min[1], (float)box.min[2]};
    placed->place =
        (ug_cells_place){ug_facets_to_metres(&cavity->facets, corner), cavity->rock->voxel_size};
    ug_result_offer(result, UG_PRODUCT_CELLS, placed);
    return !ug_failed(build);
}

/* Docks cut the rock, so floating rock is dropped again before the surface is taken. */
static bool mesh_with_corridors(ug_build *build, ug_cavity *cavity, ug_result *result)
{
    const uint32_t lod_count = (uint32_t)cavity->rock->lods;
    ug_occupancy occupancy = {.build = build,
                              .cave = &cavity->facets,
                              .voxels = &cavity->voxels,
                              .steepest = UG_STEEPEST_CORRIDOR};
    return ug_corridors_route(&occupancy, cavity->corridors)
        && (cavity->corridors->count == 0 || ug_cavity_drop_floating(build, cavity))
        && ug_corridors_open(&occupancy, &cavity->facets)
        && ug_cavity_mesh(build, cavity, lod_count, result)
        && ug_corridors_mesh(&occupancy, NULL, lod_count, result);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_cave_def *def = definition;
    ug_cavity *cavity = ug_cave_carve(build, def, result);
    if (!cavity) {
        return false;
    }
    cavity->corridors = &def->corridors;
    if (ug_result_wants(result, UG_PRODUCT_CAVITY)) {
        ug_result_offer(result, UG_PRODUCT_CAVITY, cavity);
    }
    return (!ug_result_wants(result, UG_PRODUCT_CELLS) || offer_cells(build, cavity, result))
        && (!ug_result_wants(result, UG_PRODUCT_MESHES)
            || mesh_with_corridors(build, cavity, result));
}

#define FIELD(field, kind) UG_FIELD(ug_cave_def, field, kind)

static const ug_property properties[] = {
    {FIELD(grammar, UG_INLINE), .of = &ug_grammar_class},
    {FIELD(random_grammar, UG_BOOLEAN), .category = "Turtle",
     .help = "Lets the seed invent the cave's axiom, rules, iterations, yaw and pitch"},
    {FIELD(yaw, UG_NUMBER), .value = {68}, .min = -360, .max = 360, .unit = "degrees",
     .category = "Turtle",
     .help = "Angle by which the symbols + and - turn a passage left and right"},
    {FIELD(pitch, UG_NUMBER), .min = -360, .max = 360, .unit = "degrees", .category = "Turtle",
     .help = "Angle by which the symbols o and u, or ^ and &, tilt a passage up and down"},
    {FIELD(roll, UG_NUMBER), .min = -360, .max = 360, .unit = "degrees", .category = "Turtle",
     .help = "Angle by which the symbols g and z, or \\ and /, roll the turtle about its heading"},
    {FIELD(angle_jitter, UG_NUMBER), .max = 180, .unit = "degrees", .category = "Turtle",
     .help = "Largest angle by which each turn of a passage strays at random, either way"},
    {FIELD(radius, UG_NUMBER), .value = {16}, .min = UG_MIN_CAVE_RADIUS,
     .max = UG_MAX_CAPSULE_RADIUS, .unit = "voxels", .category = "Turtle",
     .help = "Radius of the passages, until the symbol ! narrows them"},
    {FIELD(radius_factor, UG_NUMBER), .value = {1}, .max = 1, .category = "Turtle",
     .help = "Factor by which each symbol ! multiplies the radius of the passages"},
    {FIELD(radius_decrement, UG_NUMBER), .max = UG_MAX_CAPSULE_RADIUS, .unit = "voxels",
     .category = "Turtle",
     .help = "Amount that each symbol ! takes off the radius of the passages after radius_factor, "
             "down to 2"},
    {FIELD(rock, UG_INLINE), .of = &ug_rock_class},
    {FIELD(corridors, UG_OBJECTS), .skips_cache_key = true, .of = &ug_corridor_class,
     .category = "Corridors", .help = "Built corridors that join places in the cave"},
};

const ug_class ug_cave_class = {
    .name = "cave",
    .help = "A cave that a grammar carves into rock",
    .family = UG_CAVE_FAMILY,
    UG_PROPERTIES(ug_cave_def, properties),
    .generate = generate,
};
