/* Triangles sorted into upright columns, for asking what lies above, below or near a point. */
#pragma once

#include "core/build.h"
#include "core/vec.h"

typedef struct ug_triangle {
    ug_vec3 a, b, c;
} ug_triangle;

/* Twice the area of the three points, seen from above. Swapping the ends only changes its sign, so
 * the two faces at an edge agree on which side a point lies. */
static inline double ug_area_from_above(ug_vec3 from, ug_vec3 to, ug_vec3 point)
{
    return ((double)from.z - point.z) * ((double)to.x - point.x)
         - ((double)from.x - point.x) * ((double)to.z - point.z);
}

/* Starts zeroed. Add sections, sort once, then ask from any thread. */
typedef struct ug_triangle_grid {
    UG_ARRAY(ug_triangle) triangles;
    ug_bounds bounds;
    float width;
    int side;
    uint32_t *starts, *members; /* column i holds members[starts[i]] up to starts[i + 1] */
} ug_triangle_grid;

bool ug_triangle_grid_add(ug_build *build, ug_triangle_grid *columns, const ug_section *section,
                          const ug_transform *transform);
bool ug_triangle_grid_build(ug_build *build, ug_triangle_grid *columns);

/* Sets the point's y to the highest face there that looks up. False if there is none. */
bool ug_triangle_grid_raycast_down(const ug_triangle_grid *columns, ug_vec3 *point,
                                   ug_vec3 *normal);

/* For closed meshes, which may overlap each other and be wound either way. */
bool ug_triangle_grid_contains(const ug_triangle_grid *columns, ug_vec3 point);

bool ug_triangle_grid_is_near(const ug_triangle_grid *columns, ug_vec3 point, float distance);
