#include "render/survey.h"

#include <string.h>

#define VIEWER_ANGLE 55.0F /* degrees */
#define VIEWER_REACH 10.0F /* metres to what it is taken to look at */

static vec4s color_of(const ug_result *result, const char *name, float w)
{
    const ug_material *material = ug_material_named(result, name);
    return material ? glms_vec4(ug_to_glm(material->color), w) : glms_vec4_zero();
}

ug_landscape ug_landscape_of(const ug_result *result, mat4s matrix)
{
    /* A terrain that a scatter has taken as its surface has no markers. */
    ug_landscape landscape = {.is_there = true, .fog = {{0.8F, 0.86F, 0.92F, 2500}}};
    for (const ug_marker *marker = result->markers; marker < result->markers + result->marker_count;
         marker++) {
        const mat4s placed = glms_mat4_mul(matrix, ug_matrix_of(marker->transform));
        const vec3s position = glms_vec3(placed.col[3]), ahead = glms_vec3(placed.col[2]);
        if (strcmp(marker->kind, "sky") == 0) {
            landscape.fog = color_of(result, "fog", glms_vec3_norm(ahead));
            landscape.sky = strcmp(marker->name, "cave") == 0  ? UG_SKY_CAVE
                          : strcmp(marker->name, "space") == 0 ? UG_SKY_SPACE
                                                               : UG_SKY_DAY;
        } else if (strcmp(marker->kind, "water") == 0) {
            landscape.water =
                glms_vec4(position, strcmp(marker->name, "ocean") == 0 ? glms_vec3_norm(ahead) : 0);
            landscape.water_color = color_of(result, "water", 1);
        } else if (strcmp(marker->kind, "viewer") == 0) {
            const vec3s target =
                glms_vec3_muladds(glms_vec3_normalize(ahead), VIEWER_REACH, position);
            landscape.viewer =
                (ug_camera){ug_from_glm(position), ug_from_glm(target), VIEWER_ANGLE, false};
        }
    }
    return landscape;
}
