/* The visibility graph, after Hönig, 8.1: cells of open space, and the portals between them. A
 * component without a cell always counts as seen. One with a cell must be closed but for its
 * portals, and have an interior material on its floor. */
#pragma once

#include "result.h"

#define UG_NO_INDEX UINT32_MAX

typedef struct ug_cell {
    ug_bounds bounds;      /* hold its open space and its triangles; may overlap those of others */
    uint32_t component;    /* UG_NO_INDEX for pure air; several cells may share one */
    uint32_t first_portal; /* or UG_NO_INDEX */
    bool in_cave;
} ug_cell;

typedef struct ug_portal {
    ug_bounds bounds; /* every ray from one cell to the other meets them */
    uint32_t cells[2];
    uint32_t next[2]; /* in the list of each of those cells */
} ug_portal;

typedef struct ug_visibility {
    ug_cell *cells;
    ug_portal *portals;
    uint32_t cell_count, portal_count;
    ug_allocator allocator; /* for queries */
} ug_visibility;

/* Joins two components, whose meshes are complete, through an outline that both share. */
bool ug_add_portal(ug_build *build, ug_result *result, uint32_t component_a, uint32_t component_b,
                   const ug_vec3 *outline, uint32_t count);

/* The same between a component and the cave, which must have been meshed. */
bool ug_add_cave_portal(ug_build *build, ug_result *result, uint32_t component,
                        const ug_vec3 *outline, uint32_t count);

/* For meshers that divide their components more finely. */
bool ug_add_cell(ug_build *build, ug_result *result, ug_cell cell, uint32_t *index);
bool ug_join_cells(ug_build *build, ug_result *result, uint32_t a, uint32_t b, ug_bounds portal);
