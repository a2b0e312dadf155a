/* Vertex welding numbers the distinct positions among vertices, in the order in which they first
 * appear. */
#pragma once

#include "core/build.h"

typedef struct ug_welder {
    ug_vec3 *points;
    uint32_t count;
    uint32_t *slots; /* a hash table of indices into `points`, plus one */
    size_t mask;
} ug_welder;

/* Starts a welder in scratch memory, with room for `capacity` distinct positions. */
bool ug_welder_begin(ug_build *build, ug_welder *welder, size_t capacity);

/* Returns the index of a position in `points`, and adds it if it is new. Positions are equal when
 * their bits are, except for the sign of zero. */
uint32_t ug_weld(ug_welder *welder, ug_vec3 position);
