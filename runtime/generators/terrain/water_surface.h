/* The triangles of a terrain's water, for hosts and files that do not draw water by themselves. */
#pragma once

#include "result/result.h"

/* Fills the water's `surface`: a ball for an ocean, and otherwise a rectangle as wide as `ground`.
 * That stays empty if all the ground lies above the water. */
bool ug_mesh_water_surface(ug_build *build, ug_bounds ground, ug_water *water);
