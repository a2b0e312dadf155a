/* Elementary functions that give the same bits on every machine, which libm's do not. They use
 * only + - * /, sqrt and exact operations, and are accurate to a few units in the last place.
 * From math.h, generators may use only sqrt, fabs, floor, ceil, round, fmod, ldexp and frexp. */
#pragma once

#include <math.h>

#define UG_PI 3.14159265358979323846
#define UG_TO_RADIANS (UG_PI / 180)
#define UG_TO_DEGREES (180 / UG_PI)

/* The sine and cosine of one angle. */
typedef struct ug_turn {
    double sin, cos;
} ug_turn;

/* The first of these is exact at multiples of 90 degrees. */
ug_turn ug_turn_degrees(double degrees);
ug_turn ug_turn_radians(double radians);

/* These take and return angles in radians. */
double ug_sin(double x);
double ug_cos(double x);
double ug_tan(double x);
double ug_asin(double x);
double ug_acos(double x);
double ug_atan2(double y, double x);

double ug_exp(double x);
double ug_log(double x);
double ug_pow(double base, double exponent);

/* Unlike fminf and fmaxf, these compile to one instruction. */
static inline float ug_min(float a, float b)
{
    return a < b ? a : b;
}

static inline float ug_max(float a, float b)
{
    return a > b ? a : b;
}

static inline float ug_clamp(float value, float low, float high)
{
    return ug_min(ug_max(value, low), high);
}

static inline float ug_mix(float from, float to, float t)
{
    return from + (to - from) * t;
}

static inline float ug_smoothstep(float low, float high, float value)
{
    float t = ug_clamp((value - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
}

/* Rounds down without the library call that floorf makes on baseline x86-64. The value must fit
 * an int. */
static inline int ug_floor_to_int(float value)
{
    int truncated = (int)value;
    return truncated - (value < (float)truncated);
}
