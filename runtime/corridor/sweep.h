/* The meshes of a corridor, after Hönig, 6.1. Faces point inward. U runs along the corridor and V
 * around it, a whole number of times. The caller sets each section's material. */
#pragma once

#include "corridor/profile.h"
#include "geometry/spline.h"
#include "result/result.h"

typedef struct ug_sweep {
    const ug_profile *profile;
    const ug_path *path;
    float texture_size; /* metres to one repeat */
} ug_sweep;

/* The outline of a hole in another mesh: that mesh's own positions, counter-clockwise as seen from
 * the corridor. It need not be flat or convex, but must lie wholly beyond the corridor's end. */
typedef struct ug_rim {
    const ug_vec3 *points;
    uint32_t count;
} ug_rim;

/* Fills a section with the tube, in output memory. For a level of detail, it leaves out rings as
 * long as no wall moves by more than about `tolerance` metres. The first and the last always
 * stay. */
bool ug_sweep_mesh(ug_build *build, const ug_sweep *sweep, float tolerance, ug_section *section);

/* Fills a section with the adapter that joins the first ring, or else the last, to a rim. It uses
 * the vertices of the two and no others, so the joint is watertight, with no T-junction. Vertex
 * colours go from black at the ring to `at_rim`. Fails the build if the band would cross itself. */
bool ug_adapter_mesh(ug_build *build, const ug_sweep *sweep, bool at_start, ug_rim rim,
                     ug_color at_rim, ug_section *section);

/* Returns the texture's V at a share, from 0 to 1, of the way round the profile. */
static inline float ug_sweep_v(const ug_sweep *sweep, float share)
{
    float around = sweep->profile->distances[sweep->profile->count];
    return (1 - share) * ug_max(floorf(around / sweep->texture_size + 0.5F), 1);
}
