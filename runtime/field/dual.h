/* Dual marching cubes, after Nielson, 2004, made manifold as in Wenger, Isosurfaces, 2013. Each
 * sheet of the isosurface in a grid cell gets one vertex, and each grid edge whose samples differ
 * in sign gets a quad between the four grid cells around it.
 *
 * Positive samples are open space, and faces point toward them. Grid cell c lies between the
 * samples c - 1 and c. A chunk has UG_DUAL_APRON samples more than its own on each side, so one of
 * 32 grid cells has 36. It owns the edges that end at its own samples. Chunks that agree on the
 * samples they share fit exactly, in positions and normals. */
#pragma once

#include "core/build.h"
#include "field/dual_vertex.h"

enum { UG_DUAL_APRON = 2, UG_DUAL_MAX_SIZE = 64 };

/* Describes the sheets in a grid cell. Edge 4 * axis + u + 2 * v runs along that axis, at u and v
 * in the next two. */
typedef struct ug_dual_case {
    /* Each sheet has a bit for every edge that it crosses. Entries past the last sheet are 0. */
    uint16_t edges[4];
    uint8_t sheet_of[12];
    /* If the only sheet crosses one side twice, this is that side, as 2 * axis + upper. Otherwise
     * it is -1. */
    int8_t pinched_side;
} ug_dual_case;

/* The cases are indexed by a grid cell's code, whose bit x + 2 * y + 4 * z is set where that sample
 * is positive. */
typedef struct ug_dual_table {
    ug_dual_case cases[256];
    ug_dual_placer *place; /* the fastest that this CPU has */
} ug_dual_table;

/* Works out the case of one code, from 0 to 255. */
ug_dual_case ug_dual_case_of(unsigned code);

/* Fills a table, which threads may then share. */
void ug_dual_table_derive(ug_dual_table *table);

typedef struct ug_dual_chunk {
    int32_t size; /* samples along each side, aprons included */
    /* These are the coordinates of the first sample. Vertex positions use the same unit and
     * zero. */
    int32_t origin[3];
    /* The samples, [z][y][x], must be finite. Only those of grid cells with both signs are read. */
    const float *samples;
    const uint64_t *open; /* [z][y], with bit x set where the sample is positive */
} ug_dual_chunk;

/* Fills the size * size rows of a chunk's `open` from its samples. */
void ug_dual_signs(const float *samples, int32_t size, uint64_t *open);

/* A quad's vertices run counter-clockwise around the edge that lies along `axis` and ends at
 * `sample`. */
typedef struct ug_dual_quad {
    uint32_t vertices[4];
    uint8_t sample[3], axis;
} ug_dual_quad;

/* A mesh starts zeroed, serves one thread, and reuses its scratch memory from one chunk to the
 * next. */
typedef struct ug_dual_mesh {
    UG_ARRAY(ug_dual_vertex) vertices; /* a few on the border may have no quad */
    UG_ARRAY(ug_dual_quad) quads;
    /* For each grid cell of the last two layers, this is its first vertex times 256, plus its
     * code. */
    uint32_t layers[2][UG_DUAL_MAX_SIZE][UG_DUAL_MAX_SIZE];
    /* While marching, the newest vertices wait here to be placed together. */
    ug_dual_batch waiting;
} ug_dual_mesh;

/* Replaces the mesh's vertices and quads with the surface of a chunk, whose size is at most
 * UG_DUAL_MAX_SIZE. */
bool ug_dual_march(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                   ug_dual_mesh *mesh);
