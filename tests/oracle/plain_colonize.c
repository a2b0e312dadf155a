#include "plain_colonize.h"

#include "testing.h"

typedef struct history {
    int children, depth, last_round;
} history;

typedef struct plain {
    ug_build *build;
    const ug_colony_def *def;
    const ug_attractors *attractors;
    ug_skeleton *tree;
    UG_ARRAY(history) past;
    bool *dead, *sought;
    uint32_t *owners;
    int round;
} plain;

static ug_vec3 at(const plain *self, uint32_t node)
{
    return self->tree->nodes.items[node].position;
}

static void add(plain *self, uint32_t parent, ug_vec3 position)
{
    history own = {.last_round = self->round};
    if (parent != UG_NO_NODE) {
        own.depth = self->past.items[parent].depth + (self->past.items[parent].children > 0);
        self->past.items[parent].children++;
        self->past.items[parent].last_round = self->round;
    }
    require(UG_PUSH(self->build, &self->past, own));
    require(UG_PUSH(self->build, &self->tree->nodes,
                    (ug_node){.position = position, .parent = parent}));
    for (size_t i = 0; i < self->attractors->count; i++) {
        const ug_attractor *attractor = &self->attractors->items[i];
        if (ug_distance_squared(attractor->position, position)
            < self->def->kill_radius * self->def->kill_radius) {
            self->dead[i] = self->sought[attractor->volume] = true;
        }
    }
}

static void find_owners(plain *self, const bool *retired)
{
    for (size_t i = 0; i < self->attractors->count; i++) {
        float best = self->def->influence_radius * self->def->influence_radius;
        self->owners[i] = UG_NO_NODE;
        for (uint32_t node = 0; !self->dead[i] && node < self->past.count; node++) {
            float distance =
                ug_distance_squared(self->attractors->items[i].position, at(self, node));
            if (distance < best && !retired[node]) {
                best = distance;
                self->owners[i] = node;
            }
        }
    }
}

static bool may_sprout(const plain *self, uint32_t node)
{
    history own = self->past.items[node];
    return own.children < self->def->max_children
        && own.depth + (own.children > 0) <= self->def->max_depth;
}

static float step(const plain *self, uint32_t node)
{
    float share = (float)self->past.items[node].depth / (float)UG_MAX(self->def->max_depth, 1);
    return self->def->step * (self->def->weighted_growth ? 2 - share : 1);
}

static bool try_child(plain *self, uint32_t node, ug_vec3 pull)
{
    ug_vec3 direction = ug_add(ug_normalize(pull), self->def->tropism);
    ug_vec3 position = ug_move(at(self, node), ug_normalize(direction), step(self, node));
    bool fine = ug_dot(pull, pull) >= 1e-8F && ug_dot(direction, direction) >= 1e-8F;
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

static void sprout(plain *self, uint32_t node)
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

static bool seek(plain *self, const bool *retired)
{
    float nearest = FLT_MAX;
    uint32_t volume = 0;
    uint32_t node = 0;
    ug_vec3 center = {0};
    for (uint32_t v = 0; v < self->def->volumes.count; v++) {
        const ug_volume_def *shape = self->def->volumes.items[v].def;
        for (uint32_t n = 0; n < self->past.count; n++) {
            float distance = ug_distance_squared(shape->center, at(self, n));
            if (!self->sought[v] && shape->points > 0 && may_sprout(self, n)
                && distance < nearest) {
                nearest = distance;
                volume = v;
                node = n;
                center = shape->center;
            }
        }
    }
    if (nearest == FLT_MAX) {
        return false;
    }
    self->sought[volume] = true;
    for (bool arrived = false; !arrived && ug_distance(center, at(self, node)) > step(self, node);
         self->round += !arrived) {
        add(self, node,
            ug_move(at(self, node), ug_normalize(ug_sub(center, at(self, node))),
                    step(self, node)));
        node = (uint32_t)self->past.count - 1;
        find_owners(self, retired);
        arrived = self->round == self->def->max_iterations;
        for (size_t i = 0; i < self->attractors->count; i++) {
            arrived =
                arrived || (self->owners[i] == node && self->attractors->items[i].volume == volume);
        }
    }
    return true;
}

void plain_colonize(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                    ug_skeleton *skeleton, uint32_t *points_left)
{
    enum { MOST_NODES = 1 << 20 };
    *skeleton = (ug_skeleton){0};
    plain self = {.build = build, .def = def, .attractors = attractors, .tree = skeleton};
    self.dead = UG_SCRATCH_ZEROED(build, bool, attractors->count);
    self.sought = UG_SCRATCH_ZEROED(build, bool, def->volumes.count);
    self.owners = UG_SCRATCH(build, uint32_t, attractors->count);
    bool *retired = UG_SCRATCH_ZEROED(build, bool, MOST_NODES);
    add(&self, UG_NO_NODE, ug_v3(0, 0, 0));
    while (self.round < def->max_iterations) {
        self.round++;
        find_owners(&self, retired);
        size_t count = self.past.count;
        for (uint32_t node = 0; node < count; node++) {
            sprout(&self, node);
        }
        if (self.past.count == count && !seek(&self, retired)) {
            break;
        }
        for (size_t node = 0; def->max_idle > 0 && node < self.past.count; node++) {
            retired[node] =
                retired[node] || self.round - self.past.items[node].last_round >= def->max_idle;
        }
    }
    *points_left = 0;
    for (size_t i = 0; i < attractors->count; i++) {
        *points_left += !self.dead[i];
    }
}
