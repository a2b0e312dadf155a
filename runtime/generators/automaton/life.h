/* Life-like cellular automata: rules that count neighbours, and running them on a grid. Kind 0 is
 * dead and 1 is alive; higher kinds fade, one step in each generation. */
#pragma once

#include "result/cell_grid.h"

typedef struct ug_life_rule {
    uint32_t survives, born; /* bit n stands for n neighbours */
    uint32_t states;         /* the number of kinds, from 2 to 256 */
    bool moore;              /* diagonal cells are neighbours (Moore), or are not (von Neumann) */
    bool fading_counts;      /* a fading cell counts as a neighbour */
} ug_life_rule;

/* What the cells beyond the grid's sides count as. */
typedef enum ug_boundary { UG_BOUNDARY_DEAD, UG_BOUNDARY_ALIVE, UG_BOUNDARY_WRAP } ug_boundary;

/* Returns 2 or 3 if a rule's text names its dimension, and otherwise 0. */
int ug_life_dimension(const char *text);

/* Parses a rule for a flat or a solid grid. `field` is the member of a definition that holds the
 * text, so that an error can name its line and column. */
bool ug_life_parse(ug_build *build, const char *const *field, bool flat, ug_life_rule *rule);

/* Runs a rule on the cells, in place. `held` is NULL or has a byte for each cell, and a cell keeps
 * its kind where that is not zero. Returns false if the build has failed. */
bool ug_life_run(ug_build *build, const ug_life_rule *rule, ug_boundary boundary,
                 const uint8_t *held, int32_t generations, ug_cells *cells);
