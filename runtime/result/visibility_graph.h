/* The cells and portals that a result carries for ug_visible_from. */
#pragma once

#include <undergrowth/runtime.h>

#define UG_NO_INDEX UINT32_MAX

typedef struct ug_visibility_cell {
    /* The bounds hold its open space and its triangles, and may overlap those of others. */
    ug_bounds bounds;
    /* This is UG_NO_INDEX for pure air. Several cells may share one component. */
    uint32_t component;
    uint32_t first_portal; /* This is UG_NO_INDEX if it has no portal. */
    /* Results that were merged have separate graphs, which this numbers. From inside one, nothing
     * of the others is hidden, because they may well run through it. */
    uint32_t part;
    bool is_grid_cell; /* If true, it is one of the boxes into which a cave's voxels are cut. */
} ug_visibility_cell;

typedef struct ug_portal {
    ug_bounds bounds; /* Every ray from one cell to the other meets these bounds. */
    uint32_t cells[2];
    uint32_t next[2]; /* The next portal in the list of each of those cells. */
} ug_portal;

typedef struct ug_visibility {
    ug_visibility_cell *cells;
    ug_portal *portals;
    uint32_t cell_count, portal_count;
    ug_allocator allocator; /* Queries take their memory from this. */
} ug_visibility;
