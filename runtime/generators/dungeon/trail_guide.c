/* Computes the trail planner's heuristic, by Dijkstra's algorithm on a coarse grid of points. */
#include "generators/dungeon/trail_guide.h"

#define MAX_POINTS_A_SIDE 24
/* These are the costs of one step of a trail, through air and through rock. */
#define OPEN_COST 1.0F
#define ROCK_COST 3.0F

static uint32_t index_of(const ug_guide *guide, int32_t x, int32_t y, int32_t z)
{
    return (uint32_t)((z * guide->counts[1] + y) * guide->counts[0] + x);
}

bool ug_guide_begin(ug_build *build, const ug_voxels *voxels, int32_t cell, int32_t rise,
                    ug_guide *guide)
{
    const int32_t *size = voxels->size;
    int32_t spacing =
        UG_MAX(2 * cell, UG_MAX(size[0], UG_MAX(size[1], size[2])) / MAX_POINTS_A_SIDE);
    *guide =
        (ug_guide){.spacing = spacing,
                   .counts = {size[0] / spacing + 2, size[1] / spacing + 2, size[2] / spacing + 2},
                   .per_voxel = 1 / (float)cell,
                   .per_rise = 1 / (float)rise};
    size_t count = (size_t)guide->counts[0] * (size_t)guide->counts[1] * (size_t)guide->counts[2];
    guide->costs = UG_SCRATCH(build, float, count);
    guide->distances = UG_SCRATCH(build, float, count);
    for (int32_t z = 0; guide->costs && guide->distances && z < guide->counts[2]; z++) {
        for (int32_t y = 0; y < guide->counts[1]; y++) {
            for (int32_t x = 0; x < guide->counts[0]; x++) {
                /* A point counts as air if any of eight samples around it is. */
                bool is_open = false;
                for (int i = 0; i < 8 && !is_open; i++) {
                    is_open = ug_voxel_is_open(voxels, x * spacing + (i & 1 ? 1 : -1) * spacing / 4,
                                               y * spacing + (i & 2 ? 1 : -1) * spacing / 4,
                                               z * spacing + (i & 4 ? 1 : -1) * spacing / 4);
                }
                guide->costs[index_of(guide, x, y, z)] = is_open ? OPEN_COST : ROCK_COST;
                guide->distances[index_of(guide, x, y, z)] = FLT_MAX;
            }
        }
    }
    return !ug_failed(build);
}

/* Returns the index of one of the eight points around a place, and in `steps` how far away it
 * is. */
static uint32_t corner_near(const ug_guide *guide, ug_vec3 place, int corner, float *steps)
{
    ug_vec3 at = ug_scale(place, 1 / (float)guide->spacing);
    int32_t x = UG_CLAMP((int32_t)at.x, 0, guide->counts[0] - 2) + (corner & 1);
    int32_t y = UG_CLAMP((int32_t)at.y, 0, guide->counts[1] - 2) + (corner >> 1 & 1);
    int32_t z = UG_CLAMP((int32_t)at.z, 0, guide->counts[2] - 2) + (corner >> 2);
    *steps = ug_guide_steps(
        guide, ug_move(place, ug_v3((float)x, (float)y, (float)z), -(float)guide->spacing));
    return index_of(guide, x, y, z);
}

/* Lowers a point's distance if the new one is less, and queues the point. */
static bool relax(ug_build *build, ug_guide *guide, uint32_t point, float distance)
{
    if (distance >= guide->distances[point]) {
        return true;
    }
    guide->distances[point] = distance;
    return ug_priority_queue_push(build, &guide->queue, distance, point);
}

bool ug_guide_add(ug_build *build, ug_guide *guide, ug_vec3 place)
{
    bool added = true;
    for (int corner = 0; added && corner < 8; corner++) {
        float steps;
        uint32_t point = corner_near(guide, place, corner, &steps);
        added = relax(build, guide, point, steps);
    }
    return added;
}

/* The search goes on from where the last call left the distances, for they only ever fall. */
bool ug_guide_settle(ug_build *build, ug_guide *guide)
{
    const int32_t *counts = guide->counts;
    while (guide->queue.count > 0) {
        ug_queue_entry from = ug_priority_queue_pop(&guide->queue);
        const int32_t at[3] = {(int32_t)from.item % counts[0],
                               (int32_t)from.item / counts[0] % counts[1],
                               (int32_t)from.item / counts[0] / counts[1]};
        /* An entry whose point has since been given a lower distance is skipped. */
        for (int way = 0; from.priority == guide->distances[from.item] && way < 6; way++) {
            int32_t to[3] = {at[0], at[1], at[2]};
            to[way / 2] += way % 2 ? 1 : -1;
            if (to[way / 2] < 0 || to[way / 2] >= counts[way / 2]) {
                continue;
            }
            uint32_t point = index_of(guide, to[0], to[1], to[2]);
            float steps =
                (float)guide->spacing * (way / 2 == 1 ? guide->per_rise : guide->per_voxel);
            if (!relax(build, guide, point, from.priority + steps * guide->costs[point])) {
                return false;
            }
        }
    }
    return ug_progress(build, 0);
}

/* Trilinear interpolation makes every step toward the trails show in the distance. */
float ug_guide_distance(const ug_guide *guide, ug_vec3 place)
{
    UG_ASSERT(guide->queue.count == 0);
    float unused;
    const float *low = guide->distances + corner_near(guide, place, 0, &unused);
    ug_vec3 at = ug_scale(place, 1 / (float)guide->spacing);
    ug_vec3 t = ug_sub(at, ug_v3((float)(int32_t)at.x, (float)(int32_t)at.y, (float)(int32_t)at.z));
    float layers[2];
    for (int z = 0; z < 2; z++) {
        const float *below = low + index_of(guide, 0, 0, z);
        const float *above = low + index_of(guide, 0, 1, z);
        layers[z] = ug_mix(ug_mix(below[0], below[1], t.x), ug_mix(above[0], above[1], t.x), t.y);
    }
    return ug_mix(layers[0], layers[1], t.z);
}
