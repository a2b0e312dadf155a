/* One endless field of well-spaced points for each key. Every cell of half the spacing has a
 * candidate with a hashed place and priority, and it stands unless a standing one of higher
 * priority is too near. So any window shows the same points as any other, borders included. */
#pragma once

#include "core/build.h"

/* Points in a square of one spacing, as measured over a large window. */
#define UG_POISSON_DISK_PACKING 0.557

/* From the low edges up to, but not including, the high ones. */
typedef struct ug_window {
    double min_x, min_z, max_x, max_z;
} ug_window;

typedef struct ug_poisson_point {
    double x, z;
    uint64_t key; /* for the draws of whatever stands here */
} ug_poisson_point;

typedef UG_ARRAY(ug_poisson_point) ug_poisson_points;

/* `blamed` is the field to name if the window holds too many points. */
bool ug_poisson_disk_sample(ug_build *build, uint64_t key, float spacing, ug_window window,
                            const void *blamed, ug_poisson_points *spots);

/* The candidate of a cell: its place in the cell from 0 to 1, and its bits, the higher the sooner.
 */
typedef struct ug_candidate {
    float x, z;
    uint64_t bits;
} ug_candidate;

ug_candidate ug_poisson_disk_candidate(uint64_t key, int64_t x, int64_t z);
