/* What the surface looks like around one corner of the grid, and where its vertices go. */
#pragma once

#include "facets.h"
#include "random.h"

/* The most that a vertex moves in any two axes together. Below one half, no triangle can reach
 * the diagonal of its face, so none folds over or loses its area. */
#define UG_MAX_JITTER 0.49F

/* A vertex moves along each axis by jitter * (base + range * u), with u from 0 to 1. */
typedef struct ug_lean {
    ug_vec3 base, range;
} ug_lean;

/* Where rock touches rock only along an edge or at a point, several sheets of surface pass through
 * a corner. Each gets a vertex, for their normals would cancel in a shared one. */
typedef struct ug_corner {
    uint8_t sheet_count;
    /* For each of the faces that meet here: [axis][u + 2 * v], u and v being 1 where the face lies
     * on the upper side in the next axis and in the one after that. */
    uint8_t sheet_of[3][4];
    ug_lean leans[4];
} ug_corner;

/* Bit x + 2 * y + 4 * z of `open` tells whether that one of the eight voxels around it is open. */
ug_corner ug_corner_of(unsigned open, bool smoothing);

static inline ug_vec3 ug_corner_position(const ug_facets *facets, const ug_lean *lean, int32_t x,
                                         int32_t y, int32_t z)
{
    float lift;
    if (facets->floors && ug_floors_lift(facets->floors, x, y, z, &lift)) {
        return ug_facets_to_metres(facets, ug_v3((float)x, (float)y + lift, (float)z));
    }
    uint64_t bits = ug_hash_cell(facets->key, x, y, z);
    ug_vec3 draws = ug_v3((float)(int32_t)(bits & 0xffff), (float)(int32_t)(bits >> 16 & 0xffff),
                          (float)(int32_t)(bits >> 32 & 0xffff));
    ug_vec3 way = ug_move(lean->base, ug_mul(lean->range, draws), 0x1p-16F);
    float dx = fabsf(way.x), dy = fabsf(way.y), dz = fabsf(way.z);
    float widest = ug_max(ug_max(dx + dy, dx + dz), ug_max(dy + dz, 0.5F));
    float reach = ug_min(facets->jitter, UG_MAX_JITTER / widest);
    return ug_facets_to_metres(facets, ug_move(ug_v3((float)x, (float)y, (float)z), way, reach));
}
