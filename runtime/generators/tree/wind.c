/* Groups branches into the limbs that sway together. */
#include "generators/tree/wind.h"

#include "core/random.h"

bool ug_wind_prepare(ug_build *build, const ug_wood *wood, ug_wind *wind)
{
    *wind = (ug_wind){UG_SCRATCH_ZEROED(build, ug_limb, wood->branches.count),
                      1 / ug_max(wood->size, 1e-6F)};
    uint64_t key = ug_key(build->seed, "wind");
    for (size_t i = 0; wind->limbs && i < wood->branches.count; i++) {
        const ug_branch *branch = &wood->branches.items[i];
        ug_limb *limb = &wind->limbs[i];
        if (branch->depth > 1) {
            *limb = wind->limbs[branch->parent];
            limb->start += branch->along_parent;
        } else if (branch->knot_count > 0) {
            limb->pivot = ug_wind_pivot(wood->knots.items[branch->first_knot].position);
            limb->phase = (uint8_t)ug_hash(key, i);
            limb->is_trunk = branch->depth == 0;
        }
    }
    return wind->limbs != NULL;
}
