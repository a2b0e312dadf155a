/* Convex hulls with few vertices, for collision. */
#pragma once

#include "result/result.h"

#define UG_MAX_HULL_VERTICES 40

/* Builds a closed hull with outward faces in `arena`. Its vertices are some of the points, and the
 * others lie inside it, or only slightly outside. If the points are all in one plane, the hull is
 * left empty. */
bool ug_convex_hull(ug_build *build, ug_arena *arena, const ug_vec3 *points, size_t count,
                    ug_collision *hull);

/* Builds a hull that approximates a capsule, for file formats that hold only triangles. */
bool ug_capsule_hull(ug_build *build, ug_arena *arena, ug_collider capsule, ug_collision *hull);
