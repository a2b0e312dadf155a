/* Converts the library's vectors and transforms to cglm's types, in which the tools calculate. */
#pragma once

#include <cglm/struct.h>
#include <undergrowth/runtime.h>

static inline vec3s ug_to_glm(ug_vec3 v)
{
    return (vec3s){{v.x, v.y, v.z}};
}

static inline ug_vec3 ug_from_glm(vec3s v)
{
    return (ug_vec3){v.x, v.y, v.z};
}

/* Returns the matrix that scales, then rotates, then translates. A scale or a rotation that is all
 * zeros counts as none, so a zeroed transform gives the identity. */
static inline mat4s ug_matrix_of(ug_transform transform)
{
    ug_vec4 q = transform.rotation;
    vec3s scale = ug_to_glm(transform.scale);
    mat4s matrix = glms_quat_mat4(glms_quat_normalize(glms_quat_init(q.x, q.y, q.z, q.w)));
    matrix = glms_vec3_eq(scale, 0) ? matrix : glms_scale(matrix, scale);
    matrix.col[3] = glms_vec4(ug_to_glm(transform.position), 1);
    return matrix;
}

/* Returns a point multiplied by a matrix, including its translation. */
static inline vec3s ug_place(mat4s matrix, ug_vec3 point)
{
    return glms_mat4_mulv3(matrix, ug_to_glm(point), 1);
}

/* Returns the world position of a point that is given in the space of an actor with `transform`. */
static inline ug_vec3 ug_point_to_world(ug_transform transform, ug_vec3 point)
{
    return ug_from_glm(ug_place(ug_matrix_of(transform), point));
}
