/* The faceted surface: two triangles for each face between rock and open space, on jittered
 * corners. After Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012, chapter 5. */
#pragma once

#include "result/result.h"
#include "voxel/floors.h"
#include "voxel/voxels.h"

/* The mesh is made in cubic patches of this many voxels a side. With two more all round, a row
 * fills one word. */
#define UG_PATCH_SIZE 60

/* Chooses how much a triangle counts in the normals of its vertices. */
typedef enum ug_weighting { UG_WEIGHT_AREA, UG_WEIGHT_ANGLE, UG_WEIGHT_UNIFORM } ug_weighting;

/* An opening leaves out the faces across `axis` on the lower side of the voxels in `box`, so that a
 * corridor can join there. */
typedef struct ug_opening {
    ug_voxel_box box;
    int axis;
} ug_opening;

struct ug_facets;
struct ug_patch;

/* A surface method is another way to place the vertices, with a quad for the very same faces.
 * `add_faces` fills a patch's vertices and triangles, and `corner` serves ug_facets_corner. */
typedef struct ug_surface_method {
    bool (*add_faces)(ug_build *build, struct ug_patch *patch);
    ug_vec3 (*corner)(const struct ug_facets *facets, const int32_t corner[3]);
} ug_surface_method;

typedef struct ug_facets {
    const ug_surface_method *method; /* NULL for jittered corners */
    const ug_voxels *voxels;
    ug_vec3 origin;   /* the point of the grid, in voxels, that becomes the mesh's origin */
    float voxel_size; /* metres */
    float jitter;     /* voxels along each axis, below one half */
    bool smoothing;   /* jitter only in directions that round the surface off */
    ug_weighting weighting;
    uint64_t key;
    const ug_opening *openings;
    uint32_t opening_count;
    /* Vertices are moved to these floors of trails, unless this is NULL. */
    const ug_floors *floors;
} ug_facets;

/* Adds a component, named `name`_x_y_z, for each patch of the grid that has faces. They face the
 * open side, and positions and normals are identical where patches meet. */
bool ug_facets_mesh(ug_build *build, const ug_facets *facets, const char *name, uint32_t material,
                    ug_result *result);

/* Returns the exact position, in metres, that the mesh gives a corner of the grid. No voxels may
 * touch only diagonally there. */
ug_vec3 ug_facets_corner(const ug_facets *facets, const int32_t corner[3]);

/* These two convert a point between the grid's voxels and the mesh's metres. */
static inline ug_vec3 ug_facets_to_metres(const ug_facets *facets, ug_vec3 point)
{
    return ug_scale(ug_sub(point, facets->origin), facets->voxel_size);
}

static inline ug_vec3 ug_facets_to_voxels(const ug_facets *facets, ug_vec3 point)
{
    return ug_move(facets->origin, point, 1 / facets->voxel_size);
}
