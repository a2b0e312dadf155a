/* Edge collapse by single contraction, after Hönig, 8.2.1: a vertex goes into a neighbour, which
 * stays where it is. Half-edge h runs from corner h to the next corner of its triangle. */
#pragma once

#include "result/result.h"

#define UG_NO_EDGE UINT32_MAX

typedef enum ug_vertex_state {
    UG_VERTEX_UNDECIDED,
    UG_VERTEX_REMOVED,
    UG_VERTEX_KEPT,
    UG_VERTEX_LOCKED
} ug_vertex_state;

typedef struct ug_collapse_vertex {
    ug_vec3 position;
    uint32_t edge;  /* one that leaves it; not kept up for locked vertices */
    ug_vec3 facing; /* the sum of the normals of all that went into it */
    uint32_t fate;  /* ug_vertex_state */
} ug_collapse_vertex;

/* Starts zeroed, and reuses its memory from one section to the next. */
typedef struct ug_edge_collapser {
    UG_ARRAY(ug_collapse_vertex) vertices;
    UG_ARRAY(uint32_t) corners; /* a triangle that is gone has UG_NO_EDGE as its first */
    /* For each half-edge, the next one that leaves the same vertex: the twin of the one before. */
    UG_ARRAY(uint32_t) turns;
    /* Room to find twins in. After that: for each vertex the last `visit` to a neighbour of it, and
     * then a list of the undecided. */
    UG_ARRAY(uint32_t) links;
    uint32_t visit;
} ug_edge_collapser;

/* Locks the ends of every edge that has not exactly two faces. */
bool ug_edge_collapser_load(ug_build *build, ug_edge_collapser *mesh, const ug_section *section);

/* Thins the vertices out until those that stay are about `reach` apart. */
void ug_edge_collapser_simplify(ug_edge_collapser *mesh, float reach);

void ug_edge_collapser_free(ug_build *build, ug_edge_collapser *mesh);
