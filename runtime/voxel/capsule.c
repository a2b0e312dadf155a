#include "capsule.h"

#include "compiler.h"

#include <math.h>

/* Rounded down. Past 2^52 a double's root may be one off. */
static int64_t whole_root(int64_t square)
{
    int64_t root = (int64_t)sqrt((double)square);
    root -= root * root > square;
    return root + ((root + 1) * (root + 1) <= square);
}

/* By way of doubles, which are exact here and divide faster than 64-bit integers. */
static int64_t divide_down(int64_t dividend, int64_t divisor)
{
    int64_t quotient = (int64_t)((double)dividend / (double)divisor);
    return quotient - (quotient * divisor > dividend);
}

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

ug_span ug_capsule_extent(const ug_capsule_shape *shape, int axis)
{
    int32_t radius = (int32_t)sqrtf((float)shape->radius_squared);
    return (ug_span){UG_MIN(shape->end[axis], 0) - radius, UG_MAX(shape->end[axis], 0) + radius};
}
