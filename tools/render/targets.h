/* The framebuffers that a frame passes through on its way to the host's. */
#pragma once

#include "render/programs.h"

#define UG_SHADOW_SIZE 2048

typedef struct ug_targets {
    uint32_t width, height;
    GLuint shadow, multisampled, resolved, occlusion;
    GLuint maps[UG_MAP_COUNT];
    GLuint samples[2]; /* These are the multisampled colour and depth buffers. */
} ug_targets;

/* Makes the framebuffers anew if the size has changed, and binds their maps to their texture units.
 * The struct must start zeroed. */
bool ug_targets_prepare(ug_targets *targets, uint32_t width, uint32_t height, ug_error *error);
void ug_targets_destroy(ug_targets *targets);
