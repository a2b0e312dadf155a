/* What every pass knows about the frame. shaders/frame.glsl has the same layout, and says what
 * each member holds. */
#pragma once

#include "survey.h"

typedef struct ug_frame {
    mat4s view_projection, shadow_projection;
    vec4s eye, right, up, forward, sun, subject, ground, lens, wind;
} ug_frame;

ug_frame ug_frame_plan(const ug_survey *survey, const ug_draw_options *options);
