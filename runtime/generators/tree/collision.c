/* Fits capsules to branches greedily: each grows along its branch for as long as it fits. */
#include "generators/tree/collision.h"

#define MAX_CAPSULES 24

/* Wood that is thinner than this share of the trunk stops nobody. */
#define THINNEST 0.4F

/* A capsule's axis may miss a knot by this share of the knot's radius. */
#define MAX_AXIS_ERROR 0.35F

/* A capsule ends before the wood has thinned to this share of its first radius. */
#define MIN_TAPER 0.6F

/* Returns whether one capsule from the first knot to the last stays close to all of them. The limit
 * on their number bounds the search, which is quadratic. */
static bool fits_one_capsule(const ug_knot *from, const ug_knot *to)
{
    for (const ug_knot *knot = from + 1; knot < to; knot++) {
        float t = (knot->along - from->along) / ug_max(to->along - from->along, FLT_MIN);
        if (ug_distance(knot->position, ug_lerp(from->position, to->position, t))
            > MAX_AXIS_ERROR * knot->radius) {
            return false;
        }
    }
    return to->radius > MIN_TAPER * from[1].radius && to - from < 256;
}

bool ug_tree_capsules(ug_build *build, const ug_wood *wood, ug_mesh *mesh)
{
    for (size_t i = 0; i < wood->branches.count; i++) {
        const ug_branch *branch = &wood->branches.items[i];
        if (branch->knot_count == 0) {
            continue;
        }
        const ug_knot *from = wood->knots.items + branch->first_knot;
        const ug_knot *tip = from + branch->knot_count - 1;
        while (from < tip && from[1].radius >= THINNEST * wood->trunk_radius
               && mesh->capsule_count < MAX_CAPSULES) {
            const ug_knot *to = from + 1;
            while (to < tip && fits_one_capsule(from, to + 1)) {
                to++;
            }
            ug_collider *capsule = UG_APPEND(build, mesh->capsules, mesh->capsule_count);
            if (!capsule) {
                return false;
            }
            float radius =
                ug_knot_at(from, (uint32_t)(to - from) + 1, 0.5F * (from->along + to->along))
                    .radius;
            *capsule = (ug_collider){from->position, to->position, radius};
            from = to;
        }
    }
    return true;
}
