/* Places a sheet's vertex in its grid cell, at the mean of the crossings on its edges. Nothing here
 * branches, so that many can be placed at once in SIMD lanes. */
#pragma once

#include "core/compiler.h"
#include "core/vec.h"

typedef struct ug_dual_vertex {
    ug_vec3 position, normal;
} ug_dual_vertex;

/* Crossings keep this share of an edge from its ends, so that no two vertices coincide. */
#define UG_DUAL_CLEARANCE 0.01F

/* If `edge`, which starts at sample `start`, is among `edges`, adds its crossing to sum[0] to
 * sum[2], and counts it in sum[3]. */
UG_FORCE_INLINE void ug_dual_add_crossing(const float samples[8], uint32_t edges, int edge,
                                          int start, float sum[4])
{
    const int axis = edge / 4;
    const float t = samples[start] / (samples[start] - samples[start + (1 << axis)]);
    const float within = ug_clamp(t, UG_DUAL_CLEARANCE, 1 - UG_DUAL_CLEARANCE);
    const bool is_crossed = (edges & 1U << edge) != 0;
    const float one = is_crossed ? 1.0F : 0.0F;
    sum[axis] += is_crossed ? within : 0.0F;
    if (start & 1 << (axis + 1) % 3) {
        sum[(axis + 1) % 3] += one;
    }
    if (start & 1 << (axis + 2) % 3) {
        sum[(axis + 2) % 3] += one;
    }
    sum[3] += one;
}

/* The four edges along an axis start at the samples 0, u, v and u + v. */
UG_FORCE_INLINE void ug_dual_add_crossings(const float samples[8], uint32_t edges, int axis,
                                           float sum[4])
{
    const int u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3;
    ug_dual_add_crossing(samples, edges, 4 * axis, 0, sum);
    ug_dual_add_crossing(samples, edges, 4 * axis + 1, u, sum);
    ug_dual_add_crossing(samples, edges, 4 * axis + 2, v, sum);
    ug_dual_add_crossing(samples, edges, 4 * axis + 3, u + v, sum);
}

/* Returns the derivative of the trilinear field along an axis, at `across` and `up` in the next
 * two. */
UG_FORCE_INLINE float ug_dual_slope(const float samples[8], int axis, float across, float up)
{
    const int step = 1 << axis, u = 1 << (axis + 1) % 3, v = 1 << (axis + 2) % 3;
    return ug_mix(
        ug_mix(samples[step] - samples[0], samples[u + step] - samples[u], across),
        ug_mix(samples[v + step] - samples[v], samples[u + v + step] - samples[u + v], across), up);
}

/* Returns the vertex of the sheet that crosses `edges`, in the grid cell whose lowest sample is at
 * `lowest`. Its normal is the field's gradient, or points up where there is none. */
UG_FORCE_INLINE ug_dual_vertex ug_dual_vertex_of(const float samples[8], uint32_t edges,
                                                 const int32_t lowest[3])
{
    float sum[4] = {0};
    ug_dual_add_crossings(samples, edges, 0, sum);
    ug_dual_add_crossings(samples, edges, 1, sum);
    ug_dual_add_crossings(samples, edges, 2, sum);
    const float share = 1 / sum[3], x = sum[0] * share, y = sum[1] * share, z = sum[2] * share;
    const float dx = ug_dual_slope(samples, 0, y, z), dy = ug_dual_slope(samples, 1, z, x);
    const float dz = ug_dual_slope(samples, 2, x, y);
    const float square = dx * dx + dy * dy + dz * dz, scale = 1 / sqrtf(square);
    const bool has_slope = square > 1e-30F;
    return (ug_dual_vertex){
        {(float)lowest[0] + x, (float)lowest[1] + y, (float)lowest[2] + z},
        {has_slope ? dx * scale : 0, has_slope ? dy * scale : 1, has_slope ? dz * scale : 0}};
}

enum { UG_DUAL_BATCH = 64 };

/* Holds the arguments of ug_dual_vertex_of for UG_DUAL_BATCH sheets, and for the four that one more
 * grid cell can add. */
typedef struct ug_dual_batch {
    float samples[8][UG_DUAL_BATCH + 4];
    /* Twelve bits hold the edges, and then six each the grid cell's x, y and z. */
    uint32_t sheets[UG_DUAL_BATCH + 4];
    int32_t origin[3]; /* the lowest sample of grid cell 0, 0, 0 */
    uint32_t count;
} ug_dual_batch;

/* Writes one vertex for each sheet of a batch. */
typedef void ug_dual_placer(const ug_dual_batch *batch, ug_dual_vertex *vertices);
