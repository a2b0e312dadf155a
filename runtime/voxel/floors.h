/* Records the true heights of the ramps that trails cut into a voxel grid as stairs. The surface
 * moves its vertices toward them, which leaves only a low riser at each step. Heights are in
 * voxels. */
#pragma once

#include "core/build.h"
#include "core/scalar.h"

/* A vertex moves at most this many voxels up or down. Below one half, no riser loses its area. */
#define UG_FLOOR_LIFT 0.46F

/* A floor belongs to one column of voxels, and is a weighted mean of heights. */
typedef struct ug_floor {
    int32_t x, z;
    float weight, weighted_height; /* both 0 in an empty slot */
    float nearness;                /* 1 in the middle of a trail, falling to 0 at its edge */
} ug_floor;

/* The floors are kept in a hash table, in scratch memory. */
typedef struct ug_floors {
    ug_floor *items;
    size_t capacity;
    /* A bit for each cube of 8 voxels that may be near a floor, repeating every 512. It spares most
     * of a cave's vertices the search. */
    uint64_t *nearby;
} ug_floors;

/* Creates an empty table with room for `max_count` floors. It does not grow. */
bool ug_floors_create(ug_build *build, size_t max_count, ug_floors *floors);
void ug_floors_free(ug_build *build, ug_floors *floors);

/* Blends a height into the column's floor within `range` of it, or starts another floor. */
void ug_floors_add(ug_floors *floors, int32_t x, int32_t z, float height, float nearness,
                   float range);

/* Returns a floor of the column within `range` of a height, other than `except`, or NULL. */
const ug_floor *ug_floors_find(const ug_floors *floors, int32_t x, int32_t z, float height,
                               float range, const ug_floor *except);

/* Sets `lift` to how far a corner of the grid moves up. Returns false unless the corner lies on a
 * floor in all four columns around it. */
bool ug_floors_lift(const ug_floors *floors, int32_t x, int32_t y, int32_t z, float *lift);

static inline float ug_floor_height(const ug_floor *floor)
{
    return floor->weighted_height / floor->weight;
}

/* Returns the y of the lowest open voxel above the floor. */
static inline int32_t ug_floor_level(const ug_floor *floor)
{
    return ug_floor_to_int(ug_floor_height(floor) + 0.5F);
}
