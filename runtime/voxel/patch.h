/* A patch is one sub-mesh of a voxel grid's surface. Each worker builds patches in its own reusable
 * memory. */
#pragma once

#include "voxel/corner.h"

/* The apron is the voxels around a patch whose faces count in its normals, so that neighbours agree
 * on them. The window is the patch with its apron. */
enum { UG_PATCH_APRON = 2, UG_PATCH_WINDOW = UG_PATCH_SIZE + 2 * UG_PATCH_APRON };

typedef struct ug_patch_vertex {
    ug_vec3 position;
    uint32_t used; /* 1 if one of the patch's own triangles has it, else 0 */
    ug_vec3 normal;
    /* This is the vertex's index in the finished section, which has only the used vertices. */
    uint32_t index;
} ug_patch_vertex;

typedef struct ug_patch_triangle {
    uint32_t vertices[3];
    ug_vec3 normal; /* as long as twice its area */
} ug_patch_triangle;

typedef struct ug_patch_face {
    uint32_t vertices[4]; /* counter-clockwise */
    /* This is 1 for the patch's own faces, and 0 for the apron's, which count only in normals. */
    uint32_t is_own;
} ug_patch_face;

typedef struct ug_patch {
    UG_ARRAY(ug_patch_vertex) vertices;
    UG_ARRAY(ug_patch_triangle) triangles;
    UG_ARRAY(ug_patch_face) faces; /* the faces of the current layer */
    uint32_t used_count;

    const ug_facets *facets;
    void *method_memory; /* scratch that the surface's method keeps between patches */
    /* This table holds ug_corner_of for all 256 kinds of corner. */
    const ug_corner *corners;
    /* `origin` is the window's lowest voxel, and `window` holds its voxels as rows, [z][y]. */
    int32_t origin[3];
    uint64_t window[UG_PATCH_WINDOW][UG_PATCH_WINDOW];
    /* For each corner in the last two planes of z, this is its first vertex times 256, plus its
     * kind. */
    uint32_t planes[2][UG_PATCH_WINDOW][UG_PATCH_WINDOW];
} ug_patch;

/* Fills `vertices` and `triangles` for the patch whose lowest voxel is `first`. The patch starts
 * zeroed, apart from `facets` and `corners`. */
bool ug_patch_build(ug_build *build, ug_patch *patch, const int32_t first[3]);
