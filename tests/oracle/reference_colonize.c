#include "oracle/reference_colonize.h"

#include "generators/tree/colonize_setup.h"
#include "support/testing.h"

typedef struct history {
    int children, depth, last_round;
    float lift;
} history;

typedef struct reference {
    ug_build *build;
    const ug_colony_def *def;
    const ug_attractors *attractors;
    ug_skeleton *tree;
    UG_ARRAY(history) past;
    bool *dead, *sought;
    uint32_t *owners;
    ug_colony_setup setup;
    int round, wave;
} reference;

static ug_vec3 at(const reference *self, uint32_t node)
{
    return self->tree->nodes.items[node].position;
}

static void add(reference *self, uint32_t parent, ug_vec3 position)
{
    history own = {.last_round = self->round};
    if (parent != UG_NO_NODE) {
        own.depth = self->past.items[parent].depth + (self->past.items[parent].children > 0);
        own.lift = self->past.items[parent].lift * UG_LIFT_KEPT;
        self->past.items[parent].children++;
        self->past.items[parent].last_round = self->round;
    }
    require(UG_PUSH(self->build, &self->past, own));
    require(UG_PUSH(self->build, &self->tree->nodes,
                    (ug_node){.position = position, .parent = parent}));
    for (size_t i = 0; i < self->attractors->count; i++) {
        const ug_attractor *attractor = &self->attractors->items[i];
        if (attractor->wave <= self->wave
            && ug_distance_squared(attractor->position, position)
                   < self->def->kill_radius * self->def->kill_radius) {
            self->dead[i] = self->sought[attractor->volume] = true;
        }
    }
}

static void find_owners(reference *self, const bool *retired)
{
    for (size_t i = 0; i < self->attractors->count; i++) {
        float best = self->def->influence_radius * self->def->influence_radius;
        self->owners[i] = UG_NO_NODE;
        bool present = !self->dead[i] && self->attractors->items[i].wave <= self->wave;
        for (uint32_t node = 0; present && node < self->past.count; node++) {
            float distance =
                ug_distance_squared(self->attractors->items[i].position, at(self, node));
            if (distance < best && !retired[node]) {
                best = distance;
                self->owners[i] = node;
            }
        }
    }
}

static bool may_sprout(const reference *self, uint32_t node)
{
    history own = self->past.items[node];
    bool bare = node < self->setup.stem.count && self->setup.stem.items[node].is_bare;
    return !bare && own.children < self->def->max_children
        && own.depth + (own.children > 0) <= self->def->max_depth;
}

static float step(const reference *self, uint32_t node)
{
    float share = (float)self->past.items[node].depth / (float)UG_MAX(self->def->max_depth, 1);
    return self->def->step * (self->def->weighted_growth ? 2 - share : 1);
}

static bool try_child(reference *self, uint32_t node, ug_vec3 pull)
{
    ug_vec3 direction = ug_add(ug_normalize(pull), self->def->tropism);
    direction.y += self->past.items[node].lift;
    ug_vec3 heading = ug_normalize(direction);
    bool passes = ug_volumes_steer(&self->setup.obstacles, at(self, node), step(self, node),
                                   self->def->clearance, ug_v3(0, 0, 0), &heading);
    ug_vec3 position = ug_move(at(self, node), heading, step(self, node));
    bool fine = passes && ug_dot(pull, pull) >= 1e-8F && ug_dot(direction, direction) >= 1e-8F;
    for (uint32_t other = node; other < self->past.count; other++) {
        bool is_sibling = self->tree->nodes.items[other].parent == node;
        fine = fine
            && !(is_sibling
                 && ug_distance(position, at(self, other)) < UG_SAME_CHILD * step(self, node));
    }
    if (fine) {
        add(self, node, position);
    }
    return fine;
}

static void sprout(reference *self, uint32_t node)
{
    int64_t sum[3] = {0};
    float nearest = FLT_MAX;
    ug_vec3 to_nearest = {0};
    for (size_t i = 0; i < self->attractors->count; i++) {
        if (self->owners[i] == node) {
            ug_vec3 offset = ug_sub(self->attractors->items[i].position, at(self, node));
            ug_vec3 unit = ug_scale(offset, UG_PULL_SCALE / ug_length(offset));
            sum[0] += (int32_t)unit.x;
            sum[1] += (int32_t)unit.y;
            sum[2] += (int32_t)unit.z;
            to_nearest = ug_dot(offset, offset) < nearest ? offset : to_nearest;
            nearest = ug_min(nearest, ug_dot(offset, offset));
        }
    }
    ug_vec3 pull = ug_scale(ug_v3((float)sum[0], (float)sum[1], (float)sum[2]), 1 / UG_PULL_SCALE);
    if (nearest < FLT_MAX && may_sprout(self, node) && !try_child(self, node, pull)) {
        try_child(self, node, to_nearest);
    }
}

static bool seek(reference *self, const bool *retired)
{
    float nearest = FLT_MAX;
    uint32_t volume = 0;
    uint32_t node = 0;
    ug_vec3 center = {0};
    for (uint32_t v = 0; v < self->def->volumes.count; v++) {
        ug_vec3 middle = ug_volume_point(&self->setup.volumes.items[v], ug_v3(0, 0, 0));
        bool has_points = false;
        for (size_t i = 0; i < self->attractors->count; i++) {
            has_points = has_points || self->attractors->items[i].volume == v;
        }
        for (uint32_t n = 0; n < self->past.count; n++) {
            float distance = ug_distance_squared(middle, at(self, n));
            if (!self->sought[v] && has_points && may_sprout(self, n) && distance < nearest) {
                nearest = distance;
                volume = v;
                node = n;
                center = middle;
            }
        }
    }
    if (nearest == FLT_MAX) {
        return false;
    }
    self->sought[volume] = true;
    ug_vec3 bias = {0};
    for (bool arrived = false; !arrived && ug_distance(center, at(self, node)) > step(self, node);
         self->round += !arrived) {
        ug_vec3 wanted = ug_normalize(ug_sub(center, at(self, node)));
        ug_vec3 heading = wanted;
        if (!ug_volumes_steer(&self->setup.obstacles, at(self, node), step(self, node),
                              self->def->clearance, bias, &heading)) {
            break;
        }
        bias = ug_distance_squared(heading, wanted) > 0 ? ug_scale(heading, UG_OBSTACLE_SIDE_BIAS)
                                                        : bias;
        add(self, node, ug_move(at(self, node), heading, step(self, node)));
        node = (uint32_t)self->past.count - 1;
        find_owners(self, retired);
        arrived = self->round == self->def->max_iterations;
        for (size_t i = 0; i < self->attractors->count; i++) {
            arrived = arrived
                   || (self->owners[i] == node && self->attractors->items[i].volume == volume
                       && !ug_volumes_block(&self->setup.obstacles, at(self, node),
                                            self->attractors->items[i].position,
                                            self->def->clearance));
        }
    }
    return true;
}

static bool any_waiting(const reference *self)
{
    bool waiting = false;
    for (size_t i = 0; i < self->attractors->count; i++) {
        waiting = waiting || self->attractors->items[i].wave > self->wave;
    }
    return waiting;
}

static void next_wave(reference *self, const bool *retired)
{
    self->wave++;
    for (size_t i = 0; i < self->attractors->count; i++) {
        const ug_attractor *late = &self->attractors->items[i];
        for (uint32_t node = 0; late->wave == self->wave && node < self->past.count; node++) {
            if (!retired[node]
                && ug_distance_squared(late->position, at(self, node))
                       < self->def->kill_radius * self->def->kill_radius) {
                self->dead[i] = self->sought[late->volume] = true;
            }
        }
    }
}

void reference_colonize(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                        ug_skeleton *skeleton, uint32_t *points_left)
{
    enum { MAX_NODES = 1 << 20 };
    *skeleton = (ug_skeleton){0};
    reference self = {.build = build, .def = def, .tree = skeleton};
    require(ug_colony_setup_prepare(build, def, attractors, &self.setup));
    self.attractors = attractors = &self.setup.attractors;
    self.dead = UG_SCRATCH_ZEROED(build, bool, attractors->count);
    self.sought = UG_SCRATCH_ZEROED(build, bool, def->volumes.count);
    self.owners = UG_SCRATCH(build, uint32_t, attractors->count);
    bool *retired = UG_SCRATCH_ZEROED(build, bool, MAX_NODES);
    for (uint32_t i = 0; i < self.setup.stem.count; i++) {
        add(&self, i > 0 ? i - 1 : UG_NO_NODE, self.setup.stem.items[i].position);
        self.past.items[i].lift = i + 1 < self.setup.stem.count ? def->limb_lift : 0;
        retired[i] = self.setup.stem.items[i].is_bare;
    }
    while (self.round < def->max_iterations) {
        self.round++;
        find_owners(&self, retired);
        size_t count = self.past.count;
        for (uint32_t node = 0; node < count; node++) {
            sprout(&self, node);
        }
        if (self.past.count == count && !seek(&self, retired) && !any_waiting(&self)) {
            break;
        }
        for (size_t node = 0; def->max_idle > 0 && node < self.past.count; node++) {
            retired[node] =
                retired[node] || self.round - self.past.items[node].last_round >= def->max_idle;
        }
        next_wave(&self, retired);
    }
    *points_left = 0;
    for (size_t i = 0; i < attractors->count; i++) {
        *points_left += !self.dead[i];
    }
}
