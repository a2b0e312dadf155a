/* Filters the attractors, and raises the stem: the bare trunk and the leader above it. */
#include "generators/tree/colonize_setup.h"

#include "core/random.h"

/* The stem's heading strays by up to this slope. */
#define STEM_WANDER 0.22F

/* The stem takes a new random heading every this many metres. */
#define STEM_BEND_LENGTH 1.5F

/* Keeps the attractors that are neither beside the bare trunk nor in an obstacle. */
static bool keep_reachable(ug_build *build, const ug_colony_def *def, const ug_attractors *given,
                           ug_colony_setup *setup)
{
    if (!UG_RESERVE(build, &setup->attractors, given->count)) {
        return false;
    }
    for (size_t i = 0; i < given->count; i++) {
        ug_vec3 position = given->items[i].position;
        if ((def->trunk_height == 0 || position.y >= def->trunk_height)
            && !ug_volumes_contain(&setup->obstacles, position, def->clearance)) {
            setup->attractors.items[setup->attractors.count++] = given->items[i];
        }
        if (i % 4096 == 0 && !ug_progress(build, 0)) {
            return false;
        }
    }
    return true;
}

/* Returns where the leader ends, on the line from the crown's foot to the middle of its top. */
static ug_vec3 leader_tip(const ug_colony_def *def, const ug_colony_setup *setup, float *crown_foot)
{
    ug_bounds crown = setup->attractors.count > 0 ? ug_no_bounds() : (ug_bounds){0};
    for (size_t i = 0; i < setup->attractors.count; i++) {
        crown = ug_bounds_add(crown, setup->attractors.items[i].position);
    }
    *crown_foot = def->trunk_height > 0 ? def->trunk_height : ug_max(crown.min.y, 0);
    ug_vec3 middle = ug_lerp(crown.min, crown.max, 0.5F);
    return ug_lerp(ug_v3(0, *crown_foot, 0),
                   ug_v3(middle.x, ug_max(crown.max.y, *crown_foot), middle.z), def->leader);
}

/* Returns a horizontal offset that varies smoothly along the stem (value noise). */
static ug_vec3 wander(uint64_t key, float along)
{
    int bend = ug_floor_to_int(ug_min(along / STEM_BEND_LENGTH, 1e9F));
    ug_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        ends[i] = ug_v3(2 * ug_unit(ug_hash_cell(key, bend + i, 0, 0)) - 1, 0,
                        2 * ug_unit(ug_hash_cell(key, bend + i, 1, 0)) - 1);
    }
    return ug_lerp(ends[0], ends[1], ug_smoothstep(0, 1, along / STEM_BEND_LENGTH - (float)bend));
}

static bool raise_stem(ug_build *build, const ug_colony_def *def, ug_colony_setup *setup)
{
    float crown_foot = 0;
    ug_vec3 tip = leader_tip(def, setup, &crown_foot);
    uint64_t key = ug_key(build->seed, "stem");
    ug_vec3 at = {0};
    ug_vec3 bias = {0};
    float next_limb = crown_foot;
    /* Three times the straight way leaves room for going around obstacles. */
    uint32_t max_steps = (uint32_t)ug_min(3 * ug_length(tip) / def->step, 1e6F);
    for (uint32_t i = 0; i < max_steps && at.y < tip.y - def->step / 2; i++) {
        float along = (float)i * def->step;
        ug_vec3 wanted = ug_normalize(ug_move(ug_normalize(ug_sub(tip, at)), wander(key, along),
                                              STEM_WANDER * ug_smoothstep(0, tip.y, along + 1)));
        ug_vec3 heading = wanted;
        if (!ug_volumes_steer(&setup->obstacles, at, def->step, def->clearance, bias, &heading)) {
            break;
        }
        bias = ug_distance_squared(heading, wanted) > 0 ? ug_scale(heading, UG_OBSTACLE_SIDE_BIAS)
                                                        : bias;
        at = ug_move(at, heading, def->step);
        bool is_bare = at.y < next_limb;
        if (!is_bare) {
            next_limb =
                at.y + def->limb_spacing * (0.5F + ug_unit(ug_hash_cell(key, (int)i, 2, 0)));
        }
        if (!UG_PUSH(build, &setup->stem, (ug_stem_node){at, is_bare}) || !ug_progress(build, 0)) {
            return false;
        }
    }
    return true;
}

bool ug_colony_setup_prepare(ug_build *build, const ug_colony_def *def,
                             const ug_attractors *attractors, ug_colony_setup *setup)
{
    *setup = (ug_colony_setup){0};
    if (!ug_volumes_prepare(build, &def->volumes, &setup->volumes)
        || !ug_volumes_prepare(build, &def->obstacles, &setup->obstacles)) {
        return false;
    }
    if (ug_volumes_contain(&setup->obstacles, ug_v3(0, 0, 0), def->clearance)) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->obstacles,
                          "the root is inside an obstacle, or nearer to one than `clearance`; move "
                          "the obstacle away from 0, 0, 0");
    }
    bool has_stem = def->trunk_height > 0 || def->leader > 0;
    if (!keep_reachable(build, def, attractors, setup)
        || !UG_PUSH(build, &setup->stem, (ug_stem_node){.is_bare = true})
        || (has_stem && !raise_stem(build, def, setup))) {
        return false;
    }
    setup->stem.items[setup->stem.count - 1].is_bare = false;
    return setup->attractors.count > 0 || attractors->count == 0
        || ug_warn(build, &def->volumes,
                   "every attractor is below trunk_height or in an obstacle, so no crown grows");
}
