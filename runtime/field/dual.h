/* Dual marching cubes, after Nielson, 2004, made manifold as in Wenger, Isosurfaces, 2013.
 *
 * Positive samples are open space, and faces point toward them. Cell c lies between the samples
 * c - 1 and c. A chunk has UG_DUAL_APRON samples more than its own on each side, so one of 32 cells
 * has 36. It owns the edges that end at its own samples. Chunks that agree on the samples they
 * share fit exactly, in positions and normals. */
#pragma once

#include "core/build.h"
#include "field/dual_vertex.h"

enum { UG_DUAL_APRON = 2, UG_DUAL_MAX_SIZE = 64 };

/* Edge 4 * axis + u + 2 * v of a cell runs along that axis, at u and v in the next two. */
typedef struct ug_dual_case {
    uint16_t edges[4]; /* that each sheet crosses, as bits; 0 past the last sheet */
    uint8_t sheet_of[12];
    int8_t pinched_side; /* 2 * axis + upper, where one sheet crosses a side twice; or -1 */
} ug_dual_case;

/* By the cell's code, whose bit x + 2 * y + 4 * z is set where that sample is positive. */
typedef struct ug_dual_table {
    ug_dual_case cases[256];
    ug_dual_placer *place; /* the fastest that this CPU has */
} ug_dual_table;

ug_dual_case ug_dual_case_of(unsigned code);
void ug_dual_table_derive(ug_dual_table *table);

typedef struct ug_dual_chunk {
    int32_t size;         /* samples along each side, aprons included */
    int32_t origin[3];    /* of the first sample; positions count samples from the same zero */
    const float *samples; /* [z][y][x]; finite. Only those of cells with both signs are read */
    const uint64_t *open; /* [z][y], with bit x set where the sample is positive */
} ug_dual_chunk;

/* Fills size * size rows for `open`. */
void ug_dual_signs(const float *samples, int32_t size, uint64_t *open);

/* Around the edge that runs along `axis` and ends at `sample`, counter-clockwise. */
typedef struct ug_dual_quad {
    uint32_t vertices[4];
    uint8_t sample[3], axis;
} ug_dual_quad;

/* Starts zeroed, and reuses its memory from one chunk to the next. */
typedef struct ug_dual_mesh {
    UG_ARRAY(ug_dual_vertex) vertices; /* a few on the border may have no quad */
    UG_ARRAY(ug_dual_quad) quads;
    /* For the cells of two layers: the first vertex times 256, plus the code. */
    uint32_t layers[2][UG_DUAL_MAX_SIZE][UG_DUAL_MAX_SIZE];
    ug_dual_batch waiting; /* the last of the vertices, while marching */
} ug_dual_mesh;

bool ug_dual_march(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                   ug_dual_mesh *mesh);
