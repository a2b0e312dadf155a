/* Clipping cuts a surface off where it enters another. */
#pragma once

#include "result/result.h"

/* The places at which clipping has cut edges, in scratch memory. A place may occur twice. */
typedef UG_ARRAY(ug_vec3) ug_cut_points;

/* Keeps the part of a section in which `values` are not negative. There is one value for each
 * vertex, such as a signed distance. Sections that share vertices and their values are cut alike.
 *
 * Only positions, normals and colours are kept. If anything is cut, the section gets new arrays,
 * and the vertices of its new rim are added to `rim`. The function is safe on any thread. */
bool ug_clip_section(ug_build *build, ug_section *section, const float *values, ug_cut_points *rim);

/* Tells ug_check that a surface is meant to end at these points, by adding a border without extent
 * at each. Every clipped face keeps a corner off the rim, so a missing one is still found. */
bool ug_add_rim_borders(ug_build *build, ug_result *result, const ug_cut_points *rim);
