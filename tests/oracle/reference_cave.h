/* The reference implementation of runtime/voxel: a byte a voxel, and one voxel or face at a time.
 */
#pragma once

#include "voxel/carve.h"
#include "voxel/facets.h"

typedef struct reference_grid {
    int size;
    uint8_t *open;
} reference_grid;

typedef struct reference_triangle {
    ug_vec3 positions[3], normals[3];
} reference_triangle;

/* All rock. Free `open` when done. */
reference_grid reference_grid_create(int size);
bool reference_is_open(const reference_grid *grid, int x, int y, int z);

void reference_carve(reference_grid *grid, const ug_capsule *capsules, size_t count);
void reference_erode(reference_grid *grid, ug_erosion chances, uint64_t key);
void reference_drop_floating(reference_grid *grid);

/* Takes only its settings from `facets`. Free the triangles when done. */
reference_triangle *reference_surface(const reference_grid *grid, const ug_facets *facets,
                                      size_t *count);

/* All of the stages for a cave script without corridors, at seed 1. Returns its triangle count. */
size_t reference_cave(const char *script);
