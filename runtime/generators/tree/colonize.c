/* Grows a tree by space colonization. In each round every attractor pulls at its nearest node
 * within the influence radius, each pulled node sprouts a child one step along the mean pull, and
 * attractors within the kill radius of a node are used up. When a round grows nothing, a limb is
 * sent toward a volume that is still untouched. tests/oracle/reference_colonize.c is the reference
 * implementation. */
#include "generators/tree/colonize.h"

#include "generators/tree/attraction.h"
#include "generators/tree/colonize_setup.h"

/* A bud holds what growth needs to know of a node. */
typedef struct bud {
    /* This is the sum of the unit vectors to the node's attractors, times UG_PULL_SCALE. */
    int64_t pull[3];
    uint32_t nearest_point; /* the nearest of those that pull it this round */
    uint32_t last_child, earlier_sibling;
    /* `depth` counts the forks from the trunk, and `last_round` is when the node or its last child
     * grew. */
    int32_t child_count, depth, last_round;
    /* This is added to the upward part of a child's direction, and fades along a limb. */
    float lift;
    /* A retired node attracts nothing. A bare one is part of the stem that no limb may leave. */
    bool is_retired, is_bare;
} bud;

typedef struct colony {
    ug_build *build;
    const ug_colony_def *def;
    ug_colony_setup setup;
    ug_skeleton *skeleton;
    ug_attraction attraction;
    UG_ARRAY(bud) buds;
    UG_ARRAY(uint64_t) pulled; /* a bit for each node, so that they sprout in order */
    /* For each volume, this is true once no limb needs to be sent to it. */
    bool *sought;
    int32_t round;
    /* The nodes before this one, and their parents, have been tested for being idle. */
    uint32_t retirement;
    UG_ARRAY(int32_t) birth_rounds;
} colony;

static ug_vec3 position_of(const colony *self, uint32_t node)
{
    return self->skeleton->nodes.items[node].position;
}

static bool add_node(colony *self, uint32_t parent, ug_vec3 position)
{
    UG_ASSERT(parent == UG_NO_NODE || parent < self->buds.count);
    uint32_t node = (uint32_t)self->buds.count;
    bud added = {
        .last_child = UG_NO_NODE, .earlier_sibling = UG_NO_NODE, .last_round = self->round};
    if (parent != UG_NO_NODE) {
        bud *from = &self->buds.items[parent];
        added.depth = from->depth + (from->child_count++ > 0);
        added.lift = from->lift * UG_LIFT_KEPT;
        added.earlier_sibling = from->last_child;
        from->last_child = node;
        from->last_round = self->round;
    }
    bool leaves_stem = node >= self->setup.stem.count && parent < self->setup.stem.count - 1;
    if (node >= self->build->limits.symbols / 10) {
        return ug_fail_at(self->build, UG_ERROR_LIMIT, &self->def->step,
                          "the tree outgrows the limit of %u nodes; lengthen the step, or raise "
                          "the limit symbols",
                          node);
    }
    return UG_PUSH(self->build, &self->buds, added)
        && UG_PUSH(self->build, &self->birth_rounds, self->round)
        && UG_PUSH(self->build, &self->skeleton->nodes,
                   (ug_node){.position = position, .parent = parent, .is_lateral = leaves_stem})
        && (node % 64 != 0 || UG_PUSH(self->build, &self->pulled, 0))
        && ug_attraction_add_node(&self->attraction, node);
}

static bool add_stem(colony *self)
{
    for (uint32_t i = 0; i < self->setup.stem.count; i++) {
        ug_stem_node stem = self->setup.stem.items[i];
        if (!add_node(self, i > 0 ? i - 1 : UG_NO_NODE, stem.position)) {
            return false;
        }
        bud *added = &self->buds.items[i];
        added->lift = i + 1 < self->setup.stem.count ? self->def->limb_lift : 0;
        added->is_bare = added->is_retired = stem.is_bare;
        if (stem.is_bare) {
            ug_attraction_retire_node(&self->attraction, i);
        }
    }
    return true;
}

/* A node's first child continues its branch. Any later one starts a branch one deeper. */
static bool may_sprout(const colony *self, uint32_t node)
{
    const bud *from = &self->buds.items[node];
    return !from->is_bare && from->child_count < self->def->max_children
        && from->depth + (from->child_count > 0) <= self->def->max_depth;
}

static float step_of(const colony *self, uint32_t node)
{
    const ug_colony_def *def = self->def;
    float depth_share = (float)self->buds.items[node].depth / (float)UG_MAX(def->max_depth, 1);
    return def->weighted_growth ? def->step * (2 - depth_share) : def->step;
}

/* Finds where a child would grow along `pull`. Returns false where the pulls cancel, obstacles
 * leave no way, or a sibling is there already. */
static bool place_child(const colony *self, uint32_t node, ug_vec3 pull, ug_vec3 *position)
{
    ug_vec3 direction = ug_add(ug_normalize(pull), self->def->tropism);
    direction.y += self->buds.items[node].lift;
    if (ug_dot(pull, pull) < 1e-8F || ug_dot(direction, direction) < 1e-8F) {
        return false;
    }
    float step = step_of(self, node);
    direction = ug_normalize(direction);
    if (self->setup.obstacles.count > 0
        && !ug_volumes_steer(&self->setup.obstacles, position_of(self, node), step,
                             self->def->clearance, ug_v3(0, 0, 0), &direction)) {
        return false;
    }
    *position = ug_move(position_of(self, node), direction, step);
    for (uint32_t child = self->buds.items[node].last_child; child != UG_NO_NODE;
         child = self->buds.items[child].earlier_sibling) {
        if (ug_distance(*position, position_of(self, child)) < UG_SAME_CHILD * step) {
            return false;
        }
    }
    return true;
}

/* Sums each node's pulls, notes its nearest attractor, and marks it in `pulled`. */
static void gather_pulls(colony *self)
{
    const ug_attraction *attraction = &self->attraction;
    for (uint32_t i = 0; i < attraction->pulling_count; i++) {
        const ug_attraction_point *point = &attraction->points[attraction->pulling[i]];
        bud *pulled = &self->buds.items[point->node];
        uint64_t *word = &self->pulled.items[point->node / 64];
        uint64_t bit = (uint64_t)1 << point->node % 64;
        if (!(*word & bit)) {
            *word |= bit;
            pulled->pull[0] = pulled->pull[1] = pulled->pull[2] = 0;
            pulled->nearest_point = attraction->pulling[i];
        }
        const ug_attraction_point *nearest = &attraction->points[pulled->nearest_point];
        if (point->distance_squared < nearest->distance_squared
            || (point->distance_squared == nearest->distance_squared
                && point->attractor < nearest->attractor)) {
            pulled->nearest_point = attraction->pulling[i];
        }
        ug_vec3 pull = ug_scale(ug_sub(point->position, position_of(self, point->node)),
                                UG_PULL_SCALE / sqrtf(point->distance_squared));
        pulled->pull[0] += (int32_t)pull.x;
        pulled->pull[1] += (int32_t)pull.y;
        pulled->pull[2] += (int32_t)pull.z;
    }
}

/* Grows a child if the node may. A node that is torn between attractors goes for the nearest of
 * them. Returns false only if the build has failed. */
static bool sprout(colony *self, uint32_t node)
{
    const bud *from = &self->buds.items[node];
    ug_vec3 pull = ug_scale(ug_v3((float)from->pull[0], (float)from->pull[1], (float)from->pull[2]),
                            1 / UG_PULL_SCALE);
    ug_vec3 nearest = self->attraction.points[from->nearest_point].position;
    ug_vec3 position;
    bool grows = may_sprout(self, node)
              && (place_child(self, node, pull, &position)
                  || place_child(self, node, ug_sub(nearest, position_of(self, node)), &position));
    return !grows || add_node(self, node, position);
}

static bool grow_round(colony *self)
{
    ug_attraction_tidy(&self->attraction);
    gather_pulls(self);
    for (size_t word = 0, count = self->pulled.count; word < count; word++) {
        for (uint64_t bits = self->pulled.items[word]; bits != 0; bits &= bits - 1) {
            if (!sprout(self, (uint32_t)word * 64 + (uint32_t)ug_lowest_bit(bits))) {
                return false;
            }
        }
        self->pulled.items[word] = 0;
    }
    return true;
}

/* Retires the nodes that have been idle for `max_idle` rounds. A node was last busy at its own
 * birth or at a child's, so the births tell when to test it. */
static void retire_idle_nodes(colony *self)
{
    int32_t last_idle_round = self->round - self->def->max_idle;
    for (; self->def->max_idle > 0 && self->retirement < self->buds.count
           && self->birth_rounds.items[self->retirement] <= last_idle_round;
         self->retirement++) {
        const uint32_t suspects[] = {self->retirement,
                                     self->skeleton->nodes.items[self->retirement].parent};
        for (int i = 0; i < 2 && suspects[i] != UG_NO_NODE; i++) {
            bud *suspect = &self->buds.items[suspects[i]];
            if (!suspect->is_retired && suspect->last_round <= last_idle_round) {
                suspect->is_retired = true;
                ug_attraction_retire_node(&self->attraction, suspects[i]);
            }
        }
    }
}

/* Finds the nearest pair of a node that may sprout and the centre of a volume that has lost no
 * attractor and has not been sought before. */
static bool find_untouched_volume(colony *self, uint32_t *volume, uint32_t *node)
{
    const ug_volumes *volumes = &self->setup.volumes;
    for (uint32_t i = 0; i < self->attraction.point_count; i++) {
        const ug_attraction_point *point = &self->attraction.points[i];
        self->sought[self->setup.attractors.items[point->attractor].volume] |=
            point->distance_squared == UG_KILLED;
    }
    float nearest = FLT_MAX;
    for (uint32_t v = 0; v < volumes->count; v++) {
        ug_vec3 center = ug_volume_point(&volumes->items[v], ug_v3(0, 0, 0));
        for (uint32_t n = 0; !self->sought[v] && n < self->buds.count; n++) {
            float distance = ug_distance_squared(center, position_of(self, n));
            if (distance < nearest && may_sprout(self, n)) {
                nearest = distance;
                *volume = v;
                *node = n;
            }
        }
    }
    return nearest < FLT_MAX;
}

/* Returns whether an attractor of the volume pulls at the node. A pull through an obstacle does not
 * count, because it would only press the tip against it. */
static bool is_pulled_by(colony *self, uint32_t node, uint32_t volume)
{
    ug_attraction_tidy(&self->attraction);
    for (uint32_t i = 0; i < self->attraction.pulling_count; i++) {
        const ug_attraction_point *point = &self->attraction.points[self->attraction.pulling[i]];
        if (point->node == node && self->setup.attractors.items[point->attractor].volume == volume
            && !ug_volumes_block(&self->setup.obstacles, position_of(self, node), point->position,
                                 self->def->clearance)) {
            return true;
        }
    }
    return false;
}

/* Grows a trunk or a limb, a step a round, until the volume pulls at its tip. */
static bool seek_volume(colony *self, uint32_t volume, uint32_t node)
{
    ug_vec3 center = ug_volume_point(&self->setup.volumes.items[volume], ug_v3(0, 0, 0));
    ug_vec3 bias = {0};
    self->sought[volume] = true;
    while (ug_distance(center, position_of(self, node)) > step_of(self, node)) {
        ug_vec3 from = position_of(self, node);
        ug_vec3 wanted = ug_normalize(ug_sub(center, from));
        ug_vec3 heading = wanted;
        if (!ug_volumes_steer(&self->setup.obstacles, from, step_of(self, node),
                              self->def->clearance, bias, &heading)) {
            break;
        }
        bias = ug_distance_squared(heading, wanted) > 0 ? ug_scale(heading, UG_OBSTACLE_SIDE_BIAS)
                                                        : bias;
        if (!add_node(self, node, ug_move(from, heading, step_of(self, node)))) {
            return false;
        }
        node = (uint32_t)self->buds.count - 1;
        if (self->round == self->def->max_iterations || is_pulled_by(self, node, volume)) {
            break;
        }
        self->round++;
    }
    return true;
}

static bool grow(colony *self)
{
    for (int32_t wave = 1;
         self->round < self->def->max_iterations && self->attraction.living_count > 0; wave++) {
        self->round++;
        size_t count_before = self->buds.count;
        if (!grow_round(self)) {
            return false;
        }
        uint32_t volume = 0;
        uint32_t node = 0;
        bool stalled = self->buds.count == count_before;
        if (stalled && find_untouched_volume(self, &volume, &node)) {
            if (!seek_volume(self, volume, node)) {
                return false;
            }
        } else if (stalled && self->attraction.waiting_count == 0) {
            break;
        }
        retire_idle_nodes(self);
        ug_attraction_release_wave(&self->attraction, &self->setup.attractors, wave);
        if (!ug_progress(
                self->build,
                1 - (float)self->attraction.living_count / (float)self->attraction.point_count)) {
            return false;
        }
    }
    return true;
}

/* A volume that is left without attractors is not worth a limb. */
static bool note_empty_volumes(colony *self)
{
    self->sought = UG_SCRATCH(self->build, bool, self->setup.volumes.count);
    for (uint32_t i = 0; self->sought && i < self->setup.volumes.count; i++) {
        self->sought[i] = true;
    }
    for (size_t i = 0; self->sought && i < self->setup.attractors.count; i++) {
        self->sought[self->setup.attractors.items[i].volume] = false;
    }
    return self->sought != NULL;
}

bool ug_colonize(ug_build *build, const ug_colony_def *def, const ug_attractors *attractors,
                 ug_skeleton *skeleton, uint32_t *points_left)
{
    if (def->kill_radius >= def->influence_radius) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->kill_radius,
                          "kill_radius is not less than influence_radius, so attractors would be "
                          "used up before they pull; lower it");
    }
    *skeleton = (ug_skeleton){0};
    colony self = {.build = build, .def = def, .skeleton = skeleton};
    bool grown = ug_stage(build, "colonize")
              && ug_colony_setup_prepare(build, def, attractors, &self.setup)
              && note_empty_volumes(&self)
              && ug_attraction_begin(build, &self.setup.attractors, skeleton, def->influence_radius,
                                     def->kill_radius, &self.attraction)
              && add_stem(&self) && grow(&self);
    *points_left = self.attraction.living_count;
    for (uint32_t i = 0; grown && i < self.attraction.point_count; i++) {
        const ug_attraction_point *point = &self.attraction.points[i];
        grown = point->distance_squared < 0 || UG_PUSH(build, &skeleton->unused, point->position);
    }
    ug_scratch_free(build, self.buds.items);
    return grown;
}
