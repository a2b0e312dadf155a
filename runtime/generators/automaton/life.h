/* Rules that count neighbours, and running them on a grid. Kind 0 is dead and 1 is alive; higher
 * kinds fade, one step a generation. */
#pragma once

#include "result/cell_grid.h"

typedef struct ug_life_rule {
    uint32_t survives, born; /* bit n stands for n neighbours */
    uint32_t states;
    bool moore;         /* or else von Neumann */
    bool fading_counts; /* as a neighbour */
} ug_life_rule;

typedef enum ug_boundary { UG_BOUNDARY_DEAD, UG_BOUNDARY_ALIVE, UG_BOUNDARY_WRAP } ug_boundary;

/* 2 or 3 if the rule names its dimension, and otherwise 0. */
int ug_life_dimension(const char *text);

/* `field` holds the text, and is blamed for a failure. */
bool ug_life_parse(ug_build *build, const char *const *field, bool flat, ug_life_rule *rule);

/* Cells keep their kind where `held`, a byte a cell or NULL, is not zero. */
bool ug_life_run(ug_build *build, const ug_life_rule *rule, ug_boundary boundary,
                 const uint8_t *held, int32_t generations, ug_cells *cells);
