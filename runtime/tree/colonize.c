#include "colonize.h"

#include "attraction.h"

static const ug_volume_def default_volume = {.center = {0, 7, 0}, .points = 2000, .radius = 4};
static const ug_objects default_volumes = {(const ug_object[]){{&ug_sphere_class, &default_volume}},
                                           1};

static const ug_property properties[] = {
    {UG_FIELD(ug_colony_def, volumes, UG_OBJECTS), .of = &ug_sphere_class,
     .initial = &default_volumes, .category = "Growth", .help = "The shapes that the crown fills"},
    {UG_FIELD(ug_colony_def, influence_radius, UG_NUMBER), .value = {2}, .min = 0.001, .max = 1e4,
     .unit = "m", .category = "Growth",
     .help = "How far an attractor pulls; less gives more gnarled branches"},
    {UG_FIELD(ug_colony_def, kill_radius, UG_NUMBER), .value = {0.5}, .min = 0.0001, .max = 1e4,
     .unit = "m", .category = "Growth",
     .help = "An attractor this near a node is used up; more gives a sparser crown"},
    {UG_FIELD(ug_colony_def, step, UG_NUMBER), .value = {0.2}, .min = 0.001, .max = 1000,
     .unit = "m", .category = "Growth", .help = "From one node to the next"},
    {UG_FIELD(ug_colony_def, tropism, UG_VECTOR), .min = -10, .max = 10, .category = "Growth",
     .help = "Added to each unit direction of growth"},
    {UG_FIELD(ug_colony_def, max_iterations, UG_INTEGER), .value = {1000}, .min = 0, .max = 100000,
     .category = "Limits", .help = "Rounds of growth"},
    {UG_FIELD(ug_colony_def, max_children, UG_INTEGER), .value = {3}, .min = 1, .max = 100,
     .category = "Limits", .help = "Of one node"},
    {UG_FIELD(ug_colony_def, max_depth, UG_INTEGER), .value = {64}, .min = 0, .max = 1000,
     .category = "Limits", .help = "Of branches on branches; the trunk has depth 0"},
    {UG_FIELD(ug_colony_def, max_idle, UG_INTEGER), .min = 0, .max = 100000, .category = "Limits",
     .help = "Rounds without a new child after which a node retires; 0 for never"},
    {UG_FIELD(ug_colony_def, weighted_growth, UG_BOOLEAN), .category = "Growth",
     .help = "Steps twice as long on the trunk, shrinking to `step` at max_depth"},
};

const ug_class ug_colony_class = {
    .name = "colony", .help = "Growth toward attractors", UG_PROPERTIES(ug_colony_def, properties)};

/* What growth needs to know of a node. */
typedef struct bud {
    int64_t pull[3];
    uint32_t nearest_point; /* of those that pull it this round */
    uint32_t last_child, earlier_sibling;
    int32_t child_count, depth, last_round;
    bool is_retired;
} bud;

typedef struct colony {
    ug_build *build;
    const ug_colony_def *def;
    const ug_attractors *attractors;
    ug_skeleton *skeleton;
    ug_attraction attraction;
    UG_ARRAY(bud) buds;
    UG_ARRAY(uint64_t) pulled; /* a bit for each node, so that they sprout in order */
    bool *sought;              /* for each volume */
    int32_t round;
    uint32_t retirement; /* the births before this one have been looked at for idle nodes */
    UG_ARRAY(int32_t) birth_rounds;
} colony;

static ug_vec3 position_of(const colony *self, uint32_t node)
{
    return self->skeleton->nodes.items[node].position;
}

static bool add_node(colony *self, uint32_t parent, ug_vec3 position)
{
    uint32_t node = (uint32_t)self->buds.count;
    bud added = {
        .last_child = UG_NO_NODE, .earlier_sibling = UG_NO_NODE, .last_round = self->round};
    if (parent != UG_NO_NODE) {
        bud *from = &self->buds.items[parent];
        added.depth = from->depth + (from->child_count++ > 0);
        added.earlier_sibling = from->last_child;
        from->last_child = node;
        from->last_round = self->round;
    }
    if (node >= self->build->limits.symbols / 10) {
        return ug_fail_at(self->build, UG_ERROR_LIMIT, &self->def->step,
                          "the tree outgrows the limit of %u nodes; lengthen the step, or raise "
                          "the limit symbols",
                          node);
    }
    return UG_PUSH(self->build, &self->buds, added)
        && UG_PUSH(self->build, &self->birth_rounds, self->round)
        && UG_PUSH(self->build, &self->skeleton->nodes,
                   (ug_node){.position = position, .parent = parent})
        && (node % 64 != 0 || UG_PUSH(self->build, &self->pulled, 0))
        && ug_attraction_add_node(&self->attraction, node);
}

static bool may_sprout(const colony *self, uint32_t node)
{
    const bud *from = &self->buds.items[node];
    return from->child_count < self->def->max_children
        && from->depth + (from->child_count > 0) <= self->def->max_depth;
}

static float step_of(const colony *self, uint32_t node)
{
    const ug_colony_def *def = self->def;
    float depth_share = (float)self->buds.items[node].depth / (float)UG_MAX(def->max_depth, 1);
    return def->weighted_growth ? def->step * (2 - depth_share) : def->step;
}

/* False where the pulls cancel, or a sibling is there already. */
static bool place_child(const colony *self, uint32_t node, ug_vec3 pull, ug_vec3 *position)
{
    ug_vec3 direction = ug_add(ug_normalize(pull), self->def->tropism);
    if (ug_dot(pull, pull) < 1e-8F || ug_dot(direction, direction) < 1e-8F) {
        return false;
    }
    float step = step_of(self, node);
    *position = ug_move(position_of(self, node), ug_normalize(direction), step);
    for (uint32_t child = self->buds.items[node].last_child; child != UG_NO_NODE;
         child = self->buds.items[child].earlier_sibling) {
        if (ug_distance(*position, position_of(self, child)) < UG_SAME_CHILD * step) {
            return false;
        }
    }
    return true;
}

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

/* A node that is torn between attractors goes for the nearest of them. */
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

/* A node was last busy at its own birth or at a child's, so births tell when to look at it. */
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
    const ug_objects *volumes = &self->def->volumes;
    for (uint32_t i = 0; i < self->attraction.point_count; i++) {
        const ug_attraction_point *point = &self->attraction.points[i];
        self->sought[self->attractors->items[point->attractor].volume] |=
            point->distance_squared < 0;
    }
    float nearest = FLT_MAX;
    for (uint32_t v = 0; v < volumes->count; v++) {
        const ug_volume_def *def = volumes->items[v].def;
        for (uint32_t n = 0; !self->sought[v] && def->points > 0 && n < self->buds.count; n++) {
            float distance = ug_distance_squared(def->center, position_of(self, n));
            if (distance < nearest && may_sprout(self, n)) {
                nearest = distance;
                *volume = v;
                *node = n;
            }
        }
    }
    return nearest < FLT_MAX;
}

static bool is_pulled_by(colony *self, uint32_t node, uint32_t volume)
{
    ug_attraction_tidy(&self->attraction);
    for (uint32_t i = 0; i < self->attraction.pulling_count; i++) {
        const ug_attraction_point *point = &self->attraction.points[self->attraction.pulling[i]];
        if (point->node == node && self->attractors->items[point->attractor].volume == volume) {
            return true;
        }
    }
    return false;
}

/* Grows a trunk or a limb, a step a round, until the volume pulls at its tip. */
static bool seek_volume(colony *self, uint32_t volume, uint32_t node)
{
    ug_vec3 center = ((const ug_volume_def *)self->def->volumes.items[volume].def)->center;
    self->sought[volume] = true;
    while (ug_distance(center, position_of(self, node)) > step_of(self, node)) {
        ug_vec3 from = position_of(self, node);
        if (!add_node(self, node,
                      ug_move(from, ug_normalize(ug_sub(center, from)), step_of(self, node)))) {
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
    while (self->round < self->def->max_iterations && self->attraction.living_count > 0) {
        self->round++;
        size_t count_before = self->buds.count;
        if (!grow_round(self)) {
            return false;
        }
        uint32_t volume = 0;
        uint32_t node = 0;
        if (self->buds.count == count_before && !find_untouched_volume(self, &volume, &node)) {
            break;
        }
        if (self->buds.count == count_before && !seek_volume(self, volume, node)) {
            return false;
        }
        retire_idle_nodes(self);
        if (!ug_progress(
                self->build,
                1 - (float)self->attraction.living_count / (float)self->attraction.point_count)) {
            return false;
        }
    }
    return true;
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
    colony self = {.build = build, .def = def, .attractors = attractors, .skeleton = skeleton};
    self.sought = UG_SCRATCH_ZEROED(build, bool, def->volumes.count);
    bool grown = self.sought && ug_stage(build, "colonize")
              && ug_attraction_begin(build, attractors, skeleton, def->influence_radius,
                                     def->kill_radius, &self.attraction)
              && add_node(&self, UG_NO_NODE, ug_v3(0, 0, 0)) && grow(&self);
    *points_left = self.attraction.living_count;
    ug_scratch_free(build, self.buds.items);
    return grown;
}
