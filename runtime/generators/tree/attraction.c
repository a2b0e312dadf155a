/* Incremental nearest-neighbour search between attractors and nodes. Each attractor remembers its
 * nearest node, so a round of growth costs only what its new nodes touch. */
#include "generators/tree/attraction.h"

#include "core/simd.h"

/* Grid cells are sized for about this many attractors, unless the limit below or the influence
 * radius calls for wider ones. */
#define POINTS_PER_CELL 12
#define MAX_CELLS_A_SIDE 200

/* A grid cell is at least half the influence radius wide, so a search spans at most six. */
#define MAX_SEARCHED_A_SIDE 7

/* Searches extend this share of a grid cell too far, so that rounding never hides a point at its
 * edge. */
#define CELL_SLACK 0.002F

typedef struct cell_range {
    int low[3], high[3];
} cell_range;

/* Returns a grid coordinate, clamped so that what lies outside the grid belongs to its border. */
static int coordinate(const ug_attraction *self, int axis, float offset)
{
    return (int)ug_clamp(offset / self->cell_size, 0, (float)(self->counts[axis] - 1));
}

static cell_range cells_around(const ug_attraction *self, ug_vec3 position, float radius)
{
    ug_vec3 offset = ug_sub(position, self->origin);
    const float parts[3] = {offset.x, offset.y, offset.z};
    cell_range range;
    for (int axis = 0; axis < 3; axis++) {
        range.low[axis] = coordinate(self, axis, parts[axis] - radius);
        range.high[axis] = coordinate(self, axis, parts[axis] + radius);
    }
    return range;
}

static ug_attraction_cell *cell_at(const ug_attraction *self, int x, int y, int z)
{
    return &self->cells[((size_t)z * (size_t)self->counts[1] + (size_t)y) * (size_t)self->counts[0]
                        + (size_t)x];
}

static ug_attraction_cell *cell_of(const ug_attraction *self, ug_vec3 position)
{
    ug_vec3 offset = ug_sub(position, self->origin);
    return cell_at(self, coordinate(self, 0, offset.x), coordinate(self, 1, offset.y),
                   coordinate(self, 2, offset.z));
}

/* Returns how far from a node its attractors may lie. */
static float search_radius(const ug_attraction *self)
{
    return self->influence_radius + CELL_SLACK * self->cell_size;
}

/* Returns the squared distance along one axis from an offset to a grid cell, which counts as
 * CELL_SLACK wider on each side. */
static float gap_squared(const ug_attraction *self, float offset, int cell)
{
    float gap = ug_max(
        fabsf(offset - ((float)cell + 0.5F) * self->cell_size) - 0.502F * self->cell_size, 0);
    return gap * gap;
}

static void size_grid(ug_attraction *self, const ug_attractors *attractors)
{
    ug_bounds bounds = attractors->count > 0 ? ug_no_bounds() : (ug_bounds){0};
    for (size_t i = 0; i < attractors->count; i++) {
        bounds = ug_bounds_add(bounds, attractors->items[i].position);
    }
    ug_vec3 extent = ug_sub(bounds.max, bounds.min);
    double volume = (double)extent.x * extent.y * extent.z;
    float by_density =
        (float)ug_pow(volume * POINTS_PER_CELL / (double)(attractors->count + 1), 1.0 / 3);
    float by_extent = ug_max(extent.x, ug_max(extent.y, extent.z)) / MAX_CELLS_A_SIDE;
    self->origin = bounds.min;
    self->cell_size = ug_max(ug_max(by_density, by_extent), self->influence_radius / 2);
    self->counts[0] = (int)(extent.x / self->cell_size) + 1;
    self->counts[1] = (int)(extent.y / self->cell_size) + 1;
    self->counts[2] = (int)(extent.z / self->cell_size) + 1;
}

/* Copies a point to its lane in the grid cell's blocks. */
static void mirror(ug_attraction *self, const ug_attraction_cell *cell,
                   const ug_attraction_point *point)
{
    size_t place = (size_t)(point - self->points) - cell->first;
    ug_attraction_block *block = &self->blocks[cell->first_block + place / UG_LANES];
    block->x[place % UG_LANES] = point->position.x;
    block->y[place % UG_LANES] = point->position.y;
    block->z[place % UG_LANES] = point->position.z;
    block->distance_squared[place % UG_LANES] = point->distance_squared;
}

bool ug_attraction_begin(ug_build *build, const ug_attractors *attractors,
                         const ug_skeleton *skeleton, float influence_radius, float kill_radius,
                         ug_attraction *attraction)
{
    ug_attraction *self = attraction;
    *self = (ug_attraction){.build = build,
                            .skeleton = skeleton,
                            .influence_radius = influence_radius,
                            .kill_radius = kill_radius};
    self->point_count = self->living_count = (uint32_t)attractors->count;
    size_grid(self, attractors);
    size_t cell_count = (size_t)self->counts[0] * (size_t)self->counts[1] * (size_t)self->counts[2];
    self->cells = UG_SCRATCH_ZEROED(build, ug_attraction_cell, cell_count);
    self->points = UG_SCRATCH(build, ug_attraction_point, attractors->count);
    self->pulling = UG_SCRATCH(build, uint32_t, attractors->count + 1);
    self->won = UG_SCRATCH(build, uint32_t, attractors->count + 1);
    if (!self->cells || !self->points || !self->pulling || !self->won) {
        return false;
    }
    for (size_t i = 0; i < attractors->count; i++) {
        cell_of(self, attractors->items[i].position)->count++;
    }
    float max_distance_squared = influence_radius * influence_radius;
    uint32_t first = 0, block_count = 0;
    for (size_t i = 0; i < cell_count; i++) {
        uint32_t count = self->cells[i].count;
        self->cells[i] = (ug_attraction_cell){first, 0, block_count,
                                              count > 0 ? max_distance_squared : -1, UG_NO_NODE};
        first += count;
        block_count += (count + UG_LANES - 1) / UG_LANES;
    }
    self->blocks = UG_SCRATCH(build, ug_attraction_block, block_count);
    if (!self->blocks) {
        return false;
    }
    for (uint32_t i = 0; i < block_count; i++) {
        self->blocks[i] =
            (ug_attraction_block){.distance_squared = {UG_KILLED, UG_KILLED, UG_KILLED, UG_KILLED}};
    }
    for (uint32_t i = 0; i < attractors->count; i++) {
        ug_vec3 position = attractors->items[i].position;
        ug_attraction_cell *cell = cell_of(self, position);
        bool waits = attractors->items[i].wave > 0;
        self->waiting_count += waits;
        ug_attraction_point *point = &self->points[cell->first + cell->count++];
        *point = (ug_attraction_point){position, waits ? UG_WAITING : max_distance_squared,
                                       UG_NO_NODE, i, false};
        mirror(self, cell, point);
    }
    return true;
}

/* Which cells and points a node wins cannot be predicted, so the next two functions list them
 * without branching: each candidate is written, and the count moves on only if it stays. */

/* Lists the grid cells that may hold a point which is nearer to `position` than to its node, and
 * returns their number. */
static size_t list_cells(const ug_attraction *self, ug_vec3 position, ug_attraction_cell **listed)
{
    ug_vec3 offset = ug_sub(position, self->origin);
    cell_range range = cells_around(self, position, search_radius(self));
    const int width = range.high[0] - range.low[0] + 1;
    UG_ASSERT(width <= MAX_SEARCHED_A_SIDE);
    UG_ASSERT(range.high[1] - range.low[1] < MAX_SEARCHED_A_SIDE);
    float gaps[MAX_SEARCHED_A_SIDE], y_gaps[MAX_SEARCHED_A_SIDE];
    for (int y = range.low[1]; y <= range.high[1]; y++) {
        y_gaps[y - range.low[1]] = gap_squared(self, offset.y, y);
    }
    for (int x = 0; x < width; x++) {
        gaps[x] = gap_squared(self, offset.x, range.low[0] + x);
    }
    size_t count = 0;
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        const float z_gap = gap_squared(self, offset.z, z);
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            float row_gap = z_gap + y_gaps[y - range.low[1]];
            ug_attraction_cell *row = cell_at(self, range.low[0], y, z);
            for (int x = 0; x < width; x++) {
                listed[count] = &row[x];
                count += row_gap + gaps[x] < row[x].max_distance_squared;
            }
        }
    }
    return count;
}

/* Updates a grid cell's blocks for a node at `position`. Appends the points that the node wins to
 * `won`, and returns the new end of that list. */
static uint32_t *list_points(const ug_attraction *self, ug_attraction_cell *cell, ug_vec3 position,
                             uint32_t *won)
{
    const ug_x4 kill = ug_x4_all(self->kill_radius * self->kill_radius);
    const ug_v3x4 node = ug_v3x4_all(position);
    ug_x4 max_distance_squared = ug_x4_all(-1);
    ug_attraction_block *block = &self->blocks[cell->first_block];
    for (uint32_t i = cell->first, end = i + cell->count; i < end; i += UG_LANES, block++) {
        ug_v3x4 offset = ug_v3x4_sub(
            (ug_v3x4){ug_x4_load(block->x), ug_x4_load(block->y), ug_x4_load(block->z)}, node);
        ug_x4 offered = ug_v3x4_dot(offset, offset);
        ug_x4 held = ug_x4_load(block->distance_squared);
        unsigned wins = ug_x4_bits(ug_x4_less(offered, held));
        held =
            ug_x4_min(ug_x4_select(ug_x4_less(offered, kill), ug_x4_all(UG_KILLED), offered), held);
        ug_x4_store(block->distance_squared, held);
        max_distance_squared = ug_x4_max(max_distance_squared, held);
        for (uint32_t lane = 0; lane < UG_LANES; lane++) {
            *won = i + lane;
            won += wins >> lane & 1;
        }
    }
    cell->max_distance_squared =
        ug_max(ug_max(ug_x4_lane(&max_distance_squared, 0), ug_x4_lane(&max_distance_squared, 1)),
               ug_max(ug_x4_lane(&max_distance_squared, 2), ug_x4_lane(&max_distance_squared, 3)));
    return won;
}

static void give_point(ug_attraction *self, uint32_t index, uint32_t node, ug_vec3 position)
{
    ug_attraction_point *point = &self->points[index];
    float distance_squared = ug_distance_squared(point->position, position);
    bool killed = distance_squared < self->kill_radius * self->kill_radius;
    point->distance_squared = killed ? UG_KILLED : distance_squared;
    point->node = killed ? UG_NO_NODE : node;
    self->living_count -= killed;
    self->pulling[self->pulling_count] = index;
    self->pulling_count += !point->is_listed;
    point->is_listed = true;
}

bool ug_attraction_add_node(ug_attraction *attraction, uint32_t node)
{
    UG_ASSERT(node == attraction->earlier_nodes.count);
    ug_attraction *self = attraction;
    ug_vec3 position = self->skeleton->nodes.items[node].position;
    ug_attraction_cell *cells[MAX_SEARCHED_A_SIDE * MAX_SEARCHED_A_SIDE * MAX_SEARCHED_A_SIDE];
    uint32_t *end = self->won;
    for (size_t i = 0, count = list_cells(self, position, cells); i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): each counted cell was written */
        end = list_points(self, cells[i], position, end);
    }
    for (const uint32_t *index = self->won; index < end; index++) {
        give_point(self, *index, node, position);
    }
    ug_attraction_cell *home = cell_of(self, position);
    bool linked = UG_PUSH(self->build, &self->earlier_nodes, home->last_node);
    home->last_node = node;
    return linked;
}

/* Searches afresh for a point's nearest active node. */
static void find_nearest(ug_attraction *self, ug_attraction_point *point)
{
    point->node = UG_NO_NODE;
    point->distance_squared = self->influence_radius * self->influence_radius;
    cell_range range = cells_around(self, point->position, search_radius(self));
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            for (int x = range.low[0]; x <= range.high[0]; x++) {
                for (uint32_t node = cell_at(self, x, y, z)->last_node; node != UG_NO_NODE;
                     node = self->earlier_nodes.items[node]) {
                    float distance_squared = ug_distance_squared(
                        point->position, self->skeleton->nodes.items[node].position);
                    bool wins_tie = distance_squared == point->distance_squared
                                 && point->node != UG_NO_NODE && node < point->node;
                    if (distance_squared < point->distance_squared || wins_tie) {
                        point->distance_squared = distance_squared;
                        point->node = node;
                    }
                }
            }
        }
    }
    ug_attraction_cell *home = cell_of(self, point->position);
    home->max_distance_squared = ug_max(home->max_distance_squared, point->distance_squared);
    mirror(self, home, point);
}

void ug_attraction_retire_node(ug_attraction *attraction, uint32_t node)
{
    ug_attraction *self = attraction;
    ug_vec3 position = self->skeleton->nodes.items[node].position;
    uint32_t *link = &cell_of(self, position)->last_node;
    while (*link != node) {
        UG_ASSERT(*link != UG_NO_NODE);
        link = &self->earlier_nodes.items[*link];
    }
    *link = self->earlier_nodes.items[node];

    cell_range range = cells_around(self, position, search_radius(self));
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            /* Grid cells along X hold consecutive points, so a whole row is one range. */
            const ug_attraction_cell *last = cell_at(self, range.high[0], y, z);
            for (uint32_t i = cell_at(self, range.low[0], y, z)->first;
                 i < last->first + last->count; i++) {
                if (self->points[i].node == node) {
                    find_nearest(self, &self->points[i]);
                }
            }
        }
    }
}

void ug_attraction_release_wave(ug_attraction *attraction, const ug_attractors *attractors,
                                int32_t wave)
{
    ug_attraction *self = attraction;
    for (uint32_t i = 0; self->waiting_count > 0 && i < self->point_count; i++) {
        ug_attraction_point *point = &self->points[i];
        if (point->distance_squared != UG_WAITING
            || attractors->items[point->attractor].wave != wave) {
            continue;
        }
        self->waiting_count--;
        find_nearest(self, point);
        if (point->distance_squared < self->kill_radius * self->kill_radius) {
            point->distance_squared = UG_KILLED;
            point->node = UG_NO_NODE;
            self->living_count--;
            mirror(self, cell_of(self, point->position), point);
        } else if (point->node != UG_NO_NODE) {
            point->is_listed = true;
            self->pulling[self->pulling_count++] = i;
        }
    }
}

void ug_attraction_tidy(ug_attraction *attraction)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < attraction->pulling_count; i++) {
        ug_attraction_point *point = &attraction->points[attraction->pulling[i]];
        point->is_listed = point->node != UG_NO_NODE;
        attraction->pulling[kept] = attraction->pulling[i];
        kept += point->is_listed;
    }
    attraction->pulling_count = kept;
}
