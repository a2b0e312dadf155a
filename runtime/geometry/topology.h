/* Topology checks are the part of ug_check that looks at how welded faces join: whether the
 * surface is watertight, and whether it is wound consistently and the right way out. */
#pragma once

#include "result/result.h"

typedef struct ug_welded_face {
    uint32_t corners[3]; /* three different indices into the surface's points */
    bool interior;       /* its material has UG_MATERIAL_INTERIOR */
    bool ground;         /* it is part of a terrain, whose rock goes on below the mesh */
    bool flipped;        /* it is wound against its normals, or the checks below have marked it */
} ug_welded_face;

typedef struct ug_welded_surface {
    const ug_vec3 *points;
    ug_welded_face *faces;
    uint32_t point_count, face_count; /* each is less than 2^31 */
    const bool *on_border; /* for each point, whether the surface is meant to end there */
} ug_welded_surface;

/* Adds to `open_edges` the edges that faces use more often in one direction than in the other,
 * unless both ends are on a border.
 *
 * It also marks as flipped the smaller part of each patch whose winding disagrees, and all of a
 * closed shell that is inside out. A shell within the bounds of a valid one counts as its
 * cavity, and may face either way. So may any shell of ground. */
bool ug_validate_topology(ug_build *build, ug_welded_surface *surface, uint64_t *open_edges);
