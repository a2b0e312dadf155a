#pragma once

#include <undergrowth/runtime.h>

/* How many pairs of a corridor's triangle and any other triangle of the level pass through each
 * other. Props are left out, for they are meant to sit in the walls. */
uint64_t count_corridor_crossings(const ug_result *result);
