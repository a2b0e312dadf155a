/* The surface of one chunk, with its seams. In the terrain's code, a cell is a grid cell between
 * eight samples of the field, and a level is an octree level. */
#pragma once

#include "field/dual.h"
#include "field/sampler.h"
#include "generators/terrain/octree.h"

enum { UG_CHUNK_SAMPLES = UG_CHUNK_CELLS + 2 * UG_DUAL_APRON };

/* A grid cell that touches a finer level, and whose vertex comes from samples at that level. */
typedef struct ug_seam_cell {
    int32_t corner[3]; /* in the chunk's grid cells, from the chunk's corner */
    int32_t width;     /* 1, or 2 if it belongs to a coarser neighbour */
    uint32_t vertex;   /* the index of its vertex */
} ug_seam_cell;

/* One thread's tools, and the latest chunk that it has meshed. */
typedef struct ug_mesher {
    ug_build *build;
    const ug_terrain_def *def;
    const ug_field *field;
    const ug_dual_table *table;
    ug_sampler sampler;
    UG_ARRAY(ug_brush) brushes; /* those that touch the chunk */
    UG_ARRAY(ug_seam_cell) seam_cells;
    UG_ARRAY(uint32_t) indices;

    const ug_chunk_plan *plan;
    ug_dual_mesh dual; /* positions are in grid cells from the chunk's corner, rounded to 1/1024 */
    /* By [z][y][x]; positive in air. */
    float samples[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES];
    /* By [z][y]; bit x is set where that sample is in air. */
    uint64_t open[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES];
    /* For each grid cell, the index of its seam vertex plus one, or 0 if it has none yet. */
    uint32_t seam_vertices[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES];
} ug_mesher;

/* Prepares a zeroed mesher, in the build's scratch memory. The definition, the field and the table
 * must outlive it. */
bool ug_mesher_begin(ug_build *build, const ug_terrain_def *def, const ug_field *field,
                     const ug_dual_table *table, ug_mesher *mesher);

/* A chunk's samples reach this many of its own grid cells beyond it. */
#define UG_CHUNK_MARGIN 2

/* Meshes a chunk, and leaves its quads in `dual`. A quad that repeats a vertex is a triangle.
 * `plan` must last until the chunk has been written. */
bool ug_mesh_chunk(ug_mesher *mesher, const ug_chunk_plan *plan);

/* ---- chunk_faces.c ---- */

/* Turns the quads into `indices`, and drops the vertices that none uses. */
bool ug_chunk_triangulate(ug_mesher *mesher);

/* Fills a section that has the mesher's numbers of vertices and indices, in metres from `origin`.
 * Chunks with the same origin have the same bits for the vertices that they share. */
void ug_chunk_write(const ug_mesher *mesher, ug_point origin, ug_section *section);

/* Returns the position of a vertex, in metres from the field's origin. */
static inline ug_point ug_chunk_vertex(const ug_mesher *mesher, size_t index)
{
    const int32_t *at = mesher->plan->at;
    const ug_vec3 within = mesher->dual.vertices.items[index].position;
    const double cell = ug_cell_size_at(mesher->def, mesher->plan->level);
    return (ug_point){((double)at[0] * UG_CHUNK_CELLS + within.x) * cell,
                      ((double)at[1] * UG_CHUNK_CELLS + within.y) * cell,
                      ((double)at[2] * UG_CHUNK_CELLS + within.z) * cell};
}
