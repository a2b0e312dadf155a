/* Queries on a terrain's field: density, raycasts and the search for a spawn point. */
#include "generators/terrain/probe.h"

#define RAY_BATCH 64       /* samples along a ray that are taken at once */
#define MAX_RAY_LENGTH 1e6 /* grid cells */
#define SPAWN_TRIES 4096
#define HEADINGS 32            /* directions that are compared for the freest heading */
#define GOLDEN_ANGLE 137.50776 /* degrees */

static ug_point moved(ug_point from, ug_vec3 direction, double distance)
{
    return (ug_point){from.x + direction.x * distance, from.y + direction.y * distance,
                      from.z + direction.z * distance};
}

float ug_probe_density(ug_probe *probe, ug_point point, ug_vec3 *normal)
{
    if (!ug_is_within_reach(point)) {
        return NAN;
    }
    /* The normal comes from central differences, a quarter of a grid cell to each side. */
    static const ug_vec3 around[] = {{0, 0, 0}, {-1, 0, 0}, {1, 0, 0}, {0, -1, 0},
                                     {0, 1, 0}, {0, 0, -1}, {0, 0, 1}};
    const uint32_t count = normal ? UG_COUNT(around) : 1;
    for (uint32_t i = 0; i < count; i++) {
        ug_set_place(&probe->sampler, i, moved(point, around[i], probe->cell_size / 4.0));
    }
    const float *at = ug_sample_places(&probe->sampler, count);
    if (normal) {
        *normal = ug_normalize(ug_v3(at[1] - at[2], at[3] - at[4], at[5] - at[6]));
    }
    return at[0];
}

typedef struct ray {
    ug_sampler *sampler;
    ug_point from;
    ug_vec3 direction;
    double step; /* the most metres between two samples */
} ray;

/* Tells whether the field's bounds prove that a stretch of the ray holds no rock. */
static bool is_surely_air(const ray *self, double near_end, double far_end)
{
    const ug_point a = moved(self->from, self->direction, near_end);
    const ug_point b = moved(self->from, self->direction, far_end);
    const ug_extent extent = {{UG_MIN(a.x, b.x), UG_MIN(a.y, b.y), UG_MIN(a.z, b.z)},
                              {UG_MAX(a.x, b.x), UG_MAX(a.y, b.y), UG_MAX(a.z, b.z)}};
    return ug_field_range(&self->sampler->field, &extent).high < 0;
}

/* Narrows a stretch to the step that ends at its first sample in rock. Returns false if there is
 * none. */
static bool narrow(const ray *self, double *near_end, double *far_end)
{
    const double start = *near_end, step = (*far_end - start) / RAY_BATCH;
    for (uint32_t i = 0; i < RAY_BATCH; i++) {
        ug_set_place(self->sampler, i, moved(self->from, self->direction, start + (i + 1) * step));
    }
    const float *densities = ug_sample_places(self->sampler, RAY_BATCH);
    for (uint32_t i = 0; i < RAY_BATCH; i++) {
        if (densities[i] >= 0) {
            *near_end = start + i * step;
            *far_end = start + (i + 1) * step;
            return true;
        }
    }
    return false;
}

/* Returns the distance to the first rock in a stretch, or a negative number. A long stretch is
 * halved, nearer half first, and skipped where it is surely air. A short one is sampled, and the
 * step that hits is sampled again for precision. */
static double first_rock(const ray *self, double near_end, double far_end)
{
    if (far_end - near_end <= RAY_BATCH * self->step) {
        if (!narrow(self, &near_end, &far_end)) {
            return -1;
        }
        narrow(self, &near_end, &far_end);
        return (near_end + far_end) / 2;
    }
    if (is_surely_air(self, near_end, far_end)) {
        return -1;
    }
    const double middle = (near_end + far_end) / 2, found = first_rock(self, near_end, middle);
    return found >= 0 ? found : first_rock(self, middle, far_end);
}

float ug_probe_cast(ug_probe *probe, ug_point from, ug_vec3 direction, float max_distance)
{
    const float density = ug_probe_density(probe, from, NULL);
    if (density >= 0) {
        return 0;
    }
    if (isnan(density) || !(max_distance > 0) || !isfinite(ug_dot(direction, direction))) {
        return -1;
    }
    const double cell = probe->cell_size;
    const ray self = {&probe->sampler, from, ug_normalize(direction), cell / 2};
    return (float)first_rock(&self, 0, UG_MIN(max_distance, MAX_RAY_LENGTH * cell));
}

/* Tells whether a sphere is all air, judged by a grid of samples in it and on it. */
static bool is_clear(ug_probe *probe, ug_point middle, float clearance)
{
    enum { HALF_SIDE = 4, SIDE = 2 * HALF_SIDE + 1 };
    uint32_t count = 0;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const int x = i % SIDE - HALF_SIDE, y = i / SIDE % SIDE - HALF_SIDE,
                  z = i / SIDE / SIDE - HALF_SIDE;
        const ug_vec3 off = ug_scale(ug_v3((float)x, (float)y, (float)z), 1.0F / HALF_SIDE);
        if (ug_length(off) < 1.2F) {
            ug_set_place(&probe->sampler, count++,
                         moved(middle, ug_length(off) > 1 ? ug_normalize(off) : off, clearance));
        }
    }
    const float *densities = ug_sample_places(&probe->sampler, count);
    bool clear = true;
    for (uint32_t i = 0; i < count; i++) {
        clear &= densities[i] < 0;
    }
    return clear;
}

static ug_vec3 level_direction(double degrees)
{
    const ug_turn turn = ug_turn_degrees(degrees);
    return ug_v3((float)turn.sin, 0, (float)turn.cos);
}

/* Returns the level direction with the longest free view. Each is judged together with those beside
 * it, so that it leads down the middle of a valley. */
static ug_vec3 freest_heading(ug_probe *probe, ug_point from, float max_distance)
{
    float free_distance[HEADINGS], best_score = -1;
    for (int i = 0; i < HEADINGS; i++) {
        const float hit =
            ug_probe_cast(probe, from, level_direction(360.0 * i / HEADINGS), max_distance);
        free_distance[i] = hit < 0 ? max_distance : hit;
    }
    int best = 0;
    for (int i = 0; i < HEADINGS; i++) {
        const float own = 2 * free_distance[i] + free_distance[(i + 1) % HEADINGS]
                        + free_distance[(i + HEADINGS - 1) % HEADINGS];
        best = own > best_score ? i : best;
        best_score = ug_max(best_score, own);
    }
    return level_direction(360.0 * best / HEADINGS);
}

bool ug_probe_find_spawn(ug_probe *probe, float clearance, ug_point *position, ug_vec3 *heading)
{
    if (!(clearance > 0 && clearance <= 1e6F)) {
        return false;
    }
    /* A sunflower's spiral covers the plane evenly, the nearest places first. */
    for (int i = 0; i < SPAWN_TRIES; i++) {
        const ug_point place =
            moved(*position, level_direction(GOLDEN_ANGLE * i), sqrt(i) * clearance);
        if (ug_probe_density(probe, place, NULL) < 0 && is_clear(probe, place, clearance)) {
            *position = place;
            if (heading) {
                *heading = freest_heading(probe, place, 40 * clearance);
            }
            return true;
        }
    }
    return false;
}
