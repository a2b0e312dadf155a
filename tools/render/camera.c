#include "render/survey.h"

#include <stdlib.h>
#include <string.h>

#define FRAMING_ANGLE 30.0F /* This is the field of view, in degrees. */
#define FREE_ANGLE 55.0F
#define FILLED_SHARE 0.9F /* The subject fills this much of the width or height. */

typedef struct named_view {
    const char *name;
    float yaw;                            /* This is in degrees from +Z toward +X. */
    float exterior_pitch, interior_pitch; /* These are degrees above the horizon. */
} named_view;

static const named_view named_views[] = {
    {"default", 35, -8, 55}, {"front", 0, 2, 0}, {"back", 180, 2, 0},
    {"side", 90, 2, 0},      {"top", 0, 90, 90}, {"cutaway", 35, 55, 55},
};

static const named_view *find_view(const char *name)
{
    for (size_t i = 0; i < sizeof named_views / sizeof *named_views; i++) {
        if (strcmp(name, named_views[i].name) == 0) {
            return &named_views[i];
        }
    }
    return NULL;
}

static bool read_free_view(const char *text, ug_camera *camera)
{
    float v[6];
    for (int i = 0; i < 6; i++) {
        char *end;
        v[i] = strtof(text, &end);
        if (end == text || *end != ",,:,,"[i] || !(fabsf(v[i]) < 1e9F)) {
            return false;
        }
        text = end + 1;
    }
    *camera = (ug_camera){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, FREE_ANGLE, false};
    return glms_vec3_distance(ug_to_glm(camera->eye), ug_to_glm(camera->target)) > 1e-6F;
}

bool ug_view_is_valid(const char *view)
{
    return (view[0] && !strpbrk(view, ",:")) || read_free_view(view, &(ug_camera){0});
}

/* The four sides of the view's pyramid, each pushed outward until every point is within it. */
typedef struct framing {
    vec3s normals[4]; /* right, left, top, bottom */
    float offsets[4];
} framing;

static void hold_point(framing *sides, vec3s point)
{
    for (int i = 0; i < 4; i++) {
        sides->offsets[i] = glm_max(sides->offsets[i], glms_vec3_dot(sides->normals[i], point));
    }
}

static void hold_bounds(framing *sides, mat4s matrix, ug_bounds bounds)
{
    for (int i = 0; i < 8 && bounds.min.x <= bounds.max.x; i++) {
        hold_point(sides, ug_place(matrix, ug_corner(bounds, i)));
    }
}

static void hold_component(framing *sides, mat4s matrix, const ug_component *component)
{
    for (uint32_t i = 0; i < component->instance_count; i++) {
        mat4s placed = glms_mat4_mul(matrix, ug_matrix_of(component->instances[i]));
        hold_bounds(sides, placed, component->mesh.bounds);
    }
    const ug_lod *lod = &component->mesh.lods[0];
    for (uint32_t i = 0; component->kind == UG_COMPONENT_MESH && i < lod->section_count; i++) {
        for (uint32_t j = 0; j < lod->sections[i].vertex_count; j++) {
            hold_point(sides, ug_place(matrix, lod->sections[i].positions[j]));
        }
    }
}

static ug_camera frame_world(const ug_world *world, ug_aabb box, ug_axes axes, float aspect)
{
    float tall = tanf(glm_rad(FRAMING_ANGLE / 2)) * FILLED_SHARE;
    float wide = tall * aspect;
    framing sides;
    for (int i = 0; i < 4; i++) {
        vec3s outward = glms_vec3_scale(i < 2 ? axes.right : axes.up, i & 1 ? -1 : 1);
        sides.normals[i] = glms_vec3_muladds(axes.forward, i < 2 ? -wide : -tall, outward);
        sides.offsets[i] = -FLT_MAX;
    }
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
        for (uint32_t i = 0; i < info->result->component_count; i++) {
            hold_component(&sides, ug_matrix_of(info->transform), &info->result->components[i]);
        }
    }
    const float *offsets = sides.offsets;
    if (offsets[0] == -FLT_MAX) {
        hold_bounds(&sides, glms_mat4_identity(),
                    (ug_bounds){ug_from_glm(box.min), ug_from_glm(box.max)});
    }
    /* Opposite sides meet in a line; the eye goes on the one that is further back. */
    float along =
        fminf(-(offsets[0] + offsets[1]) / (2 * wide), -(offsets[2] + offsets[3]) / (2 * tall));
    vec3s eye = glms_vec3_scale(axes.forward, along);
    eye = glms_vec3_muladds(axes.right, (offsets[0] - offsets[1]) / 2, eye);
    eye = glms_vec3_muladds(axes.up, (offsets[2] - offsets[3]) / 2, eye);
    float reach = fmaxf(glms_vec3_distance(eye, ug_aabb_center(box)), 0.001F);
    vec3s target = glms_vec3_muladds(axes.forward, reach, eye);
    return (ug_camera){ug_from_glm(eye), ug_from_glm(target), FRAMING_ANGLE, false};
}

static bool box_holds(ug_aabb box, vec3s point)
{
    return !ug_aabb_is_empty(box)
        && glms_vec3_eqv(point, glms_vec3_minv(glms_vec3_maxv(point, box.min), box.max));
}

static bool has_cave(const ug_world *world)
{
    const ug_actor_info *info;
    for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
        if (ug_find_material(info->result, UG_MATERIAL_TRIPLANAR)) {
            return true;
        }
    }
    return false;
}

bool ug_camera_from_view(const ug_world *world, const char *view, float aspect, ug_camera *camera,
                         ug_error *error)
{
    ug_survey survey = ug_survey_world(world, NULL);
    const named_view *named = find_view(view ? view : "default");
    const bool asks_for_viewer = named == named_views || (view && strcmp(view, "viewer") == 0);
    if (asks_for_viewer && survey.landscape.viewer.field_of_view > 0) {
        *camera = survey.landscape.viewer;
        return true;
    }
    if (named) {
        float pitch = ug_aabb_is_empty(survey.interior) ? named->exterior_pitch
                    : ug_aabb_is_empty(survey.exterior)
                        ? named->interior_pitch
                        : (named->exterior_pitch + named->interior_pitch) / 2;
        /* A tree is met at eye level; what is wide and low is seen from above. */
        vec3s extent = glms_vec3_sub(survey.all.max, survey.all.min);
        if (named == named_views && fminf(extent.x, extent.z) > 1.6F * extent.y) {
            pitch = fmaxf(pitch, 20);
        }
        float level = cosf(glm_rad(pitch));
        float yaw = glm_rad(named->yaw);
        vec3s forward = {{-sinf(yaw) * level, -sinf(glm_rad(pitch)), -cosf(yaw) * level}};
        *camera = frame_world(world, survey.all, ug_axes_along(forward), aspect);
        camera->eye.y =
            fmaxf(camera->eye.y, named == named_views ? survey.ground + 0.1F * extent.y : -FLT_MAX);
        return true;
    }
    if (view && strcmp(view, "inside") == 0) {
        return ug_camera_at_marker(world, "dock_1", camera)
            || (!has_cave(world) && ug_camera_at_marker(world, "start", camera))
            || ug_camera_inside(world, survey.interior, camera, error);
    }
    if (view && ug_camera_at_marker(world, view, camera)) {
        return true;
    }
    if (!view || !read_free_view(view, camera)) {
        return ug_render_fail(error, UG_ERROR_ARGUMENT,
                              "that is no view and no marker; name one, or give x,y,z:x,y,z");
    }
    camera->inside =
        !survey.landscape.is_there && box_holds(survey.interior, ug_to_glm(camera->eye));
    return true;
}
