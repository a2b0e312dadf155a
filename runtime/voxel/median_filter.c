/* A separable median filter over voxels. The median of three bits is their majority. */
#include "voxel/carve.h"

/* Returns the bits that are set in at least two of the three words. */
static uint64_t majority(uint64_t a, uint64_t b, uint64_t c)
{
    return (a & b) | (c & (a | b));
}

typedef struct filter_pass {
    const ug_voxels *before;
    int axis;
} filter_pass;

static bool filter_brick(const void *context, const int32_t at[3], ug_brick *filtered)
{
    const filter_pass *work = context;
    const int x = work->axis == 0, y = work->axis == 1, z = work->axis == 2;
    const ug_brick *self = ug_brick_at(work->before, at[0], at[1], at[2]);
    if (self == work->before->rock || self == work->before->air) {
        return false;
    }
    const ug_brick *low = ug_brick_at(work->before, at[0] - x, at[1] - y, at[2] - z);
    const ug_brick *high = ug_brick_at(work->before, at[0] + x, at[1] + y, at[2] + z);
    const int last = UG_BRICK_SIDE - 1;
    for (int k = 0; k <= last; k++) {
        for (int j = 0; j <= last; j++) {
            const uint64_t row = self->rows[k][j];
            const int along = y ? j : k;
            uint64_t before = row << 1 | low->rows[k][j] >> 63;
            uint64_t after = row >> 1 | high->rows[k][j] << 63;
            if (!x) {
                before = (along > 0 ? self : low)->rows[(k - z) & last][(j - y) & last];
                after = (along < last ? self : high)->rows[(k + z) & last][(j + y) & last];
            }
            filtered->rows[k][j] = majority(before, row, after);
        }
    }
    return true;
}

bool ug_voxels_median_filter(ug_build *build, ug_voxels *voxels)
{
    for (int pass = 0; pass < 6; pass++) {
        const filter_pass work = {voxels, pass % 3};
        if (!ug_voxels_rewrite(build, voxels, filter_brick, &work)) {
            return false;
        }
    }
    return true;
}
