/* Fills the uniforms that all passes of a frame share. */
#include "render/frame.h"

#define LAMPS_INSIDE 24

/* The sun is 48 degrees up, and to the left of the default view. */
static const vec3s toward_sun = {{-0.335F, 0.743F, 0.579F}};

/* Fits the shadow map around what casts shadows, and returns its width in metres. */
static float aim_shadows(ug_aabb casters, mat4s *projection)
{
    ug_axes axes = ug_axes_along(glms_vec3_negate(toward_sun));
    mat4s view = glms_look(ug_aabb_center(casters), axes.forward, axes.up);
    ug_aabb seen = ug_no_aabb();
    ug_aabb_include(&seen, view, (ug_bounds){ug_from_glm(casters.min), ug_from_glm(casters.max)});
    float half = 1.02F * fmaxf(fmaxf(seen.max.x, seen.max.y), 0.001F);
    float depth = 1.1F * ug_aabb_radius(casters);
    *projection = glms_mat4_mul(glms_ortho(-half, half, -half, half, -depth, depth), view);
    return 2 * half;
}

/* From within a wide scene, shadows are spent on what lies ahead. */
static ug_aabb near_part(ug_aabb all, const ug_camera *camera, float least_reach)
{
    vec3s eye = ug_to_glm(camera->eye);
    vec3s sight = glms_vec3_sub(ug_to_glm(camera->target), eye);
    float reach = fmaxf(least_reach, 1.5F * glms_vec3_norm(sight));
    vec3s middle = glms_vec3_muladds(glms_vec3_normalize(sight), 0.6F * reach, eye);
    ug_aabb part = {glms_vec3_maxv(all.min, glms_vec3_subs(middle, reach)),
                    glms_vec3_minv(all.max, glms_vec3_adds(middle, reach))};
    return glms_vec3_min(glms_vec3_sub(part.max, part.min)) < 0 ? all : part;
}

ug_frame ug_frame_plan(const ug_survey *survey, const ug_draw_options *options)
{
    const ug_camera *camera = &options->camera;
    vec3s eye = ug_to_glm(camera->eye);
    vec3s sight = glms_vec3_sub(ug_to_glm(camera->target), eye);
    ug_axes axes = ug_axes_along(sight);
    float aspect = (float)options->width / (float)options->height;
    float angle = glm_rad(camera->field_of_view);

    vec3s center = ug_aabb_center(survey->all);
    float radius = ug_aabb_radius(survey->all);
    float distance = glms_vec3_distance(eye, center);
    float farthest = distance + 3 * radius;
    float nearest =
        fmaxf((distance - radius) / 4, farthest / (survey->landscape.is_there ? 16000 : 5000));
    const ug_landscape *landscape = &survey->landscape;
    bool outdoors = !ug_aabb_is_empty(survey->exterior);

    ug_frame frame = {
        .view_projection = glms_mat4_mul(glms_perspective(angle, aspect, nearest, farthest),
                                         glms_look(eye, axes.forward, axes.up)),
        .eye = glms_vec4(eye, camera->inside),
        .right = glms_vec4(axes.right, tanf(angle / 2) * aspect),
        .up = glms_vec4(axes.up, tanf(angle / 2)),
        .forward = glms_vec4(axes.forward, 0),
        .subject = glms_vec4(center, radius),
        .ground = {{options->ground_at_zero ? 0 : survey->ground, outdoors, survey->interior.min.y,
                    survey->interior.max.y}},
        .wind = {{options->time, options->wind, (float)landscape->sky, 0}},
        .fog = landscape->is_there ? landscape->fog : (vec4s){{0.8F, 0.86F, 0.92F, 0}},
        .water = landscape->water,
        .water_color = landscape->water_color,
        .lens = {{nearest, farthest, glms_vec3_norm(sight), (float)options->height}},
    };
    ug_aabb casters = outdoors ? near_part(survey->exterior, camera, landscape->is_there ? 260 : 90)
                               : survey->all;
    float width = aim_shadows(casters, &frame.shadow_projection);
    frame.sun = glms_vec4(toward_sun, width);
    if (!outdoors && !camera->inside && !options->shows_roofs) {
        frame.shadow_projection = frame.view_projection;
        frame.interior.y = glm_clamp(0.03F * radius, 1.5F, 4);
    }
    return frame;
}

static float remoteness(const ug_frame *frame, vec4s lamp)
{
    return glms_vec3_distance(glms_vec3(frame->eye), glms_vec3(lamp)) - lamp.w;
}

/* Inserts a lamp in order of distance, and keeps only the nearest `most`. */
static void offer_lamp(ug_frame *frame, int most, vec4s place, vec3s color)
{
    int slot = (int)frame->interior.x;
    frame->interior.x += slot < most ? 1.0F : 0.0F;
    for (; slot > 0 && remoteness(frame, frame->lamp_places[slot - 1]) > remoteness(frame, place);
         slot--) {
        if (slot < most) {
            frame->lamp_places[slot] = frame->lamp_places[slot - 1];
            frame->lamp_colors[slot] = frame->lamp_colors[slot - 1];
        }
    }
    if (slot < most) {
        frame->lamp_places[slot] = place;
        frame->lamp_colors[slot] = glms_vec4(color, 0);
    }
}

/* Returns the factor by which a light wavers at that moment, from two waves that never agree.
 * Lights in different places are out of step, and all are at their mean when the time is 0. */
static float flicker_at(const ug_light *light, float time)
{
    const float rate = 1 + 0.2F * sinf(12.9F * light->position.x + 7.3F * light->position.z);
    return 1 + light->flicker * (0.6F * sinf(7 * rate * time) + 0.4F * sinf(17.3F * rate * time));
}

void ug_frame_light(ug_frame *frame, const ug_world *world)
{
    /* A terrain hides all but the nearest lights, as walls do. */
    const bool inside = frame->eye.w > 0 || frame->fog.w > 0;
    uint32_t total = 0;
    const ug_actor_info *info;
    const ug_light *light;
    for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
        const mat4s matrix = ug_matrix_of(info->transform);
        for (uint32_t i = 0; (light = ug_result_light(info->result, i)); i++, total++) {
            const float lux_at_range = light->intensity / (light->range * light->range);
            offer_lamp(frame, inside ? LAMPS_INSIDE : UG_MAX_LAMPS,
                       glms_vec4(ug_place(matrix, light->position),
                                 light->range * ug_largest_scale(matrix)),
                       glms_vec3_scale(ug_to_glm(light->color),
                                       lux_at_range * flicker_at(light, frame->wind.x)));
        }
    }
    /* From above, a dungeon with only its near side lit would mislead. */
    frame->interior.x = inside || total <= UG_MAX_LAMPS ? frame->interior.x : 0;
}
