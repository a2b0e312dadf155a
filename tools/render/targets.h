/* The framebuffers that a frame passes through on its way to the host's. */
#pragma once

#include "render/programs.h"

#define UG_SHADOW_SIZE 2048

typedef struct ug_targets {
    uint32_t width, height;
    GLuint shadow, multisampled, resolved, occlusion;
    GLuint maps[UG_MAP_COUNT];
    GLuint samples[2]; /* colour and depth */
} ug_targets;

/* Starts zeroed. Makes them anew when the size has changed, and binds the maps to their units. */
bool ug_targets_prepare(ug_targets *targets, uint32_t width, uint32_t height, ug_error *error);
void ug_targets_destroy(ug_targets *targets);
