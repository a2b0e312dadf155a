/* The linked shaders, and the slots through which they are fed. */
#pragma once

#include "render/survey.h"

#include <epoxy/gl.h>

typedef enum ug_program {
    UG_PROGRAM_SHADOW,
    UG_PROGRAM_BACKDROP,
    UG_PROGRAM_EXTERIOR,
    UG_PROGRAM_INTERIOR,
    UG_PROGRAM_TERRAIN,
    UG_PROGRAM_OCCLUSION,
    UG_PROGRAM_COMPOSE,
    UG_PROGRAM_COUNT,
} ug_program;

/* Each sampler's number is also the texture unit that it is bound to. */
typedef enum ug_map {
    UG_MAP_SHADOW,
    UG_MAP_COLOR,
    UG_MAP_DEPTH,
    UG_MAP_OCCLUSION,
    UG_MAP_COUNT,
} ug_map;

enum { UG_SLOT_POSITION = 0, UG_SLOT_NORMAL = 1, UG_SLOT_INSTANCE = 2 /* to 5 */ };
enum { UG_SLOT_TANGENT = 6, UG_SLOT_UV0, UG_SLOT_UV1, UG_SLOT_COLOR };

/* Compiles and links all programs. The caller deletes them, even after a failure. */
bool ug_programs_link(GLuint programs[UG_PROGRAM_COUNT], ug_error *error);
