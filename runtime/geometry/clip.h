/* Clipping cuts a surface off where it enters another. */
#pragma once

#include "result/result.h"

/* Keeps the part of a section in which `values` are not negative. There is one value for each
 * vertex, such as a signed distance. Sections that share vertices and their values are cut alike.
 *
 * Only positions, normals and colours are kept. If anything is cut, the section gets new arrays,
 * and `rim` grows to hold the new border. The function is safe on any thread. */
bool ug_clip_section(ug_build *build, ug_section *section, const float *values, ug_bounds *rim);
