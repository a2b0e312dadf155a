/* The wood is a skeleton as branches: curves with radii, each growing from a point of its
 * parent. */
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
    float along_parent;              /* metres from the parent's base to its own */
    uint32_t depth;                  /* 0 for a trunk */
} ug_branch;

/* Names a point on a branch, `along` metres from its base. */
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

/* Traces a skeleton into branches, in scratch memory. It sets the skeleton's radii, and unlinks its
 * nodes that lie on their parents. */
bool ug_wood_from_skeleton(ug_build *build, const ug_wood_def *def, ug_skeleton *skeleton,
                           ug_wood *wood);

/* Returns three numbers from -1 to 1, from one random draw. */
static inline ug_vec3 ug_offset_of(uint64_t bits)
{
    return ug_move(ug_v3(-1, -1, -1),
                   ug_v3(ug_unit(bits), ug_unit(bits << 20), ug_unit(bits << 40)), 2);
}

/* Interpolates between a knot and the next, at `along` metres from the branch's base. */
static inline ug_knot ug_knot_between(const ug_knot *from, float along)
{
    const ug_knot *to = from + 1;
    float t = to->along > from->along
                ? ug_clamp((along - from->along) / (to->along - from->along), 0, 1)
                : 0;
    return (ug_knot){ug_lerp(from->position, to->position, t), ug_mix(from->radius, to->radius, t),
                     along};
}

/* Interpolates among two or more knots, which are in order of `along`. */
static inline ug_knot ug_knot_at(const ug_knot *knots, uint32_t count, float along)
{
    UG_ASSERT(count >= 2);
    uint32_t low = 0;
    for (uint32_t high = count - 1; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        bool is_past = knots[middle].along <= along;
        low = is_past ? middle : low;
        high = is_past ? high : middle;
    }
    return ug_knot_between(&knots[low], along);
}
