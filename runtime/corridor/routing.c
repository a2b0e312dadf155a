#include "corridor/routing.h"

#define SHARPEST_COSINE 0.85F /* some 30 degrees from one ring to the next */
#define CLEARANCE 1.25F       /* voxels: the jitter, and the way to the nearest sample of a wall */

static ug_route_outcome check_bends(const ug_corridor *corridor, float steepest)
{
    const ug_path *path = &corridor->path;
    const float gap = path->length / (float)(path->rings.count - 1);
    for (size_t i = 1; i < path->rings.count; i++) {
        const ug_ring *ring = &path->rings.items[i], *before = ring - 1;
        if (fabsf(ring->forward.y) > steepest) {
            return (ug_route_outcome){UG_ROUTE_TOO_STEEP, ring->center};
        }
        bool folds = ug_dot(ring->side, before->side) < SHARPEST_COSINE
                  || ug_dot(ring->up, before->up) < SHARPEST_COSINE;
        for (uint32_t j = 0; j < corridor->profile->count && !folds; j++) {
            ug_vec2 point = corridor->profile->points[j];
            ug_vec3 step = ug_sub(ug_ring_point(ring, point), ug_ring_point(before, point));
            float advance = ug_min(ug_dot(step, ring->forward), ug_dot(step, before->forward));
            folds = advance <= ug_max(0.2F * gap, 0.7F * ug_length(step));
        }
        if (folds) {
            return (ug_route_outcome){UG_ROUTE_TOO_TIGHT, ring->center};
        }
    }
    return (ug_route_outcome){.status = UG_ROUTE_CLEAR};
}

static bool near_open_space(const ug_facets *cave, ug_vec3 point, float radius)
{
    ug_voxel_box box =
        ug_voxels_under(cave, (ug_bounds){point, point}, radius / cave->voxel_size + CLEARANCE);
    return !ug_voxels_box_is(cave->voxels, box, false);
}

/* Samples the walls between two rings, at most a voxel apart. */
static bool walls_touch_cave(const ug_facets *cave, const ug_profile *profile, const ug_ring *ring)
{
    for (uint32_t i = 0; i < profile->count; i++) {
        ug_vec2 p = profile->points[i], q = profile->points[(i + 1) % profile->count];
        ug_vec3 a = ug_ring_point(ring, p), b = ug_ring_point(ring, q);
        ug_vec3 c = ug_ring_point(ring + 1, p), d = ug_ring_point(ring + 1, q);
        int across = (int)(ug_distance(a, b) / cave->voxel_size) + 1;
        int along = (int)(ug_max(ug_distance(a, c), ug_distance(b, d)) / cave->voxel_size) + 1;
        for (int u = 0; u < across; u++) {
            float share = (float)u / (float)across;
            ug_vec3 from = ug_lerp(a, b, share), to = ug_lerp(c, d, share);
            for (int v = 0; v <= along; v++) {
                if (near_open_space(cave, ug_lerp(from, to, (float)v / (float)along), 0)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static ug_route_outcome check_cave(const ug_occupancy *space, const ug_corridor *trial)
{
    const ug_path *path = &trial->path;
    float reach = trial->profile->radius + 2 * path->length / (float)(path->rings.count - 1);
    for (size_t i = 0; space->cave && i + 1 < path->rings.count; i++) {
        const ug_ring *ring = &path->rings.items[i];
        if (!ug_progress(space->build, 0)
            || (near_open_space(space->cave, ring->center, reach)
                && walls_touch_cave(space->cave, trial->profile, ring))) {
            return (ug_route_outcome){UG_ROUTE_HITS_CAVE, ring->center};
        }
    }
    return (ug_route_outcome){.status = UG_ROUTE_CLEAR};
}

/* Covers the trial with balls: its rings, and each adapter back to its rim. */
static bool cover_trial(ug_occupancy *space, const ug_corridor *trial, ug_sphere_chain *cover)
{
    const size_t count = trial->path.rings.count;
    const float gap = trial->path.length / (float)(count - 1);
    const float radius = sqrtf(trial->profile->radius * trial->profile->radius + gap * gap / 2);
    space->balls.count =
        space->covers.count > 0 ? space->covers.items[space->covers.count - 1].end_ball : 0;
    *cover = (ug_sphere_chain){ug_no_bounds(), space->balls.count, space->balls.count + count + 4};
    if (!UG_RESERVE(space->build, &space->balls, count + 4)) {
        return false;
    }
    for (size_t i = 0; i < count + 4; i++) {
        ug_bounding_sphere ball = {trial->path.rings.items[UG_MIN(i, count - 1)].center, radius,
                                   (float)i * gap};
        if (i >= count) {
            bool at_start = i - count < 2;
            const ug_corridor_end *end = &trial->ends[!at_start];
            float back = ug_distance(end->wall, end->mouth) * ((i - count) % 2 ? 1.0F : 0.5F);
            ug_vec3 center = trial->path.rings.items[at_start ? 0 : count - 1].center;
            ball = (ug_bounding_sphere){ug_move(center, end->outward, -back),
                                        ug_max(end->rim_radius, radius),
                                        at_start ? -back : trial->path.length + back};
        }
        ug_vec3 reach = {ball.radius, ball.radius, ball.radius};
        cover->bounds = ug_bounds_join(
            cover->bounds, (ug_bounds){ug_sub(ball.center, reach), ug_add(ball.center, reach)});
        space->balls.items[space->balls.count++] = ball;
    }
    return true;
}

/* A dock's bore, with the apron in front of it. */
static ug_oriented_box bore_block(const ug_occupancy *space, const ug_dock *dock, int32_t apron)
{
    ug_voxel_box box = dock->bore;
    int32_t inner = dock->sign > 0 ? UG_MIN(box.min[dock->axis], box.max[dock->axis] - apron)
                                   : UG_MAX(box.max[dock->axis], box.min[dock->axis] + apron);
    *(dock->sign > 0 ? &box.min[dock->axis] : &box.max[dock->axis]) = inner;
    float margin = 1 + (float)apron / 6;
    ug_vec3 min = {(float)box.min[0] - margin, (float)box.min[1] - margin,
                   (float)box.min[2] - margin};
    ug_vec3 max = {(float)box.max[0] + margin, (float)box.max[1] + margin,
                   (float)box.max[2] + margin};
    ug_bounds bounds = {ug_facets_to_metres(space->cave, min),
                        ug_facets_to_metres(space->cave, max)};
    return ug_oriented_box_make(bounds, ug_transform_at(ug_v3(0, 0, 0)), UG_NO_ROOM);
}

/* Near its own door a corridor's balls reach into the room, so there its walls are tried. */
static bool ring_touches(const ug_oriented_box *block, const ug_corridor *trial, size_t ball)
{
    const ug_profile *profile = trial->profile;
    for (uint32_t i = 0; ball < trial->path.rings.count && i < profile->count; i++) {
        if (ug_oriented_box_distance(
                block, ug_ring_point(&trial->path.rings.items[ball], profile->points[i]))
            < 0.3F) {
            return true;
        }
    }
    return false;
}

/* `own_end` is 0 or 1 if the block belongs to that end, and otherwise -1. */
static bool trial_touches(const ug_occupancy *space, const ug_corridor *trial,
                          const ug_sphere_chain *cover, const ug_oriented_box *block, int own_end,
                          ug_vec3 *place)
{
    for (size_t i = cover->first_ball;
         i < cover->end_ball && ug_bounds_touch(cover->bounds, block->bounds); i++) {
        const ug_bounding_sphere *ball = &space->balls.items[i];
        float away = own_end == 1 ? trial->path.length - ball->along : ball->along;
        bool is_near_own = own_end >= 0 && away < (float)UG_PI * ball->radius;
        bool touches = ug_oriented_box_distance(block, ball->center) < ball->radius;
        if (touches
            && (!is_near_own
                || (block->room != UG_NO_ROOM
                    && ring_touches(block, trial, i - cover->first_ball)))) {
            *place = ball->center;
            return true;
        }
    }
    return false;
}

static ug_route_outcome check_blocks(const ug_occupancy *space, const ug_corridor *trial,
                                     const ug_sphere_chain *cover)
{
    ug_vec3 place;
    for (size_t i = cover->first_ball; i < cover->end_ball; i++) {
        const ug_bounding_sphere *ball = &space->balls.items[i];
        if (!ug_ground_covers(space->ground, ball->center, ball->radius)) {
            return (ug_route_outcome){UG_ROUTE_ABOVE_GROUND, ball->center};
        }
    }
    for (size_t i = 0; i < space->blocks.count; i++) {
        const ug_oriented_box *block = &space->blocks.items[i];
        bool is_room = block->room != UG_NO_ROOM;
        int own_end = !is_room                           ? -1
                    : trial->ends[0].room == block->room ? 0
                    : trial->ends[1].room == block->room ? 1
                                                         : -1;
        if (trial_touches(space, trial, cover, block, own_end, &place)) {
            return (ug_route_outcome){is_room ? UG_ROUTE_HITS_ROOM : UG_ROUTE_HITS_CORRIDOR, place};
        }
    }
    for (int end = 0; end < 2; end++) {
        if (trial->ends[end].room != UG_NO_ROOM) {
            continue;
        }
        ug_oriented_box bore = bore_block(space, &trial->ends[end].dock, space->apron);
        place = trial->ends[end].wall;
        if (!ug_occupancy_is_unclaimed(space, &bore)
            || trial_touches(space, trial, cover, &bore, end, &place)) {
            return (ug_route_outcome){UG_ROUTE_HITS_CORRIDOR, place};
        }
    }
    return (ug_route_outcome){.status = UG_ROUTE_CLEAR};
}

static ug_route_outcome check_corridors(const ug_occupancy *space, const ug_sphere_chain *trial)
{
    const ug_bounding_sphere *balls = space->balls.items;
    for (size_t c = 0; c <= space->covers.count; c++) {
        const ug_sphere_chain *other = c < space->covers.count ? &space->covers.items[c] : trial;
        for (size_t i = other->first_ball;
             i < other->end_ball && ug_bounds_touch(other->bounds, trial->bounds); i++) {
            for (size_t j = UG_MAX(i + 1, trial->first_ball); j < trial->end_ball; j++) {
                /* Stretches of one corridor touch their neighbours, as far as a half turn takes. */
                float reach = balls[i].radius + balls[j].radius;
                if (ug_distance_squared(balls[i].center, balls[j].center) < reach * reach
                    && (other != trial
                        || fabsf(balls[i].along - balls[j].along) > (float)UG_PI / 2 * reach)) {
                    return (ug_route_outcome){UG_ROUTE_HITS_CORRIDOR, balls[i].center};
                }
            }
        }
    }
    return (ug_route_outcome){.status = UG_ROUTE_CLEAR};
}

static ug_route_outcome try_spline(ug_occupancy *space, ug_corridor *trial, const ug_spline *spline,
                                   float longest)
{
    float spacing = trial->style->spacing;
    float length = ug_spline_length(spline);
    ug_sphere_chain cover;
    if (length >= longest || length / spacing >= UG_MAX_RINGS - 1
        || !ug_path_trace(space->build, spline, spacing, &trial->path)
        || !cover_trial(space, trial, &cover)) {
        return (ug_route_outcome){UG_ROUTE_TOO_LONG, spline->from};
    }
    ug_route_outcome found = check_bends(trial, space->steepest);
    found = found.status == UG_ROUTE_CLEAR ? check_blocks(space, trial, &cover) : found;
    found = found.status == UG_ROUTE_CLEAR ? check_corridors(space, &cover) : found;
    return found.status == UG_ROUTE_CLEAR ? check_cave(space, trial) : found;
}

ug_route_outcome ug_route_find(ug_occupancy *space, ug_corridor *corridor, ug_points via,
                               float longest)
{
    static const float swings[] = {1.2F, 2, 3, 0.7F};
    const ug_corridor_end *ends = corridor->ends;
    ug_vec3 lift = {0, corridor->profile->height / 2, 0};
    ug_spline spline = {ug_add(ends[0].mouth, lift),
                        ends[0].outward,
                        ug_add(ends[1].mouth, lift),
                        ug_scale(ends[1].outward, -1),
                        via,
                        0};
    ug_route_outcome farthest = {UG_ROUTE_NO_DOCK, spline.from};
    for (size_t i = 0; i < UG_COUNT(swings) && farthest.status != UG_ROUTE_CLEAR; i++) {
        spline.swing = swings[i];
        ug_route_outcome found = try_spline(space, corridor, &spline, longest);
        farthest = found.status > farthest.status ? found : farthest;
    }
    return farthest;
}

ug_corridor_end ug_corridor_end_on_cave(const ug_occupancy *space, const ug_profile *profile,
                                        const ug_dock *dock)
{
    float rim_radius =
        ug_length(ug_v3(profile->width / 2, profile->height / 2, 0)) + 3 * space->cave->voxel_size;
    return (ug_corridor_end){dock->wall, dock->mouth, dock->outward, rim_radius,
                             UG_NO_ROOM, 0,           *dock};
}

bool ug_occupancy_add_corridor(ug_occupancy *space, const ug_corridor *corridor)
{
    ug_build *build = space->build;
    for (int end = 0; end < 2; end++) {
        const ug_dock *dock = &corridor->ends[end].dock;
        if (corridor->ends[end].room == UG_NO_ROOM
            && !(ug_voxels_open_box(build, space->voxels, dock->bore)
                 && UG_PUSH(build, &space->blocks, bore_block(space, dock, space->apron)))) {
            return false;
        }
    }
    ug_sphere_chain cover;
    return cover_trial(space, corridor, &cover) && UG_PUSH(build, &space->covers, cover)
        && UG_PUSH(build, &space->corridors, *corridor);
}

bool ug_route_fail(ug_build *build, const void *field, ug_route_outcome outcome)
{
    static const char *const round = "move or turn its ends, or lead it round with via points";
    const char *const reasons[][2] = {
        [UG_ROUTE_NO_DOCK] = {"cannot dock", "move its ends, or use a free door"},
        [UG_ROUTE_TOO_LONG] = {"has too many rings", "shorten it or raise its spacing"},
        [UG_ROUTE_TOO_STEEP] = {"would be too steep", "lengthen its way with via points"},
        [UG_ROUTE_TOO_TIGHT] =
            {"would bend so tightly that it cuts through itself",
             "move its ends apart, turn them, add via points or lower its spacing"},
        [UG_ROUTE_ABOVE_GROUND] = {"would come out of the ground", round},
        [UG_ROUTE_HITS_ROOM] = {"would cut through a room", round},
        [UG_ROUTE_HITS_CAVE] = {"would cut through the cave", round},
        [UG_ROUTE_HITS_CORRIDOR] = {"would cut through itself or another corridor", round},
    };
    return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, field,
                      "the corridor %s near (%.1f, %.1f, %.1f); %s", reasons[outcome.status][0],
                      outcome.place.x, outcome.place.y, outcome.place.z,
                      reasons[outcome.status][1]);
}
