/* Finds a view from a marker: the walls around it are cut at eye height into a ring of distances,
 * and the eye looks along the longest, from some steps back. */
#include "render/survey.h"

#include <string.h>

#define BEARINGS 180
#define EYE_HEIGHT 1.7F /* This is in metres. */
#define FARTHEST 40.0F
#define MARKER_ANGLE 68.0F /* This is the field of view, in degrees. */

typedef struct outlook {
    vec3s eye, ways[BEARINGS];
    float distances[BEARINGS];
} outlook;

/* A triangle's corners are given relative to the eye. */
static void block(outlook *around, const vec3s corners[3])
{
    vec3s ends[3];
    int count = 0;
    for (int i = 0; i < 3; i++) {
        vec3s a = corners[i], b = corners[(i + 1) % 3];
        if ((a.y > 0) != (b.y > 0)) {
            ends[count++] = glms_vec3_lerp(a, b, a.y / (a.y - b.y));
        }
    }
    for (int i = 0; count == 2 && i < BEARINGS; i++) {
        vec3s way = around->ways[i];
        float one = glms_vec3_cross(ends[0], way).y, two = glms_vec3_cross(ends[1], way).y;
        if ((one > 0) != (two > 0)) {
            float along = glms_vec3_dot(glms_vec3_lerp(ends[0], ends[1], one / (one - two)), way);
            around->distances[i] = fminf(around->distances[i], along > 0 ? along : FARTHEST);
        }
    }
}

static void look_around(outlook *around, mat4s matrix, const ug_result *result)
{
    for (int i = 0; i < BEARINGS; i++) {
        float radians = 2 * GLM_PIf * (float)i / BEARINGS;
        around->ways[i] = (vec3s){{sinf(radians), 0, cosf(radians)}};
        around->distances[i] = FARTHEST;
    }
    matrix.col[3] = glms_vec4_sub(matrix.col[3], glms_vec4(around->eye, 0));
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_lod *lod = result->components[i].mesh.lods;
        for (uint32_t j = 0; !result->components[i].instances && j < lod->section_count; j++) {
            const ug_section *s = &lod->sections[j];
            for (uint32_t k = 0; k < s->index_count; k += 3) {
                block(around, (vec3s[]){ug_place(matrix, s->positions[s->indices[k]]),
                                        ug_place(matrix, s->positions[s->indices[k + 1]]),
                                        ug_place(matrix, s->positions[s->indices[k + 2]])});
            }
        }
    }
}

static ug_camera aim(const outlook *around)
{
    int best = 0;
    float best_rating = 0, best_room = 0;
    for (int i = 0; i < BEARINGS; i++) {
        float rating = 0, behind = FARTHEST;
        for (int j = -8; j <= 8; j++) {
            rating += sqrtf(around->distances[(i + j + BEARINGS) % BEARINGS]);
            behind = fminf(behind, around->distances[(i + j / 2 + BEARINGS / 2) % BEARINGS]);
        }
        float room = glm_clamp(behind - 1.2F, 0, 5.5F);
        if (rating + 2 * room > best_rating) {
            best = i;
            best_rating = rating + 2 * room;
            best_room = room;
        }
    }
    vec3s eye = glms_vec3_muladds(around->ways[best], -best_room, around->eye);
    /* A little aside and upward, which shows the vaults and keeps the picture from being flat. */
    vec3s target = glms_vec3_muladds(around->ways[(best + 6) % BEARINGS], 20, eye);
    target.y += 3;
    return (ug_camera){ug_from_glm(eye), ug_from_glm(target), MARKER_ANGLE, true};
}

bool ug_camera_at_marker(const ug_world *world, const char *name, ug_camera *camera)
{
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
        for (uint32_t i = 0; i < info->result->marker_count; i++) {
            const ug_marker *marker = &info->result->markers[i];
            if (strcmp(marker->name, name) == 0 || strcmp(marker->kind, name) == 0) {
                mat4s matrix = ug_matrix_of(info->transform);
                outlook around = {.eye = ug_place(matrix, marker->transform.position)};
                around.eye.y += strcmp(marker->kind, "light") == 0 ? -0.5F : EYE_HEIGHT;
                look_around(&around, matrix, info->result);
                *camera = aim(&around);
                return true;
            }
        }
    }
    return false;
}
