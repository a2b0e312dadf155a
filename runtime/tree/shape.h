/* What lies inside volumes, and how to grow around them. Once prepared, safe on any thread. */
#pragma once

#include "columns.h"
#include "volume.h"

typedef struct ug_shape {
    const ug_class *type;
    const ug_volume_def *def;
    ug_vec4 rotation;
    ug_vec3 middle, half; /* of its box, before it is turned and moved */
    ug_columns mesh;
} ug_shape;

typedef struct ug_shapes {
    ug_shape *items;
    uint32_t count;
} ug_shapes;

/* `volumes` is a property of type UG_OBJECTS, of ug_sphere_class. */
bool ug_shapes_prepare(ug_build *build, const ug_objects *volumes, ug_shapes *shapes);

/* From the shape's box, which runs from -1 to 1, to the tree's space. */
ug_vec3 ug_shape_point(const ug_shape *shape, ug_vec3 unit);

/* Whether a point is in the shape once that has grown by `margin` metres, or shrunk if negative. */
bool ug_shape_contains(const ug_shape *shape, ug_vec3 point, float margin);

/* In one that does not exclude, and in none that does. */
bool ug_shapes_contain(const ug_shapes *shapes, ug_vec3 point, float margin);

/* Whether a straight step comes within `clearance` of the shapes. */
bool ug_shapes_block(const ug_shapes *obstacles, ug_vec3 from, ug_vec3 to, float clearance);

/* If a step along the unit `direction` is blocked, turns it to the free one that agrees best with
 * direction + habit. A habit, such as the last heading, keeps a branch sliding one way along a
 * wall. False if there is no free step. */
bool ug_shapes_steer(const ug_shapes *obstacles, ug_vec3 from, float length, float clearance,
                     ug_vec3 habit, ug_vec3 *direction);
