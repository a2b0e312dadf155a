/* Which chunks there are, and at which levels. Those that the field's bounds show to be all rock or
 * all air are left out. */
#pragma once

#include "generators/terrain/terrain.h"

enum { UG_CHUNK_CELLS = 32 };

/* What lies in the place of a chunk of the same size. The levels of touching chunks differ by one
 * at most. A place without any surface counts as the same, for no face reaches into it. */
typedef enum ug_neighbour {
    UG_NEIGHBOUR_SAME,
    UG_NEIGHBOUR_FINER,
    UG_NEIGHBOUR_COARSER,
    UG_NEIGHBOUR_ABSENT, /* outside the view */
} ug_neighbour;

/* Beside the field, all that a chunk's content depends on. It has no padding, and can be hashed. */
typedef struct ug_chunk_plan {
    int32_t at[3]; /* in chunks of its own size */
    int32_t level;
    uint8_t around[3][3][3]; /* ug_neighbour, by [z][y][x] */
    bool collides;
} ug_chunk_plan;

typedef struct ug_chunk_plans {
    UG_ARRAY(ug_chunk_plan) chunks;
    ug_extent extent; /* of them all, and of those left out */
} ug_chunk_plans;

bool ug_plan_view(ug_build *build, const ug_terrain_def *def, const ug_field *field,
                  ug_point viewer, ug_vec3 heading, ug_chunk_plans *plans);

/* Its chunks take all neighbours to be the same, so regions side by side fit exactly. */
bool ug_plan_region(ug_build *build, const ug_terrain_def *def, const ug_field *field,
                    ug_chunk_plans *plans);

static inline double ug_cell_size_at(const ug_terrain_def *def, int32_t level)
{
    return (double)def->cell_size * (1 << level);
}

/* In metres, with `margin` cells more on each side. */
ug_extent ug_chunk_extent(const ug_terrain_def *def, int32_t level, const int32_t at[3],
                          int margin);
