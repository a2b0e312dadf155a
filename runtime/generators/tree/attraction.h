/* Which node is nearest to each attractor. Attractors lie in a grid, and only those around a node
 * are looked at when it is added or retired. Among equally near nodes, the earliest wins. */
#pragma once

#include "generators/tree/skeleton.h"
#include "geometry/volume.h"

/* In place of a distance, so that no node is ever nearer. */
#define UG_KILLED (-1.0F)
#define UG_WAITING (-2.0F)

typedef struct ug_attraction_point {
    ug_vec3 position;
    float distance_squared; /* to `node`; the influence radius's if none */
    uint32_t node;
    uint32_t attractor; /* its place in the list that was given */
    bool is_listed;
} ug_attraction_point;

/* Four points of a cell over again, laid out to be measured at once. Spare lanes are killed. */
typedef struct ug_attraction_block {
    float x[4], y[4], z[4], distance_squared[4];
} ug_attraction_block;

typedef struct ug_attraction_cell {
    uint32_t first, count; /* points */
    uint32_t first_block;
    float reach;        /* at least the largest distance_squared among them */
    uint32_t last_node; /* the head of a list through `earlier_nodes` */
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

    uint32_t *pulling; /* the points that have a node, and some that have lost theirs */
    uint32_t pulling_count;
    uint32_t point_count, living_count, waiting_count; /* those that wait count as living */
} ug_attraction;

bool ug_attraction_begin(ug_build *build, const ug_attractors *attractors,
                         const ug_skeleton *skeleton, float influence_radius, float kill_radius,
                         ug_attraction *attraction);

/* For each node of the skeleton in turn. Kills the attractors that it comes close to. */
bool ug_attraction_add_node(ug_attraction *attraction, uint32_t node);

/* Hands the node's attractors to the next nearest. */
void ug_attraction_retire_node(ug_attraction *attraction, uint32_t node);

/* Lets the attractors of that wave appear. `attractors` is the list that was given. */
void ug_attraction_release_wave(ug_attraction *attraction, const ug_attractors *attractors,
                                int32_t wave);

/* Leaves in `pulling` only the living points that have a node. */
void ug_attraction_tidy(ug_attraction *attraction);
