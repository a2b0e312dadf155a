/* The cells and portals that a result carries for ug_visible_from. */
#pragma once

#include <undergrowth/runtime.h>

#define UG_NO_INDEX UINT32_MAX

typedef struct ug_visibility_cell {
    ug_bounds bounds;      /* hold its open space and its triangles; may overlap those of others */
    uint32_t component;    /* UG_NO_INDEX for pure air; several cells may share one */
    uint32_t first_portal; /* or UG_NO_INDEX */
    bool is_grid_cell;
} ug_visibility_cell;

typedef struct ug_portal {
    ug_bounds bounds; /* every ray from one cell to the other meets them */
    uint32_t cells[2];
    uint32_t next[2]; /* in the list of each of those cells */
} ug_portal;

typedef struct ug_visibility {
    ug_visibility_cell *cells;
    ug_portal *portals;
    uint32_t cell_count, portal_count;
    ug_allocator allocator; /* for queries */
} ug_visibility;
