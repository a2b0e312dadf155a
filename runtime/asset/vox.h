/* MagicaVoxel's files. Their Z is our Y, and their Y runs against our Z. */
#pragma once

#include "result/cell_grid.h"

/* The first model, in scratch memory. `name` is for messages. */
bool ug_vox_decode(ug_build *build, ug_location where, const char *name, const void *bytes,
                   size_t size, ug_cells *cells);

/* A flat grid becomes one layer on the ground. */
bool ug_vox_save(ug_build *build, const ug_cells *cells, const char *path);
