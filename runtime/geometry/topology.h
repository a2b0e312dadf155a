/* The part of an audit that looks at how welded faces join. */
#pragma once

#include "result/result.h"

typedef struct ug_welded_face {
    uint32_t corners[3]; /* all different */
    bool interior;       /* its material has UG_MATERIAL_INTERIOR */
    bool ground;         /* of a terrain, whose rock goes on below all that is meshed */
    bool flipped;
} ug_welded_face;

typedef struct ug_welded_surface {
    const ug_vec3 *points;
    ug_welded_face *faces;
    uint32_t point_count, face_count; /* fewer than 2^31 faces */
    const bool *on_border; /* for each point, whether the surface is meant to end there */
} ug_welded_surface;

/* Adds the edges whose uses in the two directions do not balance to `open_edges`. Marks as flipped
 * the lesser part of each patch whose winding disagrees, and all of a closed shell that is inside
 * out. A shell within the bounds of a sound one counts as its cavity, and may face either way; so
 * may any shell of ground. */
bool ug_validate_topology(ug_build *build, ug_welded_surface *surface, uint64_t *open_edges);
