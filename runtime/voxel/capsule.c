/* Intersects rows of voxels with a capsule, by solving for the two balls and the cylinder. */
#include "voxel/capsule.h"

#include "core/compiler.h"
#include "core/scalar.h"

#include <math.h>

/* Returns the square root, rounded down. Past 2^52 a double's root may be one off. */
static int64_t whole_root(int64_t square)
{
    int64_t root = (int64_t)sqrt((double)square);
    root -= root * root > square;
    return root + ((root + 1) * (root + 1) <= square);
}

/* Divides and rounds down, by way of doubles, which are exact here and divide faster than 64-bit
 * integers. */
static int64_t divide_down(int64_t dividend, int64_t divisor)
{
    int64_t quotient = (int64_t)((double)dividend / (double)divisor);
    return quotient - (quotient * divisor > dividend);
}

/* Widens a span by a ball's chord. `room` is the square of half the chord, and is negative if the
 * row misses the ball. */
static void add_ball(ug_span *span, int32_t center, int32_t room)
{
    if (room >= 0) {
        int32_t half = (int32_t)sqrtf((float)room);
        span->first = UG_MIN(span->first, center - half);
        span->last = UG_MAX(span->last, center + half);
    }
}

/* A capsule is convex, so a row leaves it through an end's ball or through the cylinder between. */
ug_span ug_capsule_row(const ug_capsule_shape *shape, int32_t y, int32_t z)
{
    const int32_t dx = shape->end[0], dy = shape->end[1], dz = shape->end[2];
    ug_span span = {INT16_MAX, INT16_MIN};
    /* Seen along X the row is a point. It misses the infinite cylinder if it is farther than the
     * radius from the axis; `room` is the difference of the squares, times `across`. */
    int64_t across = dy * dy + dz * dz;
    int64_t aside = y * dz - z * dy;
    int64_t room = across * shape->radius_squared - aside * aside;
    if (room < 0) {
        return span;
    }
    add_ball(&span, 0, shape->radius_squared - y * y - z * z);
    add_ball(&span, dx, shape->radius_squared - (y - dy) * (y - dy) - (z - dz) * (z - dz));
    if (across == 0) {
        return span;
    }

    /* The roots of a quadratic in x are where the row enters and leaves the infinite cylinder. Each
     * counts only if it projects onto the segment. */
    int64_t length_squared = across + dx * dx;
    int64_t along = y * dy + z * dz;
    int64_t root = whole_root(length_squared * room);
    int64_t first = -divide_down(root - dx * along, across);
    int64_t last = divide_down(root + dx * along, across);
    if (first <= last) {
        if (first * dx + along >= 0 && first * dx + along <= length_squared) {
            span.first = UG_MIN(span.first, (int32_t)first);
            span.last = UG_MAX(span.last, (int32_t)first);
        }
        if (last * dx + along >= 0 && last * dx + along <= length_squared) {
            span.first = UG_MIN(span.first, (int32_t)last);
            span.last = UG_MAX(span.last, (int32_t)last);
        }
    }
    return span;
}

/* Divides whole numbers and rounds down, given the divisor's reciprocal. The half keeps the product
 * so far from a whole number that no rounding matters, and adding 1.5 * 2^52 rounds to the
 * nearest. */
static inline double quotient_of(double dividend, double per_divisor)
{
    return ((dividend + 0.5) * per_divisor - 0.5 + 0x1.8p52) - 0x1.8p52;
}

/* The steps of ug_capsule_row in doubles and without branches, which compilers spread over vector
 * lanes. Doubles are exact for all but very long and wide capsules. */
void ug_capsule_rows(const ug_capsule_shape *shape, int32_t y, int32_t count, int32_t z,
                     ug_span spans[UG_MAX_CAPSULE_ROWS])
{
    UG_ASSERT(count <= UG_MAX_CAPSULE_ROWS);
    const double dx = shape->end[0], dy = shape->end[1], dz = shape->end[2];
    const double across = dy * dy + dz * dz, length_squared = across + dx * dx;
    if (across == 0 || length_squared * across * shape->radius_squared >= 0x1p51) {
        for (int32_t i = 0; i < count; i++) {
            spans[i] = ug_capsule_row(shape, y + i, z);
        }
        return;
    }
    const int32_t lanes = (count + 3) & ~3;
    const double per_across = 1 / across;
    double lows[UG_MAX_CAPSULE_ROWS], highs[UG_MAX_CAPSULE_ROWS];
    for (int32_t i = 0; i < lanes; i++) {
        const double row = y + i, aside = row * dz - z * dy, along = row * dy + z * dz;
        const double room = across * shape->radius_squared - aside * aside;
        const double root = (int32_t)sqrt(length_squared * (room > 0 ? room : 0));
        const double first = -quotient_of(root - dx * along, per_across);
        const double last = quotient_of(root + dx * along, per_across);
        const double first_along = first * dx + along, last_along = last * dx + along;
        /* Each is negative unless that end of the row lies on the cylinder, between the balls. */
        const double crosses = UG_MIN(room, last - first);
        const double first_fits =
            UG_MIN(crosses, UG_MIN(first_along, length_squared - first_along));
        const double last_fits = UG_MIN(crosses, UG_MIN(last_along, length_squared - last_along));
        lows[i] = first_fits >= 0 ? first : last_fits >= 0 ? last : INT16_MAX;
        highs[i] = last_fits >= 0 ? last : first_fits >= 0 ? first : INT16_MIN;
    }
    /* The second loop adds the two balls. A row that misses one gets a hugely negative half chord,
     * which changes neither end. */
    const float near_room = (float)(shape->radius_squared - z * z), end = (float)dx;
    const float far_room = (float)(shape->radius_squared - (z - dz) * (z - dz));
    for (int32_t i = 0; i < lanes; i++) {
        const float from_near = (float)(y + i), from_far = from_near - (float)dy;
        const float near_square = near_room - from_near * from_near,
                    far_square = far_room - from_far * from_far;
        const float near_half =
            near_square >= 0 ? (float)(int32_t)sqrtf(ug_max(near_square, 0)) : -1e6F;
        const float far_half =
            far_square >= 0 ? (float)(int32_t)sqrtf(ug_max(far_square, 0)) : -1e6F;
        spans[i] = (ug_span){(int32_t)ug_min((float)lows[i], ug_min(-near_half, end - far_half)),
                             (int32_t)ug_max((float)highs[i], ug_max(near_half, end + far_half))};
    }
}

ug_span ug_capsule_extent(const ug_capsule_shape *shape, int axis)
{
    int32_t radius = (int32_t)sqrtf((float)shape->radius_squared);
    return (ug_span){UG_MIN(shape->end[axis], 0) - radius, UG_MAX(shape->end[axis], 0) + radius};
}
