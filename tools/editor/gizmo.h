/* The move, rotate and scale gizmos: their handles on the screen, and what dragging one means. */
#pragma once

#include "editor/view.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ed_tool { ED_MOVE, ED_ROTATE, ED_SCALE } ed_tool;

/* Handles 0 to 2 are the axes. This one moves along the ground, or scales evenly. */
enum { ED_CENTER_HANDLE = 3, ED_NO_HANDLE = -1 };

#define ED_HANDLE_POINTS 49

typedef struct ed_gizmo {
    ed_tool tool;
    ug_vec3 origin;
    ug_vec4
        rotation; /* of what it holds; scaling goes along its axes, the rest along the world's */
    float size;   /* pixels */
    float snap;   /* metres, degrees or a factor; 0 for none */
} ed_gizmo;

/* A handle as a line on the screen. Returns how many points it has; 0 if it cannot be seen. */
int ed_gizmo_handle(const ed_gizmo *gizmo, const ed_view *view, int handle,
                    ug_vec2 points[ED_HANDLE_POINTS]);

int ed_gizmo_hit(const ed_gizmo *gizmo, const ed_view *view, ug_vec2 pixel);

/* A pose as a drag from one pixel to another leaves it. `gizmo` is as it was at the start. */
ed_pose ed_gizmo_drag(const ed_gizmo *gizmo, const ed_view *view, int handle, ug_vec2 from,
                      ug_vec2 to, ed_pose pose);

/* A pose that is given in an actor's space as one in the world, and back. Scales stay as they are.
 */
ed_pose ed_pose_to_world(ed_pose actor, ed_pose pose);
ed_pose ed_pose_to_local(ed_pose actor, ed_pose pose);

#ifdef __cplusplus
}
#endif
