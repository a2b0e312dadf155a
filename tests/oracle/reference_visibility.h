/* Checks ug_visible_from against rays cast at the triangles. It knows nothing of cells. */
#pragma once

#include <undergrowth/runtime.h>

typedef struct visibility_report {
    uint64_t hits;           /* rays that met a triangle */
    uint64_t wrongly_hidden; /* those whose component the query hides */
    double hidden_share;     /* of the triangles, as a mean over the eyes */
} visibility_report;

/* Eyes stand in front of random faces of random mesh components, and every fourth behind one. */
visibility_report reference_visibility(const ug_result *result, uint32_t eyes, uint32_t rays_each,
                                       uint64_t seed);
