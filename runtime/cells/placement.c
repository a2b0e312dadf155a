#include "cells/placement.h"

ug_cells_place ug_cells_centered(const ug_cells *cells, float cell_size)
{
    const float width = (float)cells->size[0], depth = (float)cells->size[cells->flat ? 1 : 2];
    return (ug_cells_place){{-0.5F * width * cell_size, 0, -0.5F * depth * cell_size}, cell_size};
}
