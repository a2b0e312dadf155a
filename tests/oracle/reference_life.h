/* An automaton that visits every neighbour of every cell. */
#pragma once

#include "generators/automaton/life.h"

void reference_life_run(const ug_life_rule *rule, ug_boundary boundary, const uint8_t *held,
                        int32_t generations, ug_cells *cells);
