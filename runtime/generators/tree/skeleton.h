/* A skeleton is the graph of nodes that both L-systems and space colonization produce. */
#pragma once

#include "core/vec.h"
#include "grammar/turtle.h"

#define UG_NO_NODE UINT32_MAX

typedef struct ug_node {
    ug_vec3 position;
    uint32_t parent; /* comes earlier in the list; UG_NO_NODE for a root */
    /* This is the radius, in metres, of the wood that leads to the node. */
    float radius;
    /* A lateral node continues its parent's branch only if no other sibling can. */
    bool is_lateral;
    /* A pruned node was cut short, and bears none of the grammar's marks. */
    bool is_pruned;
} ug_node;

typedef struct ug_skeleton {
    UG_ARRAY(ug_node) nodes;
    /* A grammar's drawing supplies sprouts and polygons. A colonized tree has NULL. */
    const ug_drawing *drawing;
    uint32_t first_stroke; /* the node that ends the drawing's first stroke */
    /* These are the positions of the attractors that no branch reached. */
    UG_ARRAY(ug_vec3) unused;
    /* If false, the nodes' radii are not set yet, and the pipe model gives them. */
    bool has_radii;
} ug_skeleton;
