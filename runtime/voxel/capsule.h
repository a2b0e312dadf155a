/* Rasterises capsules between voxel centres into spans along X. All lengths are whole numbers of
 * voxels, so what lies inside is exact. */
#pragma once

#include <stdint.h>

/* This limit, in voxels, keeps the arithmetic within 64 bits in the largest grid. */
#define UG_MAX_CAPSULE_RADIUS 256

/* A shape holds the voxels whose squared distance to the segment from the origin to `end` is at
 * most `radius_squared`. */
typedef struct ug_capsule_shape {
    int32_t end[3];
    int32_t radius_squared;
} ug_capsule_shape;

typedef struct ug_capsule {
    int32_t start[3];
    ug_capsule_shape shape;
} ug_capsule;

/* A span runs from `first` to `last` inclusive, and is empty when first > last. */
typedef struct ug_span {
    int32_t first, last;
} ug_span;

/* Returns the span in which the row at y and z crosses the shape. All coordinates count from the
 * capsule's start. */
ug_span ug_capsule_row(const ug_capsule_shape *shape, int32_t y, int32_t z);

#define UG_MAX_CAPSULE_ROWS 16

/* Gives the spans of ug_capsule_row for `count` rows from `y` up, far more quickly. `count` is at
 * most UG_MAX_CAPSULE_ROWS, and later entries of `spans` may be overwritten. */
void ug_capsule_rows(const ug_capsule_shape *shape, int32_t y, int32_t count, int32_t z,
                     ug_span spans[UG_MAX_CAPSULE_ROWS]);

/* Returns the span of the shape's bounding box along an axis. */
ug_span ug_capsule_extent(const ug_capsule_shape *shape, int axis);
