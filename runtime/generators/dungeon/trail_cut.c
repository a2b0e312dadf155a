/* Turns planned legs into floors, checks that they can be walked, and cuts them into the voxels. */
#include "generators/dungeon/trail.h"

#define MAX_ATTEMPTS 24

/* A gap under a trail that is no deeper than this many voxels is filled, which makes a ledge of a
 * bridge. */
#define MAX_FILL_DEPTH 8

/* A floor's nearness is 1 on the middle of a trail, and falls to 0 at its sides. Below the first
 * of these, the slab is thinner and the roof lower, which rounds the trail's edges. Above the
 * second, a prop would be in the walker's way. */
#define EDGE_NEARNESS 0.4F
#define MIDDLE_NEARNESS 0.7F

ug_voxel_box ug_dock_collar(const ug_dock *dock, const ug_agent_metrics *agent)
{
    int32_t depth = agent->cell / 2 + 2;
    ug_voxel_box box = ug_dock_opening(dock).box;
    int32_t rim = box.min[dock->axis];
    for (int axis = 0; axis < 3; axis++) {
        box.min[axis] -= 2;
        box.max[axis] += 2;
    }
    box.min[dock->axis] = rim - (dock->sign > 0 ? 2 : depth);
    box.max[dock->axis] = rim + (dock->sign > 0 ? depth : 2);
    return box;
}

/* Returns the number of steps, each under a voxel long, in which a leg is sampled. */
static int32_t samples_on(ug_leg leg)
{
    return (int32_t)ug_distance(leg.from, leg.to) + 1;
}

/* Gives each column of voxels near a leg a floor. Its height is the weighted mean of the trail
 * around it, so bends and junctions blend. */
static bool spread_floors(ug_build *build, ug_trails *trails)
{
    const int32_t half_width = trails->agent.cell / 2 + 1;
    const float radius = (float)half_width - 0.4F;
    size_t max_columns = 0;
    for (size_t i = 0; i < trails->legs.count; i++) {
        max_columns += (size_t)(samples_on(trails->legs.items[i]) + 2 * half_width + 2)
                     * (size_t)(2 * half_width + 2);
    }
    if (!ug_floors_create(build, max_columns, &trails->floors)) {
        return false;
    }
    for (size_t i = 0; i < trails->legs.count; i++) {
        ug_leg leg = trails->legs.items[i];
        if (!ug_progress(build, (float)i / (float)trails->legs.count)) {
            return false;
        }
        for (int32_t s = 0, count = samples_on(leg); s <= count; s++) {
            ug_vec3 at = ug_lerp(leg.from, leg.to, (float)s / (float)count);
            for (int32_t z = ug_floor_to_int(at.z) - half_width;
                 z <= ug_floor_to_int(at.z) + half_width; z++) {
                for (int32_t x = ug_floor_to_int(at.x) - half_width;
                     x <= ug_floor_to_int(at.x) + half_width; x++) {
                    float nearness =
                        1
                        - ug_distance_squared(at, ug_v3((float)x + 0.5F, at.y, (float)z + 0.5F))
                              / (radius * radius);
                    if (nearness > 0) {
                        ug_floors_add(&trails->floors, x, z, at.y, nearness,
                                      (float)trails->agent.headroom);
                    }
                }
            }
        }
    }
    return true;
}

/* Tells whether the walker can stand at a point, judged by the floors alone: each column under it
 * has a floor that is gentle enough, and no second floor within its headroom. */
static bool can_stand(const ug_trails *trails, ug_vec3 at)
{
    const ug_agent_metrics *agent = &trails->agent;
    for (int32_t dz = -agent->footprint; dz <= agent->footprint; dz++) {
        for (int32_t dx = -agent->footprint; dx <= agent->footprint; dx++) {
            int32_t x = ug_floor_to_int(at.x) + dx, z = ug_floor_to_int(at.z) + dz;
            const ug_floor *floor =
                ug_floors_find(&trails->floors, x, z, at.y, (float)agent->rise + 1, NULL);
            if (!floor
                || ug_floors_find(&trails->floors, x, z, at.y, (float)(agent->headroom + 2),
                                  floor)) {
                return false;
            }
            float gradient[2] = {0};
            for (int side = 0; side < 2; side++) {
                const ug_floor *next = ug_floors_find(&trails->floors, x + side, z + 1 - side, at.y,
                                                      (float)agent->rise + 2, NULL);
                gradient[side] = next ? ug_floor_height(next) - ug_floor_height(floor) : 0;
            }
            if (ug_length(ug_v3(gradient[0], gradient[1], 0)) > agent->steepest) {
                return false;
            }
        }
    }
    return true;
}

/* Tells whether all legs can be walked, and notes a snag for each that cannot. */
static bool can_walk(ug_build *build, ug_trails *trails)
{
    size_t known_snags = trails->snags.count;
    for (size_t i = 0; i < trails->legs.count; i++) {
        ug_leg leg = trails->legs.items[i];
        for (int32_t s = 0, count = samples_on(leg); s <= count; s++) {
            ug_vec3 at = ug_lerp(leg.from, leg.to, (float)s / (float)count);
            if (!can_stand(trails, at)) {
                (void)UG_PUSH(build, &trails->snags, at);
                break;
            }
        }
    }
    return trails->snags.count == known_snags && !ug_failed(build);
}

static bool is_in_collar(const ug_occupancy *occupancy, const ug_floor *floor,
                         const ug_agent_metrics *agent)
{
    int32_t floor_y = ug_floor_level(floor);
    for (size_t i = 0; i < 2 * occupancy->corridors.count; i++) {
        const ug_corridor_end *end = &occupancy->corridors.items[i / 2].ends[i % 2];
        ug_voxel_box box =
            end->room == UG_NO_ROOM ? ug_dock_collar(&end->dock, agent) : (ug_voxel_box){0};
        if (floor->x >= box.min[0] && floor->x < box.max[0] && floor->z >= box.min[2]
            && floor->z < box.max[2] && floor_y + agent->headroom > box.min[1]
            && floor_y - UG_TRAIL_SLAB < box.max[1]) {
            return true;
        }
    }
    return false;
}

/* Lays a slab of rock under every floor, or with `opening` cuts the headroom above it. All rock is
 * laid before any is cut, so that no slab closes another trail. */
static bool cut_floors(ug_occupancy *occupancy, const ug_trails *trails, bool opening)
{
    const ug_floors *floors = &trails->floors;
    for (size_t i = 0; i < floors->capacity; i++) {
        const ug_floor *floor = &floors->items[i];
        if (floor->weight == 0 || is_in_collar(occupancy, floor, &trails->agent)) {
            continue;
        }
        int32_t floor_y = ug_floor_level(floor);
        bool is_edge = floor->nearness < EDGE_NEARNESS;
        int32_t low = opening ? floor_y : floor_y - UG_TRAIL_SLAB + is_edge;
        int32_t high = opening ? floor_y + trails->agent.headroom - is_edge : floor_y;
        int32_t gap = 0;
        while (!opening && gap <= MAX_FILL_DEPTH
               && ug_voxel_is_open(occupancy->voxels, floor->x, low - gap - 1, floor->z)) {
            gap++;
        }
        low -= gap <= MAX_FILL_DEPTH ? gap : 0;
        if (!ug_voxels_set_column(occupancy->build, occupancy->voxels, floor->x, floor->z, low,
                                  high, opening)) {
            return false;
        }
    }
    return true;
}

bool ug_trails_check(const ug_occupancy *occupancy, const ug_trails *trails)
{
    for (size_t i = 0; i < trails->legs.count; i++) {
        ug_leg leg = trails->legs.items[i];
        for (int32_t s = 1, count = samples_on(leg); s <= count; s++) {
            ug_vec3 at = ug_lerp(leg.from, leg.to, (float)s / (float)count);
            const ug_floor *floor =
                ug_floors_find(&trails->floors, ug_floor_to_int(at.x), ug_floor_to_int(at.z), at.y,
                               (float)trails->agent.rise + 1, NULL);
            UG_ASSERT(floor != NULL);
            int32_t floor_y = ug_floor_level(floor);
            ug_voxel_box body = {{floor->x, floor_y, floor->z},
                                 {floor->x + 1, floor_y + trails->agent.height, floor->z + 1}};
            if (ug_voxel_is_open(occupancy->voxels, floor->x, floor_y - 1, floor->z)
                || !ug_voxels_box_is(occupancy->voxels, body, true)) {
                at = ug_facets_to_metres(occupancy->cave, at);
                return ug_fail(occupancy->build, UG_ERROR_IMPOSSIBLE,
                               "the trail through the cave breaks at (%.1f, %.1f, %.1f); try "
                               "another seed, or fewer cave_doors",
                               at.x, at.y, at.z);
            }
        }
    }
    return true;
}

bool ug_trails_make(ug_occupancy *occupancy, ug_agent_metrics agent, ug_trails *trails)
{
    ug_build *build = occupancy->build;
    *trails = (ug_trails){.agent = agent};
    for (uint32_t attempt = 0; attempt < MAX_ATTEMPTS && ug_stage(build, "trails"); attempt++) {
        ug_floors_free(build, &trails->floors);
        if (ug_trails_plan(occupancy, attempt, trails) && spread_floors(build, trails)
            && can_walk(build, trails)) {
            return cut_floors(occupancy, trails, false) && cut_floors(occupancy, trails, true);
        }
    }
    return ug_fail(build, UG_ERROR_IMPOSSIBLE,
                   "no trail for the walker could be cut between the cave's doors; lower "
                   "cave_doors, enlarge the cave, or set walkable = false");
}

bool ug_trails_pass(const ug_trails *trails, ug_vec3 center, float radius)
{
    const int32_t half_width = (int32_t)ug_min(radius + 0.5F, 64);
    for (int32_t dz = -half_width; trails->floors.items && dz <= half_width; dz++) {
        for (int32_t dx = -half_width; dx <= half_width; dx++) {
            float half = (float)trails->agent.height / 2;
            const ug_floor *floor = ug_floors_find(&trails->floors, ug_floor_to_int(center.x) + dx,
                                                   ug_floor_to_int(center.z) + dz, center.y - half,
                                                   half + 2 + 3 * radius, NULL);
            if (floor && floor->nearness > MIDDLE_NEARNESS) {
                return true;
            }
        }
    }
    return false;
}
