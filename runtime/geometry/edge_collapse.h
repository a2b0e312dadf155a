/* Edge collapse by single contraction, after Hönig, Prozedurale Spielweltgenerierung: Dungeons,
 * 2012, section 8.2.1: a vertex merges into a neighbour, which stays where it is.
 *
 * The mesh is a half-edge structure over the index buffer. Half-edge h runs from corner h to the
 * next corner of its triangle, and its twin runs the other way in the neighbouring triangle. */
#pragma once

#include "result/result.h"

#define UG_NO_EDGE UINT32_MAX

typedef enum ug_vertex_state {
    /* The vertex may still be removed in this pass. */
    UG_VERTEX_UNDECIDED,
    UG_VERTEX_REMOVED,
    /* The vertex stays for this pass, and others may merge into it. */
    UG_VERTEX_KEPT,
    /* The vertex lies on a border or a non-manifold edge, and stays in every pass. */
    UG_VERTEX_LOCKED
} ug_vertex_state;

typedef struct ug_collapse_vertex {
    ug_vec3 position;
    /* This is one half-edge that leaves the vertex. It is not kept valid for locked vertices. */
    uint32_t edge;
    /* The normals of all the vertices that have merged into this one are added to its own. */
    ug_vec3 normal_sum;
    uint32_t state; /* ug_vertex_state */
} ug_collapse_vertex;

/* Holds a mesh while it is simplified. It starts zeroed, serves one thread, and reuses its scratch
 * memory from one section to the next. */
typedef struct ug_edge_collapser {
    UG_ARRAY(ug_collapse_vertex) vertices;
    /* This is the index buffer. A removed triangle has UG_NO_EDGE as its first corner. */
    UG_ARRAY(uint32_t) corners;
    /* For each half-edge, this is the next one around the vertex that it leaves, which is the twin
     * of the half-edge before it in its triangle. It is UG_NO_EDGE at a border. */
    UG_ARRAY(uint32_t) turns;
    /* Loading finds the twins in this. Afterwards it holds, for each vertex, the last `visit` to
     * one of its neighbours, and then a list of the undecided vertices. */
    UG_ARRAY(uint32_t) workspace;
    /* Counts the vertices that have been examined, so that marks need never be cleared. */
    uint32_t visit;
} ug_edge_collapser;

/* Copies a section's positions, normals and indices. It locks both ends of every edge that does not
 * have exactly two faces. */
bool ug_edge_collapser_load(ug_build *build, ug_edge_collapser *mesh, const ug_section *section);

/* Collapses edges shorter than `max_error` metres, until the vertices that stay are about that far
 * apart. Call it again with a larger error for the next level of detail. */
void ug_edge_collapser_simplify(ug_edge_collapser *mesh, float max_error);

/* Frees the collapser's scratch memory. */
void ug_edge_collapser_free(ug_build *build, ug_edge_collapser *mesh);
