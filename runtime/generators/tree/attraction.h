/* Keeps track of the nearest node to each attractor during space colonization. Attractors lie in a
 * uniform grid, and only those around a node are examined when it is added or retired. Among
 * equally near nodes, the earliest wins. Everything is in scratch memory. */
#pragma once

#include "generators/tree/skeleton.h"
#include "geometry/volume.h"

/* These stand in place of a distance, so that no node is ever nearer. A killed attractor is used
 * up, and a waiting one has yet to appear. */
#define UG_KILLED (-1.0F)
#define UG_WAITING (-2.0F)

typedef struct ug_attraction_point {
    ug_vec3 position;
    /* This is the squared distance to `node`, or the influence radius squared if there is no
     * node. */
    float distance_squared;
    uint32_t node;
    uint32_t attractor; /* its index in the list that was given */
    /* The point is in `pulling`. */
    bool is_listed;
} ug_attraction_point;

/* A block repeats four points of a grid cell, laid out for SIMD. Spare lanes are UG_KILLED. */
typedef struct ug_attraction_block {
    float x[4], y[4], z[4], distance_squared[4];
} ug_attraction_block;

typedef struct ug_attraction_cell {
    /* The grid cell's attractors are this range of `points`. */
    uint32_t first, count;
    uint32_t first_block;
    /* No point here has a larger distance_squared, so a node farther from the grid cell can skip
     * it. */
    float max_distance_squared;
    /* The active nodes in the grid cell form a list from this one, through `earlier_nodes`. */
    uint32_t last_node;
} ug_attraction_cell;

typedef struct ug_attraction {
    ug_build *build;
    const ug_skeleton *skeleton;
    float influence_radius, kill_radius;

    ug_vec3 origin;
    float cell_size;
    int counts[3];
    ug_attraction_cell *cells;
    ug_attraction_point *points;
    ug_attraction_block *blocks;
    uint32_t *won; /* room for the points that one node takes */
    UG_ARRAY(uint32_t) earlier_nodes;

    /* Lists the points that have a node and, until it is tidied, some that have lost theirs. */
    uint32_t *pulling;
    uint32_t pulling_count;
    uint32_t point_count, living_count, waiting_count; /* those that wait count as living */
} ug_attraction;

/* Sorts the attractors into the grid. The radii are in metres. `skeleton` is read as it grows, and
 * must outlive `attraction`. */
bool ug_attraction_begin(ug_build *build, const ug_attractors *attractors,
                         const ug_skeleton *skeleton, float influence_radius, float kill_radius,
                         ug_attraction *attraction);

/* Gives a new node the attractors to which it is nearest, and kills those within the kill radius.
 * Call it for each node of the skeleton, in order. */
bool ug_attraction_add_node(ug_attraction *attraction, uint32_t node);

/* Hands a node's attractors to the next nearest nodes, and lets it take no more. A node may be
 * retired only once. */
void ug_attraction_retire_node(ug_attraction *attraction, uint32_t node);

/* Lets the attractors of that wave appear. `attractors` is the list that was given. */
void ug_attraction_release_wave(ug_attraction *attraction, const ug_attractors *attractors,
                                int32_t wave);

/* Leaves in `pulling` only the living points that have a node. */
void ug_attraction_tidy(ug_attraction *attraction);
