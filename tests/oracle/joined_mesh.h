/* Triangles from many meshes as one, joined where their corners are exactly equal. It shares no
 * code with the runtime's audit. */
#pragma once

#include <undergrowth/runtime.h>

typedef struct joined_mesh {
    ug_point *corners; /* three for each triangle */
    size_t count, capacity;
} joined_mesh;

/* Adds the result's single meshes, and leaves its instances out. */
void joined_add(joined_mesh *mesh, const ug_result *result, ug_point origin);
void joined_add_view(joined_mesh *mesh, const ug_terrain_view *view);
void joined_free(joined_mesh *mesh);

typedef struct joined_edges {
    size_t border;  /* unbalanced, with both ends near a side of the box */
    size_t open;    /* elsewhere, used more often one way than the other */
    size_t crowded; /* with more than two faces */
    size_t pinches; /* vertices away from the border whose faces make more than one fan */
} joined_edges;

joined_edges joined_count_edges(const joined_mesh *mesh, ug_point min, ug_point max, double near);

int compare_points(const void *first, const void *second);
