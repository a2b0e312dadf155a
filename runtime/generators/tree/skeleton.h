/* What both ways of growing a tree produce. */
#pragma once

#include "core/vec.h"
#include "grammar/turtle.h"

#define UG_NO_NODE UINT32_MAX

typedef struct ug_node {
    ug_vec3 position;
    uint32_t parent; /* comes earlier in the list; UG_NO_NODE for a root */
    float radius;    /* of the wood that leads here */
    bool is_lateral; /* yields to a sibling that is not, as the parent's continuation */
    bool is_pruned;  /* was cut short, and bears none of the grammar's marks */
} ug_node;

typedef struct ug_skeleton {
    UG_ARRAY(ug_node) nodes;
    const ug_drawing *drawing; /* of a grammar, for its sprouts and polygons; else NULL */
    uint32_t first_stroke;     /* the node that ends the drawing's first stroke */
    UG_ARRAY(ug_vec3) unused;  /* attractors, if it grew toward any */
    bool has_radii;            /* otherwise the pipe model gives them */
} ug_skeleton;
