/* The state of one carving. carve.c sorts the capsules, and carve_beam.c draws them. */
#pragma once

#include "voxel/carve.h"

#define UG_CAPSULES_PER_CHECK 1024 /* capsules between looks at the clock */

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
    uint32_t *stamp_of;       /* each capsule */
    size_t *brick_row_starts; /* into `reaching` */
    uint32_t *reaching;       /* capsules, beam by beam */
    ug_brick *canvases;       /* for each worker a beam, and one brick for stamps to spill into */
} ug_carving;

static inline int32_t ug_span_length(ug_span span)
{
    return span.last - span.first + 1;
}

/* A parallel loop's body; its context is the carving. */
ug_loop_body ug_carve_brick_row;
