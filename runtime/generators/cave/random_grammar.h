/* Makes cave grammars from a seed, after Hönig, 2012, section 4.1.2. */
#pragma once

#include "grammar/turtle.h"

/* Makes random grammars, each with a yaw and a pitch, and derives the word of the one that draws
 * the best cave in a grid of `size` voxels. The turtle's width gives the radius of the passages,
 * and the turtle receives the chosen angles. */
bool ug_random_cave_word(ug_build *build, int32_t size, ug_turtle_def *turtle, ug_word *word);
