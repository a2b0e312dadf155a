/* Keeps floors in a hash table keyed by column, with linear probing. A column may have several. */
#include "voxel/floors.h"

/* A corner looks this many voxels up and down for the floors of the four columns around it. */
#define FLOOR_SEARCH_RANGE 1.6F

bool ug_floors_create(ug_build *build, size_t max_count, ug_floors *floors)
{
    floors->capacity = 64;
    while (floors->capacity < max_count + max_count / 4) {
        floors->capacity *= 2;
    }
    floors->items = UG_SCRATCH_ZEROED(build, ug_floor, floors->capacity);
    floors->nearby = UG_SCRATCH_ZEROED(build, uint64_t, (size_t)64 * 64);
    return floors->items && floors->nearby;
}

void ug_floors_free(ug_build *build, ug_floors *floors)
{
    ug_scratch_free(build, floors->items);
    ug_scratch_free(build, floors->nearby);
    *floors = (ug_floors){0};
}

static uint64_t *nearby_at(const ug_floors *floors, int32_t x, int32_t z)
{
    return &floors->nearby[(z >> 3 & 63) * 64 + (x >> 3 & 63)];
}

static uint64_t nearby_bit(int32_t y)
{
    return (uint64_t)1 << (y >> 3 & 63);
}

/* Returns the matching slot, or else the empty one where the floor would go. */
static ug_floor *probe(const ug_floors *floors, int32_t x, int32_t z, float height, float range,
                       const ug_floor *except)
{
    size_t slot = (size_t)(((uint64_t)(uint32_t)z << 12 ^ (uint32_t)x) * 0x9e3779b97f4a7c15U >> 32);
    for (;; slot++) {
        ug_floor *floor = &floors->items[slot & (floors->capacity - 1)];
        if (floor->weight == 0
            || (floor->x == x && floor->z == z && floor != except
                && fabsf(ug_floor_height(floor) - height) < range)) {
            return floor;
        }
    }
}

void ug_floors_add(ug_floors *floors, int32_t x, int32_t z, float height, float nearness,
                   float range)
{
    ug_floor *floor = probe(floors, x, z, height, range, NULL);
    /* The weight is never 0, because that marks an empty slot. */
    float weight = nearness * nearness + 1e-4F;
    *floor = (ug_floor){x, z, floor->weight + weight, floor->weighted_height + weight * height,
                        ug_max(floor->nearness, nearness)};
    /* These two cubes hold every corner that ug_floors_lift could move to this floor. */
    const int32_t y = ug_floor_level(floor);
    *nearby_at(floors, x, z) |= nearby_bit(y - 3) | nearby_bit(y + 3);
}

const ug_floor *ug_floors_find(const ug_floors *floors, int32_t x, int32_t z, float height,
                               float range, const ug_floor *except)
{
    const ug_floor *floor = probe(floors, x, z, height, range, except);
    return floor->weight > 0 ? floor : NULL;
}

bool ug_floors_lift(const ug_floors *floors, int32_t x, int32_t y, int32_t z, float *lift)
{
    if (!(*nearby_at(floors, x, z) & nearby_bit(y))) {
        return false;
    }
    float sum = 0;
    for (int i = 0; i < 4; i++) {
        const ug_floor *floor =
            ug_floors_find(floors, x - i % 2, z - i / 2, (float)y, FLOOR_SEARCH_RANGE, NULL);
        if (!floor) {
            return false;
        }
        sum += ug_floor_height(floor);
    }
    *lift = ug_clamp(sum / 4 - (float)y, -UG_FLOOR_LIFT, UG_FLOOR_LIFT);
    return fabsf(sum / 4 - (float)y) < 1;
}
