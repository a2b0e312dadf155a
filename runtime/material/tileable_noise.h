/* Painting textures that repeat in both directions. U and V run from 0 to 1. */
#pragma once

#include "material/texture.h"

/* From 0 to 1, at a point of a lattice with that many each way. */
float ug_tileable_lattice_value(uint64_t key, int x, int y, int across, int down);

/* Value noise from -0.5 to 0.5. */
float ug_tileable_noise(uint64_t key, float u, float v, int across, int down);
float ug_tileable_fbm(uint64_t key, float u, float v, int cells, int count);

typedef struct ug_voronoi_cell {
    uint64_t id;
    float edge;  /* 0 on its border */
    float slope; /* its own tilted plane */
    float down;  /* from its centre along V, in cells */
} ug_voronoi_cell;

/* The cells of Worley, 1996. */
ug_voronoi_cell ug_tileable_voronoi(uint64_t key, float u, float v, int across, int down);

typedef struct ug_texel {
    ug_vec3 color; /* sRGB */
    float height;  /* as a share of the repeat */
} ug_texel;

typedef ug_texel ug_texel_painter(const ug_texture *texture, float u, float v);

/* A colour map, and a normal map from the heights. */
bool ug_paint_tileable(ug_build *build, const ug_texture *texture, ug_texel_painter *painter,
                       ug_maps *maps);
