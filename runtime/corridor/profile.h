/* The cross-section of a corridor. */
#pragma once

#include "core/property.h"
#include "core/vec.h"

#define UG_MAX_PROFILE_POINTS 256

/* A simple outline in metres, counter-clockwise, around the middle of its bounding box. */
typedef struct ug_profile {
    ug_vec2 points[UG_MAX_PROFILE_POINTS];
    float distances[UG_MAX_PROFILE_POINTS + 1]; /* along the outline; the last is its length */
    uint32_t count;
    float width, height;
    float radius; /* of its farthest point */
} ug_profile;

/* Upright walls under a round vault, which flattens where it is wide and low. */
void ug_profile_arch(float width, float height, ug_profile *profile);

/* From a script's points, in either order, x being to the right of someone who walks through. */
bool ug_profile_from_points(ug_build *build, const ug_points *points, ug_profile *profile);
