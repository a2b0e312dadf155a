/* Plans trails by weighted A*, from each dock in turn to the trails so far.
 *
 * The search runs on a lattice whose nodes are a trail's width apart across, and one voxel apart in
 * height. A step leads to one of the eight neighbouring columns, and climbs or falls by at most the
 * agent's rise. Rock can be cut and voids bridged, at a cost, so a way nearly always exists. A
 * trail turns by at most 45 degrees in a step, so in a shaft it winds up in wide loops. Nodes are
 * barred where a trail would break into a room or a corridor, or pass too closely over another
 * trail.
 *
 * The heuristic overestimates on purpose: a natural trail that is found quickly matters more than
 * the cheapest one. */
#include "core/random.h"
#include "generators/dungeon/trail.h"
#include "generators/dungeon/trail_guide.h"

#include <stdlib.h>

#define NO_STEP UINT32_MAX
#define MAX_STEPS 600000 /* a search that has queued this many steps gives up */
#define SHORTEST_LOOP 30 /* steps before a trail may pass over itself */
#define STRIDE 8         /* steps that crosses_itself can skip at once */

/* The cost of a step, by what the cave has at its node. Walking on the cave's floor is the unit. */
#define FLOOR_COST 1.0F
#define LEDGE_COST 1.6F  /* rock at the feet and air at the head: a shallow cut */
#define BRIDGE_COST 2.2F /* air at the feet and below: a slab must be laid */
#define TUNNEL_COST 4.5F /* rock at the feet and at the head */
#define NOISE_COST 0.5F  /* the most that is added at random, which makes trails meander */

#define DIAGONAL_LENGTH 1.41F /* multiplies those costs for a diagonal step */
#define TURN_COST 0.2F        /* times the square of the turn, in eighths of a circle */
#define CLIMB_COST 0.15F      /* for any change of height */
#define SNAG_COST 4.0F        /* for each nearby place at which an earlier plan failed */
#define SNAG_RADIUS 1.6F      /* lattice spacings */

/* The heuristic is the guide's distance, plus a pull toward the target that grows with the straight
 * distance up to PULL_RANGE steps. It is capped at a cost for each step of the straight way. */
#define PULL_PER_STEP 0.2F
#define PULL_RANGE 15
#define MAX_ESTIMATE_PER_STEP 3.2F

/* The heuristic's weight in the first attempt, and what each later attempt adds to it. */
#define FIRST_GREED 2.4F
#define GREED_PER_ATTEMPT 0.1F

/* This many attempts in a row share their random costs, so that snags steer one plan round its
 * faults before quite another is tried. */
#define ATTEMPTS_PER_KEY 4

/* A node of the lattice: x and z count lattice spacings, and y is the floor's height in voxels. */
typedef struct node {
    int32_t x, y, z;
} node;

/* One state of the search: a node, and the way by which it was reached. */
typedef struct step {
    node at;
    uint32_t before, stride_before; /* indices of the steps 1 and STRIDE back, or NO_STEP */
    float cost;                     /* of the whole way from the dock */
    int heading;                    /* an index into `headings` */
} step;

typedef struct planner {
    ug_build *build;
    const ug_occupancy *occupancy;
    ug_trails *trails;
    ug_agent_metrics agent;
    uint64_t key;                          /* seeds the random part of the costs */
    float greed;                           /* the heuristic's weight */
    node size;                             /* nodes along each axis */
    uint64_t *barred, *on_trail, *visited; /* a bit for each node */
    UG_ARRAY(node) network;                /* the nodes of all trails so far */
    UG_ARRAY(step) steps;                  /* every step that this search has queued */
    ug_priority_queue open_set;            /* the open set, as indices of steps */
    ug_guide guide;
    node target; /* the nearest node on a trail, as the crow flies */
} planner;

static const int headings[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                   {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

static bool is_inside(const planner *self, node at)
{
    return at.x >= 0 && at.y >= 1 && at.z >= 0 && at.x < self->size.x && at.y < self->size.y
        && at.z < self->size.z;
}

static size_t index_of(const planner *self, node at)
{
    return ((size_t)at.z * (size_t)self->size.x + (size_t)at.x) * (size_t)self->size.y
         + (size_t)at.y;
}

static bool get_bit(const planner *self, const uint64_t *bits, node at)
{
    return bits[index_of(self, at) / 64] >> index_of(self, at) % 64 & 1;
}

static void set_bit(const planner *self, uint64_t *bits, node at, bool value)
{
    if (is_inside(self, at)) {
        uint64_t *word = &bits[index_of(self, at) / 64];
        *word = (*word & ~((uint64_t)1 << index_of(self, at) % 64))
              | (uint64_t)value << index_of(self, at) % 64;
    }
}

/* Returns a node's position in voxels. The lattice keeps one spacing from the grid's sides. */
static ug_vec3 middle_of(const planner *self, node at)
{
    return ug_v3((float)((at.x + 1) * self->agent.cell), (float)at.y,
                 (float)((at.z + 1) * self->agent.cell));
}

/* Returns the lattice's x or z that is nearest to a coordinate in voxels. */
static int32_t lattice_near(const planner *self, float coordinate)
{
    return ug_floor_to_int(coordinate / (float)self->agent.cell + 0.5F) - 1;
}

/* Returns how many voxels apart in height two trails must be to pass over each other. */
static int32_t storey(const planner *self)
{
    return self->agent.headroom + UG_TRAIL_SLAB + 2 * self->agent.rise;
}

/* Bars the nodes whose trail would touch a box of voxels. */
static void bar_box(planner *self, ug_voxel_box box)
{
    const int32_t margin = self->agent.cell / 2 - 1;
    node low = {lattice_near(self, (float)(box.min[0] - margin)),
                box.min[1] - self->agent.headroom - self->agent.rise,
                lattice_near(self, (float)(box.min[2] - margin))};
    node high = {lattice_near(self, (float)(box.max[0] + margin)),
                 box.max[1] + UG_TRAIL_SLAB + self->agent.rise,
                 lattice_near(self, (float)(box.max[2] + margin))};
    for (node at = low; at.z <= high.z; at.z++) {
        for (at.x = low.x; at.x <= high.x; at.x++) {
            for (at.y = low.y; at.y <= high.y; at.y++) {
                set_bit(self, self->barred, at, true);
            }
        }
    }
}

/* Bars the heights around a trail's node at which another trail would spoil it. Others may join
 * this node, pass beside it at about its height, or pass a storey away. */
static void bar_around(planner *self, node at)
{
    for (int i = 0; i < 9; i++) {
        int32_t tolerance = i == 4 ? 0 : self->agent.rise;
        for (int32_t dy = tolerance + 1; dy < storey(self); dy++) {
            set_bit(self, self->barred, (node){at.x + i % 3 - 1, at.y + dy, at.z + i / 3 - 1},
                    true);
            set_bit(self, self->barred, (node){at.x + i % 3 - 1, at.y - dy, at.z + i / 3 - 1},
                    true);
        }
    }
}

/* Bars the rooms and the corridors. The adapters at docks are left to leave_dock. */
static void bar_buildings(planner *self)
{
    const ug_occupancy *occupancy = self->occupancy;
    for (size_t i = 0; i < occupancy->blocks.count; i++) {
        if (occupancy->blocks.items[i].room != UG_NO_ROOM) {
            bar_box(self, ug_voxels_under(occupancy->cave, occupancy->blocks.items[i].bounds, 2));
        }
    }
    for (size_t c = 0; c < occupancy->chains.count; c++) {
        const ug_corridor *corridor = &occupancy->corridors.items[c];
        for (size_t i = occupancy->chains.items[c].first_sphere;
             i < occupancy->chains.items[c].end_sphere; i++) {
            const ug_bounding_sphere *sphere = &occupancy->spheres.items[i];
            bool at_dock = (sphere->along < 0 && corridor->ends[0].room == UG_NO_ROOM)
                        || (sphere->along > corridor->path.length + 0.01F
                            && corridor->ends[1].room == UG_NO_ROOM);
            if (!at_dock) {
                bar_box(self, ug_voxels_under(occupancy->cave,
                                              (ug_bounds){sphere->center, sphere->center},
                                              sphere->radius / occupancy->cave->voxel_size + 1));
            }
        }
    }
}

/* Returns the cost of a straight step onto a node. Its random part is the same over eight voxels of
 * height, so that it bends trails sideways and does not make them bob. */
static float node_cost(const planner *self, node at)
{
    const ug_voxels *voxels = self->occupancy->voxels;
    int32_t x = (at.x + 1) * self->agent.cell;
    int32_t z = (at.z + 1) * self->agent.cell;
    float cost = TUNNEL_COST;
    if (ug_voxel_is_open(voxels, x, at.y + 1, z)) {
        cost = ug_voxel_is_open(voxels, x, at.y - UG_TRAIL_SLAB, z) ? BRIDGE_COST : FLOOR_COST;
    } else if (ug_voxel_is_open(voxels, x, at.y + self->agent.height, z)) {
        cost = LEDGE_COST;
    }
    return cost + NOISE_COST * ug_unit(ug_hash_cell(self->key, at.x, at.y >> 3, at.z));
}

static float snag_cost(const planner *self, node at)
{
    float radius = SNAG_RADIUS * (float)self->agent.cell;
    float cost = 0;
    for (size_t i = 0; i < self->trails->snags.count; i++) {
        if (ug_distance_squared(self->trails->snags.items[i], middle_of(self, at))
            < radius * radius) {
            cost += SNAG_COST;
        }
    }
    return cost;
}

/* Returns the straight distance between two nodes, in steps. */
static float distance_between(const planner *self, node a, node b)
{
    return ug_length(ug_v3((float)(a.x - b.x), (float)(a.y - b.y) / (float)self->agent.rise,
                           (float)(a.z - b.z)));
}

/* Queues a step by its cost plus the weighted heuristic. The guide is too coarse to lead the last
 * few steps, so there the straight distance to the target counts. */
static bool push(planner *self, step added)
{
    float straight = distance_between(self, added.at, self->target);
    float guided = ug_guide_distance(&self->guide, middle_of(self, added.at));
    float estimate = ug_min(guided + PULL_PER_STEP * ug_min(straight, PULL_RANGE),
                            MAX_ESTIMATE_PER_STEP * straight);
    return ug_priority_queue_push(self->build, &self->open_set, added.cost + self->greed * estimate,
                                  (uint32_t)self->steps.count)
        && UG_PUSH(self->build, &self->steps, added);
}

/* Tells whether the way to this step has come back beside itself with too little height between, or
 * too soon: the navigation meshes of engines lose whole turns of a tight spiral. */
static bool crosses_itself(const planner *self, const step *last)
{
    uint32_t index = last->before;
    for (int back = 1; back < 2 * SHORTEST_LOOP && index != NO_STEP;) {
        const step *earlier = &self->steps.items[index];
        const int32_t apart =
            UG_MAX(abs(earlier->at.x - last->at.x), abs(earlier->at.z - last->at.z));
        if (back > 1 && apart <= 1
            && (back < SHORTEST_LOOP || abs(earlier->at.y - last->at.y) < storey(self))) {
            return true;
        }
        /* From that far, no step within a stride can be near. */
        index = apart > STRIDE ? earlier->stride_before : earlier->before;
        back += apart > STRIDE ? STRIDE : 1;
    }
    return false;
}

/* Queues the steps that can follow one. A trail may turn by 90 degrees as it leaves a dock. */
static bool expand(planner *self, uint32_t index)
{
    const step from = self->steps.items[index];
    const int32_t rise = self->agent.rise;
    const int widest_turn = from.before == NO_STEP ? 2 : 1;
    uint32_t stride_before = index;
    for (int i = 1; i < STRIDE && stride_before != NO_STEP; i++) {
        stride_before = self->steps.items[stride_before].before;
    }
    for (int turn = -3; turn <= 4; turn++) {
        const int heading = (from.heading + turn + 8) % 8;
        /* Junctions blend best where the new trail starts and arrives level. A node is closed
         * whatever its heading, so the last step must be free to turn. */
        const bool must_arrive = abs(turn) > widest_turn;
        const int32_t climb = must_arrive || from.before == NO_STEP ? 0 : rise;
        for (int32_t dy = -climb; dy <= climb; dy++) {
            node to = {from.at.x + headings[heading][0], from.at.y + dy,
                       from.at.z + headings[heading][1]};
            /* A trail's own nodes may be entered even if they are barred, but only by a level
             * step. */
            if (!is_inside(self, to)
                || (get_bit(self, self->on_trail, to)
                        ? dy != 0
                        : must_arrive || get_bit(self, self->barred, to))
                || get_bit(self, self->visited, to)) {
                continue;
            }
            float cost = snag_cost(self, to)
                       + node_cost(self, to) * (heading % 2 ? DIAGONAL_LENGTH : 1)
                       + TURN_COST * (float)(turn * turn) + (dy != 0 ? CLIMB_COST : 0);
            if (!push(self, (step){to, index, stride_before, from.cost + cost, heading})) {
                return false;
            }
        }
    }
    return true;
}

static bool add_to_network(planner *self, node at)
{
    set_bit(self, self->on_trail, at, true);
    bar_around(self, at);
    return UG_PUSH(self->build, &self->network, at)
        && ug_guide_add(self->build, &self->guide, middle_of(self, at));
}

/* Follows the way back from its last step, and adds it to the trails. */
static bool keep_path(planner *self, uint32_t last)
{
    for (const step *to = &self->steps.items[last]; to->before != NO_STEP;
         to = &self->steps.items[to->before]) {
        node from = self->steps.items[to->before].at;
        if (!add_to_network(self, from)
            || !UG_PUSH(self->build, &self->trails->legs,
                        (ug_leg){middle_of(self, from), middle_of(self, to->at)})) {
            return false;
        }
    }
    return true;
}

static node nearest_on_trail(const planner *self, node from)
{
    UG_ASSERT(self->network.count > 0);
    node nearest = self->network.items[0];
    for (size_t i = 1; i < self->network.count; i++) {
        nearest = distance_between(self, from, self->network.items[i])
                        < distance_between(self, from, nearest)
                    ? self->network.items[i]
                    : nearest;
    }
    return nearest;
}

/* Runs A* from a dock's first step to any node on a trail. Returns false if it finds no way. */
static bool search(planner *self, step first)
{
    UG_ASSERT(is_inside(self, first.at));
    self->target = nearest_on_trail(self, first.at);
    for (size_t i = 0; i < self->steps.count; i++) {
        set_bit(self, self->visited, self->steps.items[i].at, false);
    }
    self->steps.count = self->open_set.count = 0;
    bool going = ug_guide_settle(self->build, &self->guide) && push(self, first);
    for (uint32_t taken = 1; going && self->open_set.count > 0 && self->steps.count < MAX_STEPS;
         taken++) {
        uint32_t index = ug_priority_queue_pop(&self->open_set).item;
        const step *best = &self->steps.items[index];
        if (get_bit(self, self->on_trail, best->at)) {
            return keep_path(self, index);
        }
        if (get_bit(self, self->visited, best->at) || crosses_itself(self, best)) {
            continue;
        }
        set_bit(self, self->visited, best->at, true);
        going = expand(self, index) && (taken % 1024 != 0 || ug_progress(self->build, 0));
    }
    return false;
}

/* Adds two level legs from a dock's rim onto the lattice, and returns the first step from there,
 * which heads into the cave. */
static step leave_dock(planner *self, const ug_dock *dock)
{
    const float spacing = (float)self->agent.cell;
    ug_vec3 rim = ug_facets_to_voxels(self->occupancy->cave, dock->wall);
    rim.y = (float)dock->bore.min[1];
    ug_vec3 bend = ug_move(rim, dock->outward, -spacing);
    ug_vec3 aim = ug_move(rim, dock->outward, -2.25F * spacing);
    node first = {lattice_near(self, aim.x), dock->bore.min[1], lattice_near(self, aim.z)};
    bar_around(self, first);
    bar_around(self, (node){lattice_near(self, bend.x), first.y, lattice_near(self, bend.z)});
    bar_box(self, ug_dock_collar(dock, &self->agent));
    if (UG_PUSH(self->build, &self->trails->legs, (ug_leg){rim, bend})) {
        (void)UG_PUSH(self->build, &self->trails->legs, (ug_leg){bend, middle_of(self, first)});
    }
    return (step){first, NO_STEP, NO_STEP, 0, (dock->axis == 0 ? 0 : 2) + (dock->sign > 0 ? 4 : 0)};
}

/* Joins the docks one at a time, always the one nearest to the trails, as in Prim's algorithm for a
 * minimum spanning tree. */
static bool join_docks(planner *self, step *starts, size_t count)
{
    if (count > 0 && !add_to_network(self, starts[--count].at)) {
        return false;
    }
    while (count > 0) {
        size_t next = 0;
        float nearest = FLT_MAX;
        for (size_t i = 0; i < count; i++) {
            float distance =
                distance_between(self, starts[i].at, nearest_on_trail(self, starts[i].at));
            next = distance < nearest ? i : next;
            nearest = ug_min(nearest, distance);
        }
        if (!is_inside(self, starts[next].at) || !search(self, starts[next])) {
            return false;
        }
        starts[next] = starts[--count];
    }
    return true;
}

bool ug_trails_plan(const ug_occupancy *occupancy, uint32_t attempt, ug_trails *trails)
{
    ug_build *build = occupancy->build;
    const int32_t *size = occupancy->voxels->size;
    const ug_agent_metrics agent = trails->agent;
    UG_ASSERT(agent.cell > 0 && agent.rise > 0);
    planner self = {
        .build = build,
        .occupancy = occupancy,
        .trails = trails,
        .agent = agent,
        .key = ug_hash(ug_key(build->seed, "trails"), attempt / ATTEMPTS_PER_KEY),
        .greed = FIRST_GREED + GREED_PER_ATTEMPT * (float)attempt,
        .size = {UG_MAX(size[0] / agent.cell - 1, 1), UG_MAX(size[1] - agent.headroom - 1, 1),
                 UG_MAX(size[2] / agent.cell - 1, 1)},
    };
    size_t words = (size_t)self.size.x * (size_t)self.size.y * (size_t)self.size.z / 64 + 1;
    self.barred = UG_SCRATCH_ZEROED(build, uint64_t, 3 * words);
    step *starts = UG_SCRATCH(build, step, 2 * occupancy->corridors.count);
    if (!self.barred || !starts
        || !ug_guide_begin(build, occupancy->voxels, agent.cell, agent.rise, &self.guide)) {
        return false;
    }
    self.on_trail = self.barred + words;
    self.visited = self.on_trail + words;
    trails->legs.count = 0;
    bar_buildings(&self);
    size_t count = 0;
    for (size_t i = 0; i < 2 * occupancy->corridors.count; i++) {
        const ug_corridor_end *end = &occupancy->corridors.items[i / 2].ends[i % 2];
        if (end->room == UG_NO_ROOM) {
            starts[count++] = leave_dock(&self, &end->dock);
        }
    }
    bool joined = !ug_failed(build) && join_docks(&self, starts, count);
    ug_scratch_free(build, self.barred);
    ug_scratch_free(build, self.steps.items);
    ug_scratch_free(build, self.open_set.items);
    return joined;
}
