/* What lies inside volumes, and how to grow around them. Once prepared, safe on any thread. */
#pragma once

#include "geometry/triangle_grid.h"
#include "geometry/volume.h"

typedef struct ug_volume {
    const ug_class *type;
    const ug_volume_def *def;
    ug_vec4 rotation;
    ug_vec3 middle, half; /* of its box, before it is turned and moved */
    ug_triangle_grid mesh;
} ug_volume;

typedef struct ug_volumes {
    ug_volume *items;
    uint32_t count;
} ug_volumes;

/* `volumes` is a property of type UG_OBJECTS, of ug_sphere_class. */
bool ug_volumes_prepare(ug_build *build, const ug_objects *volumes, ug_volumes *shapes);

/* From the shape's box, which runs from -1 to 1, to the tree's space. */
ug_vec3 ug_volume_point(const ug_volume *shape, ug_vec3 unit);

/* Whether a point is in the shape once that has grown by `margin` metres, or shrunk if negative. */
bool ug_volume_contains(const ug_volume *shape, ug_vec3 point, float margin);

/* In one that does not exclude, and in none that does. */
bool ug_volumes_contain(const ug_volumes *shapes, ug_vec3 point, float margin);

/* Whether a straight step comes within `clearance` of the shapes. */
bool ug_volumes_block(const ug_volumes *obstacles, ug_vec3 from, ug_vec3 to, float clearance);

/* If a step along the unit `direction` is blocked, turns it to the free one that agrees best with
 * direction + habit. A habit, such as the last heading, keeps a branch sliding one way along a
 * wall. False if there is no free step. */
bool ug_volumes_steer(const ug_volumes *obstacles, ug_vec3 from, float length, float clearance,
                      ug_vec3 habit, ug_vec3 *direction);
