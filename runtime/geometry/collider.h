/* Gives props, furnishings and tiles a collision shape from their own triangles. */
#pragma once

#include "result/result.h"

/* The values of a property `collision`. */
typedef enum ug_collider_choice {
    UG_COLLIDER_AUTO,
    UG_COLLIDER_CONVEX,
    UG_COLLIDER_MESH,
    UG_COLLIDER_NONE,
} ug_collider_choice;

extern const char *const ug_collider_choices[];

/* Adds a shape to a mesh whose finest level is complete. `natural` is the choice that
 * UG_COLLIDER_AUTO stands for. A flat mesh has no convex hull, and collides by its triangles. */
bool ug_add_collider(ug_build *build, ug_result *result, const ug_mesh *mesh,
                     ug_collider_choice chosen, ug_collider_choice natural);
