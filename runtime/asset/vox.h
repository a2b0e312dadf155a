/* Reads and writes MagicaVoxel's .vox files. Their Z is our Y, and their Y runs against our Z. */
#pragma once

#include "result/cell_grid.h"

/* Decodes a file's first model into scratch memory, and warns if there are more. Messages blame
 * `where`, and call the file `name`. */
bool ug_vox_decode(ug_build *build, ug_location where, const char *name, const void *bytes,
                   size_t size, ug_cells *cells);

/* Writes cells of at most 256 a side to a file. A flat grid becomes one layer on the ground. */
bool ug_vox_save(ug_build *build, const ug_cells *cells, const char *path);
