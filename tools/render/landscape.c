/* Gathers a terrain's sky, water and viewer in the form that the shaders want. */
#include "render/survey.h"

#include <string.h>

#define VIEWER_ANGLE 55.0F /* This is the vertical field of view, in degrees. */
/* The viewer is taken to look at something this many metres away. */
#define VIEWER_REACH 10.0F

/* Returns the camera of the marker at which a terrain was planned, or one whose angle is 0. */
static ug_camera viewer_of(const ug_result *result, mat4s matrix)
{
    for (uint32_t i = 0; i < result->marker_count; i++) {
        if (strcmp(result->markers[i].kind, "viewer") == 0) {
            const mat4s placed = glms_mat4_mul(matrix, ug_matrix_of(result->markers[i].transform));
            const vec3s eye = glms_vec3(placed.col[3]);
            const vec3s ahead = glms_vec3_normalize(glms_vec3(placed.col[2]));
            const vec3s target = glms_vec3_muladds(ahead, VIEWER_REACH, eye);
            return (ug_camera){ug_from_glm(eye), ug_from_glm(target), VIEWER_ANGLE, false};
        }
    }
    return (ug_camera){0};
}

ug_landscape ug_landscape_of(const ug_result *result, mat4s matrix)
{
    const ug_sky *sky = ug_result_sky(result);
    if (!sky) {
        return (ug_landscape){0};
    }
    ug_landscape landscape = {
        .is_there = true,
        .sky = sky->kind,
        .fog = glms_vec4(ug_to_glm(sky->fog_color), sky->fog_distance * ug_largest_scale(matrix)),
        .viewer = viewer_of(result, matrix)};
    const ug_water *water = ug_result_water(result, 0);
    if (water) {
        const mat4s placed = glms_mat4_mul(matrix, ug_matrix_of(water->transform));
        landscape.water =
            glms_vec4(glms_vec3(placed.col[3]), water->radius * ug_largest_scale(placed));
        landscape.water_color = glms_vec4(ug_to_glm(water->shading->material.color), 1);
    }
    return landscape;
}
