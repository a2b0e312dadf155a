/* A skeleton as branches: curves with radii, each growing from a point of its parent. */
#pragma once

#include "core/property.h"
#include "core/random.h"
#include "generators/tree/skeleton.h"
#include "geometry/tube.h"

typedef struct ug_wood_def {
    float trunk_radius, tip_radius, pipe_exponent;
} ug_wood_def;

extern const ug_class ug_wood_class;

#define UG_NO_BRANCH UINT32_MAX

typedef struct ug_branch {
    uint32_t first_knot, knot_count; /* two or more, or none before it has grown */
    uint32_t parent;                 /* comes earlier in the list; UG_NO_BRANCH for a trunk */
    float along_parent;              /* where it starts */
    uint32_t depth;                  /* 0 for a trunk */
} ug_branch;

/* A place on a branch. */
typedef struct ug_branch_point {
    uint32_t branch; /* UG_NO_BRANCH for a root */
    float along;
} ug_branch_point;

typedef struct ug_wood {
    ug_branch_point *branch_points; /* for each node of the skeleton */
    UG_ARRAY(ug_branch) branches;
    UG_ARRAY(ug_knot) knots;
    float size;         /* the skeleton's height, or half its width if that is more */
    float trunk_radius; /* the largest there is */
} ug_wood;

bool ug_wood_from_skeleton(ug_build *build, const ug_wood_def *def, ug_skeleton *skeleton,
                           ug_wood *wood);

/* Three numbers from -1 to 1, from one draw. */
static inline ug_vec3 ug_offset_of(uint64_t bits)
{
    return ug_move(ug_v3(-1, -1, -1),
                   ug_v3(ug_unit(bits), ug_unit(bits << 20), ug_unit(bits << 40)), 2);
}

/* Between a knot and the next. */
static inline ug_knot ug_knot_between(const ug_knot *from, float along)
{
    const ug_knot *to = from + 1;
    float t = to->along > from->along
                ? ug_clamp((along - from->along) / (to->along - from->along), 0, 1)
                : 0;
    return (ug_knot){ug_lerp(from->position, to->position, t), ug_mix(from->radius, to->radius, t),
                     along};
}

/* Between the knots, which are in order of `along`. */
static inline ug_knot ug_knot_at(const ug_knot *knots, uint32_t count, float along)
{
    uint32_t low = 0;
    for (uint32_t high = count - 1; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        bool is_past = knots[middle].along <= along;
        low = is_past ? middle : low;
        high = is_past ? high : middle;
    }
    return ug_knot_between(&knots[low], along);
}
