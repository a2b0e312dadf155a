/* What the renderer's files share: walking a world's geometry, and failing. */
#pragma once

#include "common/built_actors.h"
#include "common/transform.h"
#include "render/render.h"

#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
void ug_render_report(ug_error *error, ug_status status, const char *format, ...);

#define ug_render_fail(...) (ug_render_report(__VA_ARGS__), false)
#define ug_render_no_memory(error) \
    ug_render_fail(error, UG_ERROR_MEMORY, "out of memory while rendering; ask for less")

static inline float ug_largest_scale(mat4s matrix)
{
    return glms_vec3_max(glms_decompose_scalev(matrix));
}

static inline bool ug_is_interior(const ug_result *result, const ug_section *section)
{
    return result->materials[section->material].flags & UG_MATERIAL_INTERIOR;
}

/* Returns the first material with that flag, or NULL. */
const ug_material *ug_find_material(const ug_result *result, uint32_t flag);

typedef struct ug_aabb {
    vec3s min, max;
} ug_aabb;

static inline ug_aabb ug_no_aabb(void)
{
    return (ug_aabb){{{FLT_MAX, FLT_MAX, FLT_MAX}}, {{-FLT_MAX, -FLT_MAX, -FLT_MAX}}};
}

static inline bool ug_aabb_is_empty(ug_aabb box)
{
    return box.min.x > box.max.x;
}

static inline vec3s ug_aabb_center(ug_aabb box)
{
    return glms_vec3_center(box.min, box.max);
}

static inline float ug_aabb_radius(ug_aabb box)
{
    return fmaxf(glms_vec3_distance(box.min, box.max) / 2, 0.001F);
}

/* Returns one of a box's eight corners. */
ug_vec3 ug_corner(ug_bounds bounds, int index);

/* Widens `box` to hold the placed bounds. */
void ug_aabb_include(ug_aabb *box, mat4s matrix, ug_bounds bounds);

/* What a terrain brings beside its meshes. Colours are linear. */
typedef struct ug_landscape {
    bool is_there;
    ug_sky_kind sky;
    /* This is the fog's colour, and in w the distance over which it hides two thirds. */
    vec4s fog;
    /* This is a point of the water's plane, or its ball's centre with the radius in w. */
    vec4s water;
    vec4s water_color; /* Its w is 1 if there is any water. */
    ug_camera viewer;  /* Its field of view is 0 if the terrain has no viewer. */
} ug_landscape;

/* Returns a result's landscape, placed by `matrix`. It is there only if the result has a sky. */
ug_landscape ug_landscape_of(const ug_result *result, mat4s matrix);

/* Returns the matrix to a streamed view's space, from the field's, or with a chunk's origin from
 * that chunk's. */
static inline mat4s ug_matrix_in_view(const ug_terrain_view *view, ug_point origin)
{
    return glms_translate_make(
        (vec3s){{(float)(origin.x - view->origin.x), (float)(origin.y - view->origin.y),
                 (float)(origin.z - view->origin.z)}});
}

/* The extents of a world, in world space. An actor with any interior material counts as an
 * interior, props and all. */
typedef struct ug_survey {
    ug_aabb all, interior, exterior; /* `all` is never empty. */
    float ground;                    /* The exteriors stand at this height. */
    ug_landscape landscape;
} ug_survey;

/* Measures a world, and a streamed terrain unless `terrain` is NULL. */
ug_survey ug_survey_world(const ug_world *world, const ug_terrain_view *terrain);

/* The axes of a camera, which stays level even when it looks straight down. */
typedef struct ug_axes {
    vec3s right, up, forward;
} ug_axes;

ug_axes ug_axes_along(vec3s direction);

/* Finds a camera with a long view, in the interior that `box` holds. */
bool ug_camera_inside(const ug_world *world, ug_aabb box, ug_camera *camera, ug_error *error);

/* Puts a camera at the first marker of that name or kind, and returns false if there is none. */
bool ug_camera_at_marker(const ug_world *world, const char *name, ug_camera *camera);
