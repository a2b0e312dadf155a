/* Capsules between voxel centres. All is in whole numbers, so what lies inside is exact. */
#pragma once

#include <stdint.h>

/* Keeps the arithmetic within 64 bits in the largest grid. */
#define UG_MAX_CAPSULE_RADIUS 256

/* The voxels whose squared distance to the segment from the origin to `end` is at most
 * `radius_squared`. */
typedef struct ug_capsule_shape {
    int32_t end[3];
    int32_t radius_squared;
} ug_capsule_shape;

typedef struct ug_capsule {
    int32_t start[3];
    ug_capsule_shape shape;
} ug_capsule;

/* From `first` to `last` inclusive; empty when first > last. */
typedef struct ug_span {
    int32_t first, last;
} ug_span;

/* Where a row along X crosses the shape. */
ug_span ug_capsule_row(const ug_capsule_shape *shape, int32_t y, int32_t z);

#define UG_MAX_CAPSULE_ROWS 16

/* The same for the rows from `y` up; far quicker than one by one. */
void ug_capsule_rows(const ug_capsule_shape *shape, int32_t y, int32_t count, int32_t z,
                     ug_span spans[UG_MAX_CAPSULE_ROWS]);

/* How far the shape reaches along an axis. */
ug_span ug_capsule_extent(const ug_capsule_shape *shape, int axis);
