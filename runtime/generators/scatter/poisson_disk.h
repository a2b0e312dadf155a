/* Poisson-disk sampling of an endless plane, with one pattern for each key. Every grid cell of half
 * the spacing has a candidate with a hashed position and priority, which is accepted unless an
 * accepted one of higher priority is too near. This equals dart throwing in order of priority, but
 * needs only local work. So any window shows the same points as any other, borders included. */
#pragma once

#include "core/build.h"

/* Expect this many points in a square of one spacing, as measured over a large window. */
#define UG_POISSON_DISK_PACKING 0.557

/* A window is a rectangle in metres, from its low edges up to, but not including, its high ones. */
typedef struct ug_window {
    double min_x, min_z, max_x, max_z;
} ug_window;

typedef struct ug_poisson_point {
    double x, z;
    uint64_t key; /* seeds the random draws of whatever stands here */
} ug_poisson_point;

typedef UG_ARRAY(ug_poisson_point) ug_poisson_points;

/* Lists the points in a window, in scratch memory. They are at least `spacing` metres apart.
 * `blamed` is the definition's member to name if the window holds too many. */
bool ug_poisson_disk_sample(ug_build *build, uint64_t key, float spacing, ug_window window,
                            const void *blamed, ug_poisson_points *points);

/* A candidate has a position in its grid cell, from 0 to 1, and bits that are its priority. The
 * higher wins. */
typedef struct ug_candidate {
    float x, z;
    uint64_t bits;
} ug_candidate;

/* Returns the candidate of a grid cell. */
ug_candidate ug_poisson_disk_candidate(uint64_t key, int64_t x, int64_t z);
