/* The state of one carving. carve.c sorts the capsules, and carve_brick_row.c draws them. */
#pragma once

#include "voxel/carve.h"

/* Progress and cancellation are checked once in this many capsules. */
#define UG_CAPSULES_PER_CHECK 1024

/* A stamp is a capsule's shape, with its bounding box and, if it is used often, its voxels. */
typedef struct ug_stamp {
    ug_capsule_shape shape;
    ug_span x, y, z;
    uint32_t uses;
    uint64_t *rows; /* [x / 64][z][y], or NULL where rows are worked out as they are needed */
} ug_stamp;

typedef struct ug_carving {
    ug_build *build;
    ug_voxels *voxels;
    ug_capsule *capsules;
    uint32_t count;
    UG_ARRAY(ug_stamp) stamps;
    /* For each capsule, this is the index of its stamp. */
    uint32_t *stamp_of;
    /* The capsules that touch brick row i are those of `row_capsules` from brick_row_starts[i] up
     * to brick_row_starts[i + 1]. */
    size_t *brick_row_starts;
    uint32_t *row_capsules;
    /* Each worker draws into its own brick row, which has a spare brick for stamps to spill
     * into. */
    ug_brick *canvases;
} ug_carving;

static inline int32_t ug_span_length(ug_span span)
{
    return span.last - span.first + 1;
}

/* Carves one brick row. It is the body of a parallel loop whose context is the ug_carving. */
ug_loop_body ug_carve_brick_row;
