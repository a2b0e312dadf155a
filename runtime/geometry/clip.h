/* Cutting a surface off where it enters another. */
#pragma once

#include "result/result.h"

/* Keeps the part of a section in which `values`, one for each vertex, are not negative. Sections
 * that share vertices and their values are cut alike. It takes positions, normals and colours, and
 * gives the section new arrays if anything is cut. `rim` is widened to hold the new edge. Safe on
 * any thread. */
bool ug_clip_section(ug_build *build, ug_section *section, const float *values, ug_bounds *rim);
