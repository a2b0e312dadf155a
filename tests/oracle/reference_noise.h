/* The noises as their papers give them, one place at a time and in doubles. Only the hash of a
 * lattice point is the runtime's. */
#pragma once

#include <stdint.h>

double reference_perlin(uint32_t seed, const double at[3]);
double reference_simplex(uint32_t seed, const double at[3]);

/* The distances to the nearest two points. */
void reference_worley(uint32_t seed, const double at[3], double nearest[2]);
