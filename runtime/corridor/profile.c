/* Makes the cross-section of a corridor, and checks that a script's outline is a simple polygon. */
#include "corridor/profile.h"

enum { VAULT_SEGMENTS = 10 };

#define SHORTEST_EDGE 0.005F /* metres */

static float distance(ug_vec2 a, ug_vec2 b)
{
    return ug_distance(ug_v3(a.x, a.y, 0), ug_v3(b.x, b.y, 0));
}

/* Returns twice the triangle's signed area, which is positive where c lies left of the line from a
 * to b. */
static float signed_area(ug_vec2 a, ug_vec2 b, ug_vec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Centres the outline on its bounding box, and computes its size and its distances. */
static void center_and_measure(ug_profile *profile)
{
    ug_vec2 *points = profile->points;
    ug_bounds bounds = ug_no_bounds();
    for (uint32_t i = 0; i < profile->count; i++) {
        bounds = ug_bounds_add(bounds, ug_v3(points[i].x, points[i].y, 0));
    }
    ug_vec3 middle = ug_lerp(bounds.min, bounds.max, 0.5F);
    profile->width = bounds.max.x - bounds.min.x;
    profile->height = bounds.max.y - bounds.min.y;
    profile->radius = profile->distances[0] = 0;
    for (uint32_t i = 0; i < profile->count; i++) {
        points[i] = (ug_vec2){points[i].x - middle.x, points[i].y - middle.y};
        profile->radius = ug_max(profile->radius, distance(points[i], (ug_vec2){0, 0}));
    }
    for (uint32_t i = 0; i < profile->count; i++) {
        profile->distances[i + 1] =
            profile->distances[i] + distance(points[i], points[(i + 1) % profile->count]);
    }
}

void ug_profile_arch(float width, float height, ug_profile *profile)
{
    float half = width / 2, rise = ug_min(half, height / 2);
    profile->count = 0;
    profile->points[profile->count++] = (ug_vec2){-half, 0};
    profile->points[profile->count++] = (ug_vec2){half, 0};
    for (int i = 0; i <= VAULT_SEGMENTS; i++) {
        ug_turn angle = ug_turn_degrees(180.0 * i / VAULT_SEGMENTS);
        profile->points[profile->count++] =
            (ug_vec2){half * (float)angle.cos, height - rise + rise * (float)angle.sin};
    }
    center_and_measure(profile);
}

static bool lies_on(ug_vec2 point, ug_vec2 a, ug_vec2 b)
{
    return signed_area(a, b, point) == 0
        && (point.x - a.x) * (point.x - b.x) + (point.y - a.y) * (point.y - b.y) <= 0;
}

/* Tells whether any two edges that are not neighbours cross or touch. */
static bool meets_itself(const ug_profile *profile)
{
    const uint32_t count = profile->count;
    for (uint32_t i = 0; i < count; i++) {
        ug_vec2 a = profile->points[i], b = profile->points[(i + 1) % count];
        for (uint32_t j = i + 2; j < i + count; j++) {
            ug_vec2 c = profile->points[j % count], d = profile->points[(j + 1) % count];
            if (lies_on(c, a, b)
                || (signed_area(a, b, c) * signed_area(a, b, d) < 0
                    && signed_area(c, d, a) * signed_area(c, d, b) < 0)) {
                return true;
            }
        }
    }
    return false;
}

bool ug_profile_from_points(ug_build *build, const ug_points *points, ug_profile *profile)
{
    if (points->count > UG_MAX_PROFILE_POINTS) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, points,
                          "the profile has %u points; give %d at most", points->count,
                          UG_MAX_PROFILE_POINTS);
    }
    ug_vec2 *kept = profile->points;
    uint32_t count = 0;
    for (uint32_t i = 0; i < points->count; i++) {
        /* A ring's own x points to the left. */
        ug_vec2 point = {-points->items[i].x, points->items[i].y};
        if (count == 0 || distance(point, kept[count - 1]) >= SHORTEST_EDGE) {
            kept[count++] = point;
        }
    }
    while (count > 1 && distance(kept[0], kept[count - 1]) < SHORTEST_EDGE) {
        count--;
    }
    profile->count = count;
    if (count < 3 || meets_itself(profile)) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, points,
                          "the profile %s; list three or more points in order around its outline",
                          count < 3 ? "has too few points" : "crosses or touches itself");
    }
    /* A clockwise outline has a negative area, and is reversed. */
    float area = 0;
    for (uint32_t i = 1; i + 1 < count; i++) {
        area += signed_area(kept[0], kept[i], kept[i + 1]);
    }
    for (uint32_t i = 0; area < 0 && i < count / 2; i++) {
        ug_vec2 swapped = kept[i];
        kept[i] = kept[count - 1 - i];
        kept[count - 1 - i] = swapped;
    }
    center_and_measure(profile);
    return true;
}
