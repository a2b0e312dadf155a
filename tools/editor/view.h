/* The viewport's camera, and the way between its pixels and the world. */
#pragma once

#include "editor/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ED_FIELD_OF_VIEW 50.0F

typedef struct ed_view {
    ug_vec3 pivot;
    float yaw, pitch, distance; /* radians; of the eye around the pivot */
    ug_vec2 corner, size;       /* of the viewport, in pixels */
} ed_view;

ug_vec3 ed_view_eye(const ed_view *view);

/* Turning about the pivot, and about the eye. */
void ed_view_orbit(ed_view *view, ug_vec2 radians);
void ed_view_look(ed_view *view, ug_vec2 radians);

/* Metres to the camera's right, straight up, and forward. */
void ed_view_fly(ed_view *view, ug_vec3 way);
void ed_view_pan(ed_view *view, ug_vec2 pixels);
void ed_view_frame(ed_view *view, ug_bounds bounds);

ed_ray ed_view_ray(const ed_view *view, ug_vec2 pixel);

/* False behind the camera. */
bool ed_view_project(const ed_view *view, ug_vec3 point, ug_vec2 *pixel);
float ed_view_metres_per_pixel(const ed_view *view, ug_vec3 point);

/* Where something that is dropped on this pixel lands: on a mesh, or else on the ground. */
ug_vec3 ed_view_landing(const ed_view *view, const ed_stage *stage, ug_vec2 pixel);

ug_vec3 ed_to_world(ug_transform transform, ug_vec3 point);
ug_vec3 ed_to_local(ug_transform transform, ug_vec3 point);

#ifdef __cplusplus
}
#endif
