/* Plain twins of runtime/voxel: a byte a voxel, and one voxel or face at a time. */
#pragma once

#include "carve.h"
#include "facets.h"

typedef struct plain_grid {
    int size;
    uint8_t *open;
} plain_grid;

typedef struct plain_triangle {
    ug_vec3 positions[3], normals[3];
} plain_triangle;

/* All rock. Free `open` when done. */
plain_grid plain_grid_create(int size);
bool plain_is_open(const plain_grid *grid, int x, int y, int z);

void plain_carve(plain_grid *grid, const ug_capsule *capsules, size_t count);
void plain_erode(plain_grid *grid, ug_erosion chances, uint64_t key);
void plain_drop_floating(plain_grid *grid);

/* Takes only its settings from `facets`. Free the triangles when done. */
plain_triangle *plain_surface(const plain_grid *grid, const ug_facets *facets, size_t *count);

/* All of the stages for a cave script without corridors, at seed 1. Returns its triangle count. */
size_t plain_cave(const char *script);
