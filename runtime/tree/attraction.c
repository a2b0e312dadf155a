#include "attraction.h"

#define POINTS_PER_CELL 8
#define MOST_CELLS_A_SIDE 200

typedef struct cell_range {
    int low[3], high[3];
} cell_range;

/* Clamped, so that what lies outside the grid belongs to its border. */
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

/* A little generous, so that rounding never hides a point at a cell's edge. */
static float search_radius(const ug_attraction *self)
{
    return self->influence_radius + 0.002F * self->cell_size;
}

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
    float by_extent = ug_max(extent.x, ug_max(extent.y, extent.z)) / MOST_CELLS_A_SIDE;
    self->origin = bounds.min;
    self->cell_size = ug_max(ug_max(by_density, by_extent), self->influence_radius / 3);
    self->counts[0] = (int)(extent.x / self->cell_size) + 1;
    self->counts[1] = (int)(extent.y / self->cell_size) + 1;
    self->counts[2] = (int)(extent.z / self->cell_size) + 1;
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
    self->pulling = UG_SCRATCH(build, uint32_t, attractors->count);
    if (!self->cells || !self->points || !self->pulling) {
        return false;
    }
    for (size_t i = 0; i < attractors->count; i++) {
        cell_of(self, attractors->items[i].position)->count++;
    }
    float reach = influence_radius * influence_radius;
    uint32_t first = 0;
    for (size_t i = 0; i < cell_count; i++) {
        uint32_t count = self->cells[i].count;
        self->cells[i] = (ug_attraction_cell){first, 0, count > 0 ? reach : -1, UG_NO_NODE};
        first += count;
    }
    for (uint32_t i = 0; i < attractors->count; i++) {
        ug_vec3 position = attractors->items[i].position;
        ug_attraction_cell *cell = cell_of(self, position);
        bool waits = attractors->items[i].wave > 0;
        self->waiting_count += waits;
        self->points[cell->first + cell->count++] =
            (ug_attraction_point){position, waits ? UG_WAITING : reach, UG_NO_NODE, i, false};
    }
    return true;
}

static void offer_node(ug_attraction *self, ug_attraction_cell *cell, uint32_t node,
                       ug_vec3 position)
{
    float kill = self->kill_radius * self->kill_radius;
    float reach = -1;
    for (uint32_t i = cell->first; i < cell->first + cell->count; i++) {
        ug_attraction_point *point = &self->points[i];
        float distance_squared = ug_distance_squared(point->position, position);
        if (distance_squared < point->distance_squared) {
            bool killed = distance_squared < kill;
            point->distance_squared = killed ? UG_KILLED : distance_squared;
            point->node = killed ? UG_NO_NODE : node;
            self->living_count -= killed;
            if (!point->is_listed) {
                point->is_listed = true;
                self->pulling[self->pulling_count++] = i;
            }
        }
        reach = ug_max(reach, point->distance_squared);
    }
    cell->reach = reach;
}

bool ug_attraction_add_node(ug_attraction *attraction, uint32_t node)
{
    ug_attraction *self = attraction;
    ug_vec3 position = self->skeleton->nodes.items[node].position;
    ug_vec3 offset = ug_sub(position, self->origin);
    cell_range range = cells_around(self, position, search_radius(self));
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
            float row_gap = gap_squared(self, offset.z, z) + gap_squared(self, offset.y, y);
            ug_attraction_cell *row = cell_at(self, 0, y, z);
            for (int x = range.low[0]; x <= range.high[0]; x++) {
                if (row_gap + gap_squared(self, offset.x, x) < row[x].reach) {
                    offer_node(self, &row[x], node, position);
                }
            }
        }
    }
    ug_attraction_cell *home = cell_of(self, position);
    bool linked = UG_PUSH(self->build, &self->earlier_nodes, home->last_node);
    home->last_node = node;
    return linked;
}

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
    home->reach = ug_max(home->reach, point->distance_squared);
}

void ug_attraction_retire_node(ug_attraction *attraction, uint32_t node)
{
    ug_attraction *self = attraction;
    ug_vec3 position = self->skeleton->nodes.items[node].position;
    uint32_t *link = &cell_of(self, position)->last_node;
    while (*link != node) {
        link = &self->earlier_nodes.items[*link];
    }
    *link = self->earlier_nodes.items[node];

    cell_range range = cells_around(self, position, search_radius(self));
    for (int z = range.low[2]; z <= range.high[2]; z++) {
        for (int y = range.low[1]; y <= range.high[1]; y++) {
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
