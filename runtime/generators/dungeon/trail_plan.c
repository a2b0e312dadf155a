/* Weighted A* from each dock to the trails so far. Rock can be cut and voids bridged, at a price,
 * and a trail turns by 45 degrees at most, so around a shaft it winds up in wide loops. */
#include "core/random.h"
#include "generators/dungeon/trail.h"
#include "generators/dungeon/trail_guide.h"

#include <stdlib.h>

#define NO_STEP UINT32_MAX
#define MAX_STEPS 600000
#define SHORTEST_LOOP 30 /* steps */
#define STRIDE 8         /* steps */

/* A cell of the lattice, with its floor's height in voxels. */
typedef struct node {
    int32_t x, y, z;
} node;

typedef struct step {
    node at;
    uint32_t before, stride_before; /* one step back, and STRIDE steps; or NO_STEP */
    float cost;
    int heading;
} step;

typedef struct planner {
    ug_build *build;
    const ug_occupancy *space;
    ug_trails *trails;
    ug_agent_metrics agent;
    uint64_t key;
    float greed;
    node size;
    uint64_t *barred, *on_trail, *visited; /* a bit for each node */
    UG_ARRAY(node) network;
    UG_ARRAY(step) steps;
    ug_priority_queue heap;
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

static bool has(const planner *self, const uint64_t *bits, node at)
{
    return bits[index_of(self, at) / 64] >> index_of(self, at) % 64 & 1;
}

static void put(const planner *self, uint64_t *bits, node at, bool value)
{
    if (is_inside(self, at)) {
        uint64_t *word = &bits[index_of(self, at) / 64];
        *word = (*word & ~((uint64_t)1 << index_of(self, at) % 64))
              | (uint64_t)value << index_of(self, at) % 64;
    }
}

/* The lattice keeps a cell's width from the grid's sides. */
static ug_vec3 middle_of(const planner *self, node at)
{
    return ug_v3((float)((at.x + 1) * self->agent.cell), (float)at.y,
                 (float)((at.z + 1) * self->agent.cell));
}

static int32_t cell_near(const planner *self, float coordinate)
{
    return ug_floor_to_int(coordinate / (float)self->agent.cell + 0.5F) - 1;
}

/* How far apart two trails must be in height to pass over each other. */
static int32_t storey(const planner *self)
{
    return self->agent.headroom + UG_TRAIL_SLAB + 2 * self->agent.rise;
}

/* Bars the nodes whose trail would touch a box of voxels. */
static void bar_box(planner *self, ug_voxel_box box)
{
    const int32_t reach = self->agent.cell / 2 - 1;
    node low = {cell_near(self, (float)(box.min[0] - reach)),
                box.min[1] - self->agent.headroom - self->agent.rise,
                cell_near(self, (float)(box.min[2] - reach))};
    node high = {cell_near(self, (float)(box.max[0] + reach)),
                 box.max[1] + UG_TRAIL_SLAB + self->agent.rise,
                 cell_near(self, (float)(box.max[2] + reach))};
    for (node at = low; at.z <= high.z; at.z++) {
        for (at.x = low.x; at.x <= high.x; at.x++) {
            for (at.y = low.y; at.y <= high.y; at.y++) {
                put(self, self->barred, at, true);
            }
        }
    }
}

/* Other trails may join this node or pass beside it at its level, or else a storey away. */
static void bar_around(planner *self, node at)
{
    for (int i = 0; i < 9; i++) {
        int32_t tolerance = i == 4 ? 0 : self->agent.rise;
        for (int32_t dy = tolerance + 1; dy < storey(self); dy++) {
            put(self, self->barred, (node){at.x + i % 3 - 1, at.y + dy, at.z + i / 3 - 1}, true);
            put(self, self->barred, (node){at.x + i % 3 - 1, at.y - dy, at.z + i / 3 - 1}, true);
        }
    }
}

static void bar_buildings(planner *self)
{
    const ug_occupancy *space = self->space;
    for (size_t i = 0; i < space->blocks.count; i++) {
        if (space->blocks.items[i].room != UG_NO_ROOM) {
            bar_box(self, ug_voxels_under(space->cave, space->blocks.items[i].bounds, 2));
        }
    }
    for (size_t c = 0; c < space->covers.count; c++) {
        const ug_corridor *corridor = &space->corridors.items[c];
        for (size_t i = space->covers.items[c].first_ball; i < space->covers.items[c].end_ball;
             i++) {
            const ug_bounding_sphere *ball = &space->balls.items[i];
            bool at_dock = (ball->along < 0 && corridor->ends[0].room == UG_NO_ROOM)
                        || (ball->along > corridor->path.length + 0.01F
                            && corridor->ends[1].room == UG_NO_ROOM);
            if (!at_dock) {
                bar_box(self, ug_voxels_under(space->cave, (ug_bounds){ball->center, ball->center},
                                              ball->radius / space->cave->voxel_size + 1));
            }
        }
    }
}

static float price_of(const planner *self, node at)
{
    const ug_voxels *voxels = self->space->voxels;
    int32_t x = (at.x + 1) * self->agent.cell;
    int32_t z = (at.z + 1) * self->agent.cell;
    float price = ug_voxel_is_open(voxels, x, at.y + 1, z)
                    ? (ug_voxel_is_open(voxels, x, at.y - UG_TRAIL_SLAB, z) ? 2.2F : 1)
                : ug_voxel_is_open(voxels, x, at.y + self->agent.height, z) ? 1.6F
                                                                            : 4.5F;
    return price + 0.5F * ug_unit(ug_hash_cell(self->key, at.x, at.y >> 3, at.z));
}

static float snag_price(const planner *self, node at)
{
    float reach = 1.6F * (float)self->agent.cell;
    float price = 0;
    for (size_t i = 0; i < self->trails->snags.count; i++) {
        price +=
            ug_distance_squared(self->trails->snags.items[i], middle_of(self, at)) < reach * reach
                ? 4
                : 0;
    }
    return price;
}

/* In steps. */
static float distance_between(const planner *self, node a, node b)
{
    return ug_length(ug_v3((float)(a.x - b.x), (float)(a.y - b.y) / (float)self->agent.rise,
                           (float)(a.z - b.z)));
}

/* The guide is too coarse to lead the last few steps, so there the straight way counts. */
static bool push(planner *self, step added)
{
    float straight = distance_between(self, added.at, self->target);
    float guided = ug_guide_distance(&self->guide, middle_of(self, added.at));
    float estimate = ug_min(guided + 0.2F * ug_min(straight, 15), 3.2F * straight);
    return ug_priority_queue_push(self->build, &self->heap, added.cost + self->greed * estimate,
                                  (uint32_t)self->steps.count)
        && UG_PUSH(self->build, &self->steps, added);
}

/* Whether the way here has come back to itself with too little height between, or too soon: the
 * navigation meshes of engines lose whole turns of a tight spiral. */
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
            if (!is_inside(self, to)
                || (has(self, self->on_trail, to) ? dy != 0
                                                  : must_arrive || has(self, self->barred, to))
                || has(self, self->visited, to)) {
                continue;
            }
            float cost = snag_price(self, to) + price_of(self, to) * (heading % 2 ? 1.41F : 1)
                       + 0.2F * (float)(turn * turn) + (dy != 0 ? 0.15F : 0);
            if (!push(self, (step){to, index, stride_before, from.cost + cost, heading})) {
                return false;
            }
        }
    }
    return true;
}

static bool add_to_network(planner *self, node at)
{
    put(self, self->on_trail, at, true);
    bar_around(self, at);
    return UG_PUSH(self->build, &self->network, at)
        && ug_guide_add(self->build, &self->guide, middle_of(self, at));
}

static bool keep_way(planner *self, uint32_t last)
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
    node nearest = self->network.items[0];
    for (size_t i = 1; i < self->network.count; i++) {
        nearest = distance_between(self, from, self->network.items[i])
                        < distance_between(self, from, nearest)
                    ? self->network.items[i]
                    : nearest;
    }
    return nearest;
}

static bool search(planner *self, step first)
{
    self->target = nearest_on_trail(self, first.at);
    for (size_t i = 0; i < self->steps.count; i++) {
        put(self, self->visited, self->steps.items[i].at, false);
    }
    self->steps.count = self->heap.count = 0;
    bool going = ug_guide_settle(self->build, &self->guide) && push(self, first);
    for (uint32_t taken = 1; going && self->heap.count > 0 && self->steps.count < MAX_STEPS;
         taken++) {
        uint32_t index = ug_priority_queue_pop(&self->heap).item;
        const step *best = &self->steps.items[index];
        if (has(self, self->on_trail, best->at)) {
            return keep_way(self, index);
        }
        if (has(self, self->visited, best->at) || crosses_itself(self, best)) {
            continue;
        }
        put(self, self->visited, best->at, true);
        going = expand(self, index) && (taken % 1024 != 0 || ug_progress(self->build, 0));
    }
    return false;
}

/* Leads level from a dock's rim onto the lattice, and returns the first step from there. */
static step leave_dock(planner *self, const ug_dock *dock)
{
    const float cell = (float)self->agent.cell;
    ug_vec3 rim = ug_facets_to_voxels(self->space->cave, dock->wall);
    rim.y = (float)dock->bore.min[1];
    ug_vec3 bend = ug_move(rim, dock->outward, -cell);
    ug_vec3 aim = ug_move(rim, dock->outward, -2.25F * cell);
    node first = {cell_near(self, aim.x), dock->bore.min[1], cell_near(self, aim.z)};
    bar_around(self, first);
    bar_around(self, (node){cell_near(self, bend.x), first.y, cell_near(self, bend.z)});
    bar_box(self, ug_dock_collar(dock, &self->agent));
    if (UG_PUSH(self->build, &self->trails->legs, (ug_leg){rim, bend})) {
        (void)UG_PUSH(self->build, &self->trails->legs, (ug_leg){bend, middle_of(self, first)});
    }
    return (step){first, NO_STEP, NO_STEP, 0, (dock->axis == 0 ? 0 : 2) + (dock->sign > 0 ? 4 : 0)};
}

/* Nearest first, as in Prim's spanning tree. */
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

bool ug_trails_plan(const ug_occupancy *space, uint32_t attempt, ug_trails *trails)
{
    ug_build *build = space->build;
    const int32_t *size = space->voxels->size;
    const ug_agent_metrics agent = trails->agent;
    planner self = {
        .build = build,
        .space = space,
        .trails = trails,
        .agent = agent,
        .key = ug_hash(ug_key(build->seed, "trails"), attempt / 4),
        .greed = 2.4F + 0.1F * (float)attempt,
        .size = {UG_MAX(size[0] / agent.cell - 1, 1), UG_MAX(size[1] - agent.headroom - 1, 1),
                 UG_MAX(size[2] / agent.cell - 1, 1)},
    };
    size_t words = (size_t)self.size.x * (size_t)self.size.y * (size_t)self.size.z / 64 + 1;
    self.barred = UG_SCRATCH_ZEROED(build, uint64_t, 3 * words);
    step *starts = UG_SCRATCH(build, step, 2 * space->corridors.count);
    if (!self.barred || !starts
        || !ug_guide_begin(build, space->voxels, agent.cell, agent.rise, &self.guide)) {
        return false;
    }
    self.on_trail = self.barred + words;
    self.visited = self.on_trail + words;
    trails->legs.count = 0;
    bar_buildings(&self);
    size_t count = 0;
    for (size_t i = 0; i < 2 * space->corridors.count; i++) {
        const ug_corridor_end *end = &space->corridors.items[i / 2].ends[i % 2];
        if (end->room == UG_NO_ROOM) {
            starts[count++] = leave_dock(&self, &end->dock);
        }
    }
    bool joined = !ug_failed(build) && join_docks(&self, starts, count);
    ug_scratch_free(build, self.barred);
    ug_scratch_free(build, self.steps.items);
    ug_scratch_free(build, self.heap.items);
    return joined;
}
