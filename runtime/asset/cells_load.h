/* Loads a grid of cells from a .vox file or an image. */
#pragma once

#include "core/build.h"

/* Reads the file into scratch memory, and blames `where` for a failure. An image becomes a flat
 * grid, in which black and transparent pixels are empty. If `keeps_colors` is true, its other
 * colours are numbered as they first appear, and there may be 255 of them. Otherwise they all
 * become kind 1. */
bool ug_cells_load(ug_build *build, ug_location where, const char *path, bool keeps_colors,
                   ug_cells *cells);
