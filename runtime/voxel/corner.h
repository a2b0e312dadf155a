/* Describes the surface around one corner of the voxel grid, and where its vertices go. */
#pragma once

#include "core/random.h"
#include "core/simd.h"
#include "voxel/facets.h"

/* A vertex moves at most this many voxels along any two axes together. Below one half, it cannot
 * reach the diagonal of its face, so no triangle folds over or loses its area. */
#define UG_MAX_JITTER 0.49F

/* A vertex moves along each axis by jitter * (base + range * u), with u from 0 to 1. */
typedef struct ug_lean {
    ug_vec3 base, range;
} ug_lean;

/* Where rock touches rock only along an edge or at a point, several sheets of surface pass through
 * a corner. Each gets a vertex, for their normals would cancel in a shared one. */
typedef struct ug_corner {
    uint8_t sheet_count;
    /* This is the sheet of each face that meets here, as [axis][u + 2 * v]. u and v are 1 where the
     * face lies on the upper side in the next axis and in the one after that. */
    uint8_t sheet_of[3][4];
    ug_lean leans[4];
} ug_corner;

/* Classifies a corner. Bit x + 2 * y + 4 * z of `open` tells whether that one of the eight voxels
 * around it is open. With `smoothing`, the leans point only in directions that round the surface
 * off. */
ug_corner ug_corner_of(unsigned open, bool smoothing);

/* Returns three random numbers from 0 to 65,535, which depend on the key and the corner alone. */
static inline ug_vec3 ug_corner_draws(const ug_facets *facets, const int32_t corner[3])
{
    const uint64_t bits = ug_hash_cell(facets->key, corner[0], corner[1], corner[2]);
    return ug_v3((float)(int32_t)(bits & 0xffff), (float)(int32_t)(bits >> 16 & 0xffff),
                 (float)(int32_t)(bits >> 32 & 0xffff));
}

/* Returns the jittered positions, in metres, of four corners with the given leans and draws. */
UG_FORCE_INLINE ug_v3x4 ug_corners_position(const ug_facets *facets, ug_v3x4 corner, ug_v3x4 base,
                                            ug_v3x4 range, ug_v3x4 draws)
{
    const ug_v3x4 way = ug_v3x4_move(base, ug_v3x4_mul(range, draws), ug_x4_all(0x1p-16F));
    const ug_x4 dx = ug_x4_abs(way.x), dy = ug_x4_abs(way.y), dz = ug_x4_abs(way.z);
    const ug_x4 widest = ug_x4_max(ug_x4_max(ug_x4_add(dx, dy), ug_x4_add(dx, dz)),
                                   ug_x4_max(ug_x4_add(dy, dz), ug_x4_all(0.5F)));
    const ug_x4 amount =
        ug_x4_min(ug_x4_all(facets->jitter), ug_x4_div(ug_x4_all(UG_MAX_JITTER), widest));
    return ug_v3x4_scale(
        ug_v3x4_sub(ug_v3x4_move(corner, way, amount), ug_v3x4_all(facets->origin)),
        ug_x4_all(facets->voxel_size));
}

/* Replaces the position of a corner that lies on a trail's floor. */
static inline void ug_corner_on_floor(const ug_facets *facets, int32_t x, int32_t y, int32_t z,
                                      ug_vec3 *position)
{
    float lift;
    if (facets->floors && ug_floors_lift(facets->floors, x, y, z, &lift)) {
        *position = ug_facets_to_metres(facets, ug_v3((float)x, (float)y + lift, (float)z));
    }
}
