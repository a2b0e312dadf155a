/* Cave grammars from a seed, after Hönig, 4.1.2. */
#pragma once

#include "grammar/turtle.h"

/* Invents grammars, with their yaw and pitch, and derives the one whose drawing makes the best
 * cave in a grid of `size` voxels. `turtle` gives the radius, and takes the angles. */
bool ug_random_cave_word(ug_build *build, int32_t size, ug_turtle_def *turtle, ug_word *word);
