#include "oracle/reference_cave.h"

#include "generators/cave/cave.h"
#include "support/scripts.h"
#include "voxel/corner.h"

static const int steps[6][3] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1},
                                {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};

static size_t index_of(const reference_grid *grid, int x, int y, int z)
{
    return ((size_t)z * grid->size + y) * grid->size + x;
}

static bool is_inside(const reference_grid *grid, int x, int y, int z)
{
    return x >= 0 && y >= 0 && z >= 0 && x < grid->size && y < grid->size && z < grid->size;
}

reference_grid reference_grid_create(int size)
{
    reference_grid grid = {size, calloc((size_t)size * size, size)};
    require(grid.open);
    return grid;
}

bool reference_is_open(const reference_grid *grid, int x, int y, int z)
{
    return is_inside(grid, x, y, z) && grid->open[index_of(grid, x, y, z)];
}

static bool in_capsule(const ug_capsule_shape *shape, int64_t x, int64_t y, int64_t z)
{
    const int64_t dx = shape->end[0], dy = shape->end[1], dz = shape->end[2];
    int64_t along = x * dx + y * dy + z * dz, length = dx * dx + dy * dy + dz * dz;
    int64_t from_start = x * x + y * y + z * z;
    if (along <= 0) {
        return from_start <= shape->radius_squared;
    }
    if (along >= length) {
        return from_start - 2 * along + length <= shape->radius_squared;
    }
    return from_start * length - along * along <= shape->radius_squared * length;
}

void reference_carve(reference_grid *grid, const ug_capsule *capsules, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const int32_t *start = capsules[i].start, *end = capsules[i].shape.end;
        int reach = (int)sqrt(capsules[i].shape.radius_squared);
        for (int z = UG_MIN(end[2], 0) - reach; z <= UG_MAX(end[2], 0) + reach; z++) {
            for (int y = UG_MIN(end[1], 0) - reach; y <= UG_MAX(end[1], 0) + reach; y++) {
                for (int x = UG_MIN(end[0], 0) - reach; x <= UG_MAX(end[0], 0) + reach; x++) {
                    grid->open[index_of(grid, start[0] + x, start[1] + y, start[2] + z)] |=
                        in_capsule(&capsules[i].shape, x, y, z);
                }
            }
        }
    }
}

static bool crumbles(const reference_grid *grid, int x, int y, int z, ug_erosion chances,
                     uint64_t key)
{
    bool exposed = false;
    float probability = 0;
    for (int i = 0; i < 6; i++) {
        if (reference_is_open(grid, x + steps[i][0], y + steps[i][1], z + steps[i][2])) {
            const float by_rise[3] = {chances.ceiling, chances.wall, chances.floor};
            probability = fmaxf(probability, by_rise[steps[i][1] + 1]);
            exposed = true;
        }
    }
    uint64_t number = 0;
    for (int digit = 0; exposed && digit < 16; digit++) {
        number = number * 2 + (ug_hash(ug_hash_cell(key, x / 64, y, z), digit) >> x % 64 & 1);
    }
    return exposed && (double)number < round(probability * 65536.0);
}

void reference_erode(reference_grid *grid, ug_erosion chances, uint64_t key)
{
    reference_grid after = reference_grid_create(grid->size);
    for (int z = 0; z < grid->size; z++) {
        for (int y = 0; y < grid->size; y++) {
            for (int x = 0; x < grid->size; x++) {
                after.open[index_of(grid, x, y, z)] =
                    reference_is_open(grid, x, y, z) || crumbles(grid, x, y, z, chances, key);
            }
        }
    }
    free(grid->open);
    *grid = after;
}

/* Floods the rock from a corner of a grid that is one voxel larger all round. */
void reference_drop_floating(reference_grid *grid)
{
    reference_grid reached = reference_grid_create(grid->size + 2);
    int16_t(*queue)[3] = calloc(index_of(&reached, 0, 0, reached.size), sizeof *queue);
    require(queue);
    reached.open[0] = 1;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        for (int i = 0; i < 6; i++) {
            int x = queue[head][0] + steps[i][0], y = queue[head][1] + steps[i][1];
            int z = queue[head][2] + steps[i][2];
            if (is_inside(&reached, x, y, z) && !reference_is_open(&reached, x, y, z)
                && !reference_is_open(grid, x - 1, y - 1, z - 1)) {
                reached.open[index_of(&reached, x, y, z)] = 1;
                memcpy(queue[tail++], (int16_t[]){(int16_t)x, (int16_t)y, (int16_t)z}, 6);
            }
        }
    }
    for (int z = 0; z < grid->size; z++) {
        for (int y = 0; y < grid->size; y++) {
            for (int x = 0; x < grid->size; x++) {
                grid->open[index_of(grid, x, y, z)] =
                    !reference_is_open(&reached, x + 1, y + 1, z + 1);
            }
        }
    }
    free(queue);
    free(reached.open);
}

typedef struct cell {
    int at[3];
} cell;

typedef struct face {
    cell rock, open;
} face;

typedef struct surface {
    const reference_grid *grid;
    const ug_facets *facets;
    reference_triangle *triangles;
    size_t count, capacity;
} surface;

static bool is_open(const surface *self, cell voxel)
{
    return reference_is_open(self->grid, voxel.at[0], voxel.at[1], voxel.at[2]);
}

static int axis_of(face side)
{
    return side.rock.at[0] != side.open.at[0] ? 0 : side.rock.at[1] != side.open.at[1] ? 1 : 2;
}

/* Walks from face to face once round a corner, keeping to the same rock where there is a choice. */
static int walk_fan(const surface *self, face start, cell corner, face fan[12], int pull[3])
{
    int count = 0, across = (axis_of(start) + 1) % 3;
    face side = start;
    do {
        fan[count++] = side;
        int edge = 3 - axis_of(side) - across;
        face beyond = side;
        beyond.rock.at[across] = 2 * corner.at[across] - 1 - side.rock.at[across];
        beyond.open.at[across] = beyond.rock.at[across];
        bool convex = is_open(self, beyond.rock), flat = !convex && is_open(self, beyond.open);
        pull[edge] += (side.rock.at[edge] == corner.at[edge] ? 1 : -1) * (flat ? 2 : 1);
        side = convex ? (face){side.rock, beyond.rock}
             : flat   ? beyond
                      : (face){beyond.open, side.open};
        across = edge;
    } while (memcmp(&side, &start, sizeof side) != 0);
    return count;
}

static ug_vec3 position_of(const surface *self, face side, cell corner)
{
    face fan[12];
    int pull[3] = {0};
    float base[3], range[3];
    walk_fan(self, side, corner, fan, pull);
    for (int i = 0; i < 3; i++) {
        bool either_way = !self->facets->smoothing || pull[i] == 0;
        base[i] = either_way ? -1.0F : 0.0F;
        range[i] = either_way ? 2.0F : (float)pull[i] / (float)abs(pull[i]);
    }
    ug_lean lean = {{base[0], base[1], base[2]}, {range[0], range[1], range[2]}};
    const ug_vec3 way =
        ug_move(lean.base, ug_mul(lean.range, ug_corner_draws(self->facets, corner.at)), 0x1p-16F);
    const float dx = fabsf(way.x), dy = fabsf(way.y), dz = fabsf(way.z);
    const float widest = fmaxf(fmaxf(dx + dy, dx + dz), fmaxf(dy + dz, 0.5F));
    const ug_vec3 at = {(float)corner.at[0], (float)corner.at[1], (float)corner.at[2]};
    return ug_facets_to_metres(
        self->facets, ug_move(at, way, fminf(self->facets->jitter, UG_MAX_JITTER / widest)));
}

static const int halves[2][3] = {{0, 1, 2}, {0, 2, 3}};

/* Counter-clockwise from the open side, starting on the shorter diagonal. */
static void quad_of(const surface *self, face side, cell corners[4], ug_vec3 positions[4])
{
    int axis = axis_of(side);
    bool upward = side.open.at[axis] > side.rock.at[axis];
    cell all[4];
    ug_vec3 at[4];
    for (int i = 0; i < 4; i++) {
        all[i] = upward ? side.open : side.rock;
        all[i].at[(axis + (upward ? 1 : 2)) % 3] += i == 1 || i == 2;
        all[i].at[(axis + (upward ? 2 : 1)) % 3] += i >= 2;
        at[i] = position_of(self, side, all[i]);
    }
    int first = ug_distance_squared(at[0], at[2]) > ug_distance_squared(at[1], at[3]);
    for (int i = 0; i < 4; i++) {
        corners[i] = all[(first + i) % 4];
        positions[i] = at[(first + i) % 4];
    }
}

static ug_vec3 normal_of(const surface *self, face side, cell corner)
{
    face fan[12];
    int pull[3] = {0};
    ug_vec3 sum = {0};
    for (int i = walk_fan(self, side, corner, fan, pull) - 1; i >= 0; i--) {
        cell corners[4];
        ug_vec3 at[4];
        quad_of(self, fan[i], corners, at);
        for (int j = 0; j < 6; j++) {
            const int *half = halves[j / 3], own = half[j % 3];
            if (memcmp(&corners[own], &corner, sizeof corner) == 0) {
                ug_vec3 one = ug_sub(at[half[(j + 1) % 3]], at[own]);
                ug_vec3 two = ug_sub(at[half[(j + 2) % 3]], at[own]);
                ug_vec3 normal = ug_cross(one, two);
                const float weights[] = {ug_length(normal),
                                         atan2f(ug_length(normal), ug_dot(one, two)), 1};
                sum = ug_move(sum, ug_normalize(normal), weights[self->facets->weighting]);
            }
        }
    }
    return ug_normalize(sum);
}

static void add_triangle(surface *self, reference_triangle whole)
{
    if (self->count + 3 > self->capacity) {
        self->capacity = 2 * self->capacity + 1024;
        reference_triangle *grown = realloc(self->triangles, self->capacity * sizeof whole);
        require(grown);
        self->triangles = grown;
    }
    const ug_vec3 *at = whole.positions, *normals = whole.normals;
    ug_vec3 normal = ug_cross(ug_sub(at[1], at[0]), ug_sub(at[2], at[0]));
    float size = self->facets->voxel_size;
    if (ug_dot(normal, ug_add(ug_add(normals[0], normals[1]), normals[2])) > 0.01F * size * size) {
        self->triangles[self->count++] = whole;
        return;
    }
    normal = ug_normalize(normal);
    ug_vec3 middle = ug_scale(ug_add(ug_add(at[0], at[1]), at[2]), 1.0F / 3);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        bool flat = ug_dot(normal, ug_add(normals[i], normals[j])) < -0.97F;
        self->triangles[self->count++] =
            (reference_triangle){{at[i], at[j], middle},
                                 {flat ? normal : normals[i], flat ? normal : normals[j], normal}};
    }
}

static void add_face(surface *self, face side)
{
    cell corners[4];
    ug_vec3 at[4], normals[4];
    quad_of(self, side, corners, at);
    for (int i = 0; i < 4; i++) {
        normals[i] = normal_of(self, side, corners[i]);
    }
    for (int i = 1; i < 3; i++) {
        add_triangle(self, (reference_triangle){{at[0], at[i], at[i + 1]},
                                                {normals[0], normals[i], normals[i + 1]}});
    }
}

reference_triangle *reference_surface(const reference_grid *grid, const ug_facets *facets,
                                      size_t *count)
{
    surface self = {.grid = grid, .facets = facets};
    for (int z = 0; z < grid->size; z++) {
        for (int y = 0; y < grid->size; y++) {
            for (int x = 0; x < grid->size; x++) {
                for (int i = 0; i < 6 && reference_is_open(grid, x, y, z); i++) {
                    cell beside = {{x + steps[i][0], y + steps[i][1], z + steps[i][2]}};
                    if (!is_open(&self, beside)) {
                        add_face(&self, (face){beside, {{x, y, z}}});
                    }
                }
            }
        }
    }
    *count = self.count;
    return self.triangles;
}

size_t reference_cave(const char *script)
{
    ug_build *build = build_open(1, 1);
    const ug_cave_def *def = script_definition(build, script).def;
    const ug_rock_def *rock = &def->rock;
    const ug_cavity *cavity = ug_cavity_create(build, rock);
    ug_capsule *capsules;
    size_t count, symbol_count;
    require(cavity && ug_cave_strokes(build, def, &capsules, &count, &symbol_count));
    reference_grid grid = reference_grid_create(rock->size);
    reference_carve(&grid, capsules, count);
    for (uint32_t i = 0; i < rock->erosion.count; i++) {
        reference_erode(&grid, ug_rock_erosion(rock, i),
                        ug_hash(ug_key(build->seed, "erosion"), i));
    }
    if (rock->remove_floating) {
        reference_drop_floating(&grid);
    }
    free(reference_surface(&grid, &cavity->facets, &count));
    free(grid.open);
    build_close(build);
    return count;
}
