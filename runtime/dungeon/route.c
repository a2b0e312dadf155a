/* Tries each pair of walls with a few swings of the spline, and keeps the shortest clear course. */
#include "corridor.h"

#define STEEPEST_SINE 0.94F   /* 70 degrees; beyond it a level floor means little */
#define SHARPEST_COSINE 0.85F /* some 30 degrees from one ring to the next */
#define CLEARANCE 1.25F       /* voxels: the jitter, and the way to the nearest sample of a wall */

/* In the order in which they are looked for; the error tells of the course that got farthest. */
typedef enum flaw { NO_DOCK, TOO_LONG, TOO_STEEP, TOO_TIGHT, CUTS_CAVE, CUTS_CORRIDOR, CLEAR } flaw;

typedef struct verdict {
    flaw flaw;
    ug_vec3 place;
} verdict;

typedef struct ball {
    ug_vec3 center;
    float radius;
    float along; /* metres from the corridor's start */
} ball;

typedef struct router {
    ug_build *build;
    const ug_facets *cave;
    UG_ARRAY(ball) balls; /* around the finished corridors, then around the one on trial */
    size_t finished;
    ug_corridor trial;
} router;

static verdict check_bends(const ug_corridor *corridor)
{
    const ug_path *path = &corridor->path;
    const float gap = path->length / (float)(path->rings.count - 1);
    for (size_t i = 1; i < path->rings.count; i++) {
        const ug_ring *ring = &path->rings.items[i], *before = ring - 1;
        if (fabsf(ring->forward.y) > STEEPEST_SINE) {
            return (verdict){TOO_STEEP, ring->center};
        }
        bool folds = ug_dot(ring->side, before->side) < SHARPEST_COSINE
                  || ug_dot(ring->up, before->up) < SHARPEST_COSINE;
        for (uint32_t j = 0; j < corridor->profile.count && !folds; j++) {
            ug_vec2 point = corridor->profile.points[j];
            ug_vec3 step = ug_sub(ug_ring_point(ring, point), ug_ring_point(before, point));
            float advance = ug_min(ug_dot(step, ring->forward), ug_dot(step, before->forward));
            folds = advance <= ug_max(0.2F * gap, 0.7F * ug_length(step));
        }
        if (folds) {
            return (verdict){TOO_TIGHT, ring->center};
        }
    }
    return (verdict){.flaw = CLEAR};
}

static bool near_open_space(const ug_facets *cave, ug_vec3 point)
{
    ug_vec3 at = ug_facets_to_voxels(cave, point);
    const float coordinates[3] = {at.x, at.y, at.z};
    ug_box box;
    for (int axis = 0; axis < 3; axis++) {
        float coordinate = ug_clamp(coordinates[axis], -8, UG_MAX_GRID_SIZE + 8);
        box.min[axis] = ug_floor_to_int(coordinate - CLEARANCE);
        box.max[axis] = ug_floor_to_int(coordinate + CLEARANCE) + 1;
    }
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
                if (near_open_space(cave, ug_lerp(from, to, (float)v / (float)along))) {
                    return true;
                }
            }
        }
    }
    return false;
}

static verdict check_cave(const router *self)
{
    const ug_path *path = &self->trial.path;
    for (size_t i = 0; i + 1 < path->rings.count && ug_progress(self->build, 0); i++) {
        if (walls_touch_cave(self->cave, &self->trial.profile, &path->rings.items[i])) {
            return (verdict){CUTS_CAVE, path->rings.items[i].center};
        }
    }
    return (verdict){.flaw = CLEAR};
}

/* Covers the trial with balls: its rings, and each adapter back to the wall. */
static bool cover_trial(router *self)
{
    const ug_corridor *trial = &self->trial;
    const size_t count = trial->path.rings.count;
    const float gap = trial->path.length / (float)(count - 1);
    const float radius = sqrtf(trial->profile.radius * trial->profile.radius + gap * gap / 2);
    self->balls.count = self->finished;
    if (!UG_RESERVE(self->build, &self->balls, count + 4)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        self->balls.items[self->balls.count++] =
            (ball){trial->path.rings.items[i].center, radius, (float)i * gap};
    }
    ug_vec3 half = ug_v3(trial->profile.width / 2, trial->profile.height / 2, 0);
    float rim_radius = ug_length(half) + 3 * self->cave->voxel_size;
    for (int i = 0; i < 4; i++) {
        const ug_dock *dock = &trial->docks[i / 2];
        float back = ug_distance(dock->wall, dock->mouth) * (i % 2 ? 1.0F : 0.5F);
        ug_vec3 center = trial->path.rings.items[i < 2 ? 0 : count - 1].center;
        self->balls.items[self->balls.count++] =
            (ball){ug_move(center, dock->outward, -back), rim_radius,
                   i < 2 ? -back : trial->path.length + back};
    }
    return true;
}

static bool bore_touches(const ug_facets *cave, const ug_dock *dock, ball other)
{
    const int32_t *min = dock->bore.min, *max = dock->bore.max;
    ug_vec3 at = ug_facets_to_voxels(cave, other.center);
    ug_vec3 nearest = {ug_clamp(at.x, (float)min[0], (float)max[0]),
                       ug_clamp(at.y, (float)min[1], (float)max[1]),
                       ug_clamp(at.z, (float)min[2], (float)max[2])};
    return ug_distance(at, nearest) < other.radius / cave->voxel_size + 1;
}

static verdict check_corridors(const router *self)
{
    const ball *balls = self->balls.items;
    const ug_corridor *trial = &self->trial;
    for (size_t i = 0; i < self->balls.count && ug_progress(self->build, 0); i++) {
        /* Stretches of one corridor touch their neighbours, as far as a half turn could take. */
        bool own = i >= self->finished;
        float neighbourhood = (float)UG_PI * (balls[i].radius + self->cave->voxel_size);
        bool touches = false;
        for (int end = 0; end < 2; end++) {
            float away = end ? trial->path.length - balls[i].along : balls[i].along;
            touches = touches
                   || ((!own || away > neighbourhood)
                       && bore_touches(self->cave, &trial->docks[end], balls[i]));
        }
        for (size_t j = UG_MAX(i + 1, self->finished); j < self->balls.count && !touches; j++) {
            float reach = balls[i].radius + balls[j].radius;
            touches = ug_distance_squared(balls[i].center, balls[j].center) < reach * reach
                   && (!own || fabsf(balls[i].along - balls[j].along) > (float)UG_PI / 2 * reach);
        }
        if (touches) {
            return (verdict){CUTS_CORRIDOR, balls[i].center};
        }
    }
    return (verdict){.flaw = CLEAR};
}

static verdict try_course(router *self, const ug_spline *spline, float length)
{
    verdict found = {TOO_LONG, spline->from};
    float spacing = self->trial.def->style.spacing;
    if (length / spacing >= UG_MAX_RINGS - 1
        || !ug_path_trace(self->build, spline, spacing, &self->trial.path) || !cover_trial(self)) {
        return found;
    }
    found = check_bends(&self->trial);
    found = found.flaw == CLEAR ? check_cave(self) : found;
    return found.flaw == CLEAR ? check_corridors(self) : found;
}

/* The docks for one end: on the wall that its direction names, or else on up to four. */
static int find_docks(const router *self, const ug_vec3 *place, const ug_vec3 *direction,
                      ug_dock docks[4])
{
    ug_doorway doorway = ug_doorway_for(&self->trial.profile, self->cave->voxel_size);
    bool aimed = direction->x != 0 || direction->z != 0;
    if (!aimed && direction->y != 0) {
        return ug_fail_at(self->build, UG_ERROR_PROPERTY, direction,
                          "a corridor cannot leave straight up or down; give a level direction");
    }
    int aimed_axis = fabsf(direction->x) >= fabsf(direction->z) ? 0 : 2;
    int aimed_sign = (aimed_axis == 0 ? direction->x : direction->z) > 0 ? 1 : -1;
    int32_t floor[3];
    int count = 0;
    bool stands = ug_dock_find_floor(self->cave, *place, doorway, floor);
    for (int way = 0; stands && way < 4; way++) {
        int axis = way / 2 * 2, sign = way % 2 ? -1 : 1;
        if (!aimed || (axis == aimed_axis && sign == aimed_sign)) {
            count += ug_dock_find(self->cave, floor, axis, sign, doorway, &docks[count]);
        }
    }
    if (count == 0) {
        return ug_fail_at(self->build, UG_ERROR_IMPOSSIBLE, place,
                          "the corridor cannot dock near (%g, %g, %g), for its doorway would leave "
                          "the grid; move it, turn it or make it smaller",
                          place->x, place->y, place->z);
    }
    return count;
}

static ug_spline spline_between(const ug_corridor *corridor, float swing)
{
    const ug_dock *docks = corridor->docks;
    ug_vec3 lift = {0, corridor->profile.height / 2, 0};
    return (ug_spline){ug_add(docks[0].mouth, lift), docks[0].outward,
                       ug_add(docks[1].mouth, lift), ug_scale(docks[1].outward, -1),
                       corridor->def->via,           swing};
}

static bool refuse(const router *self, verdict found)
{
    static const char *const reasons[][2] = {
        [NO_DOCK] = {"cannot dock", "move its ends"},
        [TOO_LONG] = {"has too many rings", "shorten it or raise its spacing"},
        [TOO_STEEP] = {"would be too steep", "lengthen its way with via points"},
        [TOO_TIGHT] = {"would bend so tightly that it cuts through itself",
                       "move its ends apart, turn them, add via points or lower its spacing"},
        [CUTS_CAVE] = {"would cut through the cave",
                       "move or turn its ends, or lead it round with via points"},
        [CUTS_CORRIDOR] = {"would cut through itself or another corridor",
                           "move or turn its ends, or lead it round with via points"},
    };
    return ug_fail_at(self->build, UG_ERROR_IMPOSSIBLE, &self->trial.def->from,
                      "the corridor %s near (%.1f, %.1f, %.1f); %s", reasons[found.flaw][0],
                      found.place.x, found.place.y, found.place.z, reasons[found.flaw][1]);
}

/* Leaves the best course as the trial. */
static bool route(router *self)
{
    static const float swings[] = {1.2F, 2, 3, 0.7F};
    ug_corridor *trial = &self->trial;
    const ug_corridor_def *def = trial->def;
    ug_dock starts[4], ends[4], best_docks[2];
    int start_count = find_docks(self, &def->from, &def->from_direction, starts);
    int end_count = start_count ? find_docks(self, &def->to, &def->to_direction, ends) : 0;
    verdict farthest = {NO_DOCK, def->from};
    ug_spline best;
    float least = FLT_MAX;
    for (int pair = 0; pair < start_count * end_count; pair++) {
        const ug_dock *start = &starts[pair / end_count], *end = &ends[pair % end_count];
        trial->docks[0] = *start;
        trial->docks[1] = *end;
        /* Doorways near the places that were asked for matter more than a short corridor. */
        float detour = 3 * (ug_distance(start->wall, def->from) + ug_distance(end->wall, def->to));
        for (size_t i = 0; i < UG_COUNT(swings); i++) {
            ug_spline spline = spline_between(trial, swings[i]);
            float length = ug_spline_length(&spline);
            if (length + detour >= least) {
                continue;
            }
            verdict found = try_course(self, &spline, length);
            farthest = found.flaw > farthest.flaw ? found : farthest;
            if (found.flaw == CLEAR) {
                least = length + detour;
                best = spline;
                best_docks[0] = *start;
                best_docks[1] = *end;
                break;
            }
        }
    }
    if (ug_failed(self->build)) {
        return false;
    }
    if (farthest.flaw != CLEAR) {
        return refuse(self, farthest);
    }
    trial->docks[0] = best_docks[0];
    trial->docks[1] = best_docks[1];
    return ug_path_trace(self->build, &best, def->style.spacing, &trial->path) && cover_trial(self);
}

bool ug_corridors_route(ug_build *build, const ug_objects *defs, const ug_facets *cave,
                        ug_voxels *voxels, ug_corridors *corridors)
{
    *corridors = (ug_corridors){UG_SCRATCH(build, ug_corridor, defs->count), 0};
    router self = {.build = build, .cave = cave};
    for (uint32_t i = 0; corridors->items && i < defs->count; i++) {
        const ug_corridor_def *def = defs->items[i].def;
        self.trial = (ug_corridor){.def = def};
        if (!ug_corridor_profile(build, &def->style, &self.trial.profile)) {
            return false;
        }
        if (!ug_stage(build, "route") || !route(&self)
            || !ug_voxels_open_box(build, voxels, self.trial.docks[0].bore)
            || !ug_voxels_open_box(build, voxels, self.trial.docks[1].bore)) {
            return false;
        }
        self.finished = self.balls.count;
        corridors->items[corridors->count++] = self.trial;
    }
    ug_scratch_free(build, self.balls.items);
    return corridors->items != NULL;
}
