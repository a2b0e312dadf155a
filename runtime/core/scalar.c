/* Each function reduces its argument to a small range, where a Taylor series converges quickly. */
#include "core/scalar.h"

#include <stdbool.h>
#include <stdint.h>

/* These constants are split into parts (the Cody-Waite method), so that the leading parts
 * multiply exactly with small integers. */
#define HALF_PI_HIGH 0x1.921fb544p+0
#define HALF_PI_MIDDLE 0x1.0b4611a6p-34
#define HALF_PI_LOW 0x1.3198a2e037073p-69
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33

static const double inverse_factorials[] = {
    1.0,
    1.0,
    1.0 / 2,
    1.0 / 6,
    1.0 / 24,
    1.0 / 120,
    1.0 / 720,
    1.0 / 5040,
    1.0 / 40320,
    1.0 / 362880,
    1.0 / 3628800,
    1.0 / 39916800,
    1.0 / 479001600,
    1.0 / 6227020800.0,
    1.0 / 87178291200.0,
    1.0 / 1307674368000.0,
    1.0 / 20922789888000.0,
    1.0 / 355687428096000.0,
};

/* Returns the turn by `quarters` right angles plus `rest`, which is at most pi/4 in size. */
static ug_turn reduced_turn(int64_t quarters, double rest)
{
    double square = rest * rest;
    double sine = 0;
    double cosine = 0;
    for (int power = 16; power >= 2; power -= 2) {
        sine = (inverse_factorials[power + 1] - sine) * square;
        cosine = (inverse_factorials[power] - cosine) * square;
    }
    sine = rest - rest * sine;
    cosine = 1 - cosine;
    switch (quarters & 3) {
    case 0: return (ug_turn){sine, cosine};
    case 1: return (ug_turn){cosine, -sine};
    case 2: return (ug_turn){-sine, -cosine};
    default: return (ug_turn){-cosine, sine};
    }
}

static int64_t nearest_integer(double x)
{
    return (int64_t)(x < 0 ? x - 0.5 : x + 0.5);
}

ug_turn ug_turn_degrees(double degrees)
{
    if (!isfinite(degrees)) {
        return (ug_turn){NAN, NAN};
    }
    degrees = fabs(degrees) > 1e9 ? fmod(degrees, 360) : degrees;
    int64_t quarters = nearest_integer(degrees * (1.0 / 90));
    return reduced_turn(quarters, (degrees - (double)quarters * 90) * UG_TO_RADIANS);
}

ug_turn ug_turn_radians(double radians)
{
    if (!isfinite(radians)) {
        return (ug_turn){NAN, NAN};
    }
    /* Past a million, the result is still reproducible, but loses a digit for each tenfold. */
    radians = fabs(radians) > 1e6 ? fmod(radians, 2 * UG_PI) : radians;
    int64_t quarters = nearest_integer(radians * (2 / UG_PI));
    double n = (double)quarters;
    return reduced_turn(quarters,
                        radians - n * HALF_PI_HIGH - n * HALF_PI_MIDDLE - n * HALF_PI_LOW);
}

double ug_sin(double x)
{
    return ug_turn_radians(x).sin;
}

double ug_cos(double x)
{
    return ug_turn_radians(x).cos;
}

double ug_tan(double x)
{
    ug_turn turn = ug_turn_radians(x);
    return turn.sin / turn.cos;
}

/* Returns s/3 + s^2/5 + s^3/7 ..., the series that atan and atanh share. */
static double odd_series(double s, int terms)
{
    static const double inverse_odds[] = {
        1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11, 1.0 / 13,
        1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23,
    };
    double sum = 0;
    for (int i = terms - 1; i >= 0; i--) {
        sum = (sum + inverse_odds[i]) * s;
    }
    return sum;
}

/* Returns the arctangent of an x from 0 to 1. */
static double unit_atan(double x)
{
    static const double atan_of_quarters[] = {
        0, 0.24497866312686414, 0.46364760900080609, 0.64350110879328437, UG_PI / 4,
    };
    int quarters = (int)(x * 4 + 0.5);
    double anchor = quarters * 0.25;
    double rest = (x - anchor) / (1 + x * anchor);
    return atan_of_quarters[quarters] + (rest + rest * odd_series(-rest * rest, 9));
}

double ug_atan2(double y, double x)
{
    if (isnan(x) || isnan(y)) {
        return NAN;
    }
    double across = fabs(x);
    double up = fabs(y);
    double angle = 0;
    if (up > across) {
        angle = UG_PI / 2 - unit_atan(across / up);
    } else if (up > 0) {
        angle = up == across ? UG_PI / 4 : unit_atan(up / across);
    }
    angle = signbit(x) ? UG_PI - angle : angle;
    return signbit(y) ? -angle : angle;
}

double ug_asin(double x)
{
    return ug_atan2(x, sqrt((1 - x) * (1 + x)));
}

double ug_acos(double x)
{
    return ug_atan2(sqrt((1 - x) * (1 + x)), x);
}

/* Returns e^(high + low), where `low` keeps the digits that `high` cannot. */
static double exp_of_sum(double high, double low)
{
    if (!(fabs(high + low) < 800)) {
        return isnan(high) ? high : high + low > 0 ? INFINITY : 0;
    }
    int64_t doublings = nearest_integer((high + low) * (1 / (LN2_HIGH + LN2_LOW)));
    double rest = (high - (double)doublings * LN2_HIGH) + (low - (double)doublings * LN2_LOW);
    double sum = 0;
    for (int power = 14; power >= 1; power--) {
        sum = (sum + inverse_factorials[power]) * rest;
    }
    return ldexp(1 + sum, (int)doublings);
}

double ug_exp(double x)
{
    return exp_of_sum(x, 0);
}

/* The logarithm of a positive finite x is *doublings * ln 2 plus the value returned. */
static double reduced_log(double x, int *doublings)
{
    double mantissa = frexp(x, doublings);
    if (mantissa < 0.7071067811865476) {
        mantissa *= 2;
        --*doublings;
    }
    double ratio = (mantissa - 1) / (mantissa + 1);
    return 2 * (ratio + ratio * odd_series(ratio * ratio, 11));
}

double ug_log(double x)
{
    if (!(x > 0) || isinf(x)) {
        return x == 0 ? -INFINITY : x > 0 ? INFINITY : NAN;
    }
    int doublings;
    double rest = reduced_log(x, &doublings);
    return doublings * LN2_HIGH + (rest + doublings * LN2_LOW);
}

/* Raises by repeated squaring, so that results which fit a double are exact. */
static double whole_power(double base, int exponent)
{
    double power = 1;
    for (int bits = exponent < 0 ? -exponent : exponent; bits != 0; bits >>= 1) {
        power = bits & 1 ? power * base : power;
        base *= base;
    }
    return exponent < 0 ? 1 / power : power;
}

double ug_pow(double base, double exponent)
{
    bool whole = exponent == floor(exponent);
    if (whole && fabs(exponent) <= 64) {
        return whole_power(base, (int)exponent);
    }
    if (base < 0) {
        return !whole                       ? NAN
             : fabs(fmod(exponent, 2)) == 1 ? -ug_pow(-base, exponent)
                                            : ug_pow(-base, exponent);
    }
    if (exponent == 0.5 || base == 1) {
        return sqrt(base);
    }
    if (base == 0 || !isfinite(base) || !(fabs(exponent) < 1e6)) {
        return ug_exp(exponent * ug_log(base));
    }
    /* base^exponent = 2^(doublings * exponent) * e^(rest * exponent). The first product is taken
     * in two exact parts, for its rounding would otherwise grow with the result. */
    int doublings;
    double rest = reduced_log(base, &doublings);
    double exponent_high = (float)exponent;
    double twos = exponent_high * doublings;
    double whole_twos = (double)nearest_integer(twos);
    double fraction = (twos - whole_twos) + (exponent - exponent_high) * doublings;
    return exp_of_sum(whole_twos * LN2_HIGH,
                      whole_twos * LN2_LOW + fraction * (LN2_HIGH + LN2_LOW) + rest * exponent);
}
