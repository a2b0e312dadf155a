/* What every pass knows about the frame. shaders/frame.glsl has the same layout, and says what
 * each member holds. */
#pragma once

#include "render/survey.h"

#define UG_MAX_LAMPS 128

typedef struct ug_frame {
    mat4s view_projection, shadow_projection;
    vec4s eye, right, up, forward, sun, subject, ground, lens, wind, interior;
    vec4s fog, water, water_color;
    vec4s lamp_places[UG_MAX_LAMPS], lamp_colors[UG_MAX_LAMPS];
} ug_frame;

/* Works out the camera, the shadow map and the landscape of a frame. */
ug_frame ug_frame_plan(const ug_survey *survey, const ug_draw_options *options);

/* Fills the frame's lamps from the lights that are nearest to the eye. */
void ug_frame_light(ug_frame *frame, const ug_world *world);
