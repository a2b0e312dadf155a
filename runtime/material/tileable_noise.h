/* Noises and a painter for tileable textures, which repeat in both directions. U and V run from 0
 * to 1. `across` and `down` are the numbers of lattice cells in one repeat. */
#pragma once

#include "material/texture.h"

/* Returns a random number from 0 to 1 for a lattice point, which may lie up to one repeat before
 * the origin. */
float ug_tileable_lattice_value(uint64_t key, int x, int y, int across, int down);

/* Returns value noise from -0.5 to 0.5. */
float ug_tileable_noise(uint64_t key, float u, float v, int across, int down);

/* Returns fractal Brownian motion: `count` octaves of value noise, of which the first has `cells`
 * lattice cells each way. */
float ug_tileable_fbm(uint64_t key, float u, float v, int cells, int count);

typedef struct ug_voronoi_cell {
    uint64_t id;
    /* This is how much farther the second nearest centre is, and so 0 on the Voronoi cell's
     * border. */
    float edge;
    /* This is the point's height on a plane through the centre, tilted at random for each Voronoi
     * cell. */
    float slope;
    /* This is the point's offset from the centre along V, in lattice cells. */
    float down;
} ug_voronoi_cell;

/* Returns the Voronoi cell that holds a point, after Worley, 1996. */
ug_voronoi_cell ug_tileable_voronoi(uint64_t key, float u, float v, int across, int down);

typedef struct ug_texel {
    ug_vec3 color; /* sRGB */
    float height;  /* as a share of the repeat */
} ug_texel;

/* Returns one texel. It is called from several threads at once. */
typedef ug_texel ug_texel_painter(const ug_texture *texture, float u, float v);

/* Paints a colour map, and derives a normal map from the heights. */
bool ug_paint_tileable(ug_build *build, const ug_texture *texture, ug_texel_painter *painter,
                       ug_map_set *maps);
