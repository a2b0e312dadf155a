/* The cross-section of a corridor. */
#pragma once

#include "core/property.h"
#include "core/vec.h"

#define UG_MAX_PROFILE_POINTS 256

/* A profile is a simple polygon in metres, counter-clockwise, around the middle of its bounding
 * box. */
typedef struct ug_profile {
    ug_vec2 points[UG_MAX_PROFILE_POINTS];
    float distances[UG_MAX_PROFILE_POINTS + 1]; /* along the outline; the last is its length */
    uint32_t count;
    float width, height;
    float radius; /* the distance from the middle to its farthest point */
} ug_profile;

/* Makes upright walls under a round vault, which flattens where the arch is wide and low. Sizes are
 * in metres. */
void ug_profile_arch(float width, float height, ug_profile *profile);

/* Makes a profile from a script's points, which may run either way round; x is to the right of
 * someone who walks through. `points` must be a member of a definition, so that an error can name
 * its line. Fails the build unless they form a simple polygon. */
bool ug_profile_from_points(ug_build *build, const ug_points *points, ug_profile *profile);
