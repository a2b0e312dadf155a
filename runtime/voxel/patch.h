/* One sub-mesh of the faceted surface, worked out in a thread's own reusable memory. */
#pragma once

#include "voxel/corner.h"

/* Voxels around a patch whose faces count in its normals, so that neighbours agree on them. */
enum { UG_PATCH_APRON = 2, UG_PATCH_WINDOW = UG_PATCH_SIZE + 2 * UG_PATCH_APRON };

typedef struct ug_patch_vertex {
    ug_vec3 position;
    uint32_t used; /* 1 if one of the patch's own triangles has it, else 0 */
    ug_vec3 normal;
    uint32_t index; /* among the used ones */
} ug_patch_vertex;

typedef struct ug_patch_triangle {
    uint32_t vertices[3];
    ug_vec3 normal; /* as long as twice its area */
} ug_patch_triangle;

typedef struct ug_patch_face {
    uint32_t vertices[4]; /* counter-clockwise */
    uint32_t is_own;      /* 1 or 0; the apron's count in normals only */
} ug_patch_face;

typedef struct ug_patch {
    UG_ARRAY(ug_patch_vertex) vertices;
    UG_ARRAY(ug_patch_triangle) triangles;
    UG_ARRAY(ug_patch_face) faces; /* of the layer in hand */
    uint32_t used_count;

    const ug_facets *facets;
    void *method_memory;      /* scratch that the surface's method keeps between patches */
    const ug_corner *corners; /* all 256 */
    int32_t origin[3];        /* of the window */
    uint64_t window[UG_PATCH_WINDOW][UG_PATCH_WINDOW];
    /* For the corners of two planes: the first vertex times 256, plus the kind of corner. */
    uint32_t planes[2][UG_PATCH_WINDOW][UG_PATCH_WINDOW];
} ug_patch;

/* Fills the arrays, for the patch whose lowest voxel is `first`. */
bool ug_patch_build(ug_build *build, ug_patch *patch, const int32_t first[3]);
