/* One chunk's surface, with its seams. */
#pragma once

#include "field/dual.h"
#include "field/sampler.h"
#include "generators/terrain/octree.h"

enum { UG_CHUNK_SAMPLES = UG_CHUNK_CELLS + 2 * UG_DUAL_APRON };

/* A cell that touches a finer level; its vertex comes from samples at that level. */
typedef struct ug_seam_cell {
    int32_t corner[3]; /* in cells of the chunk, from its corner */
    int32_t width;     /* 2 if it is a coarser neighbour's */
    uint32_t vertex;
} ug_seam_cell;

/* One thread's tools, and the latest chunk that it has meshed. */
typedef struct ug_mesher {
    ug_build *build;
    const ug_terrain_def *def;
    const ug_field *field;
    const ug_dual_table *table;
    ug_sampler sampler;
    UG_ARRAY(ug_brush) brushes; /* that reach the chunk */
    UG_ARRAY(ug_seam_cell) seam_cells;
    UG_ARRAY(uint32_t) indices;

    const ug_chunk_plan *plan;
    ug_dual_mesh dual; /* positions count the chunk's cells from its corner, in 1024ths */
    float samples[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES];
    uint64_t open[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES];
    uint32_t seam_vertices[UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES][UG_CHUNK_SAMPLES]; /* plus one */
} ug_mesher;

/* It starts zeroed. */
bool ug_mesher_begin(ug_build *build, const ug_terrain_def *def, const ug_field *field,
                     const ug_dual_table *table, ug_mesher *mesher);

/* How far a chunk's samples reach beyond it, in its own cells. */
#define UG_CHUNK_MARGIN 2

/* Leaves the chunk's quads in `dual`. One that repeats a vertex is a triangle. */
bool ug_mesh_chunk(ug_mesher *mesher, const ug_chunk_plan *plan);

/* ---- chunk_faces.c ---- */

/* Turns the quads into `indices`, and drops the vertices that none uses. */
bool ug_chunk_triangulate(ug_mesher *mesher);

/* Fills a section of those sizes, in metres from `origin`. Chunks with the same origin have the
 * same bits for the vertices that they share. */
void ug_chunk_write(const ug_mesher *mesher, ug_point origin, ug_section *section);

/* In metres from the field's origin. */
static inline ug_point ug_chunk_vertex(const ug_mesher *mesher, size_t index)
{
    const int32_t *at = mesher->plan->at;
    const ug_vec3 within = mesher->dual.vertices.items[index].position;
    const double cell = ug_cell_size_at(mesher->def, mesher->plan->level);
    return (ug_point){((double)at[0] * UG_CHUNK_CELLS + within.x) * cell,
                      ((double)at[1] * UG_CHUNK_CELLS + within.y) * cell,
                      ((double)at[2] * UG_CHUNK_CELLS + within.z) * cell};
}
