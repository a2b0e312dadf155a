/* A grid of small whole numbers, which a result may carry beside its meshes. */
#pragma once

#include "core/build.h"

#define UG_MAX_CELLS (1U << 27)

static inline size_t ug_cells_count(const ug_cells *cells)
{
    return (size_t)cells->size[0] * cells->size[1] * cells->size[2];
}

static inline size_t ug_cells_index(const ug_cells *cells, uint32_t x, uint32_t y, uint32_t z)
{
    return ((size_t)z * cells->size[1] + y) * cells->size[0] + x;
}

/* Returns the kind at any coordinates; everything outside the grid is empty. */
static inline uint8_t ug_cells_at(const ug_cells *cells, int32_t x, int32_t y, int32_t z)
{
    const bool inside = (uint32_t)x < cells->size[0] && (uint32_t)y < cells->size[1]
                     && (uint32_t)z < cells->size[2];
    return inside ? cells->kinds[ug_cells_index(cells, x, y, z)] : 0;
}

/* Returns the same cells in three dimensions: a flat grid becomes one layer, whose rows follow
 * Z. */
static inline ug_cells ug_cells_laid_down(const ug_cells *cells)
{
    ug_cells solid = *cells;
    solid.flat = false;
    solid.size[1] = cells->size[cells->flat ? 2 : 1];
    solid.size[2] = cells->size[cells->flat ? 1 : 2];
    return solid;
}

/* Packs an sRGB colour, with channels from 0 to 1, as an entry of a palette. */
static inline uint32_t ug_cells_color(ug_vec3 color)
{
    return (uint32_t)(color.x * 255 + 0.5F) | (uint32_t)(color.y * 255 + 0.5F) << 8
         | (uint32_t)(color.z * 255 + 0.5F) << 16 | 0xff000000U;
}

/* Copies a grid to the output arena, and sets `kept`, which is a result's `cells` or `sample`. */
bool ug_result_keep_cells(ug_build *build, const ug_cells *cells, const ug_cells **kept);
