/* The steps that reshape values. Each is monotonic in its inputs, so it also gives their bounds. */
#pragma once

#include "field/noise.h"

/* The order of these comparisons lets a NaN through, so that it is reported and not hidden. */
UG_FORCE_INLINE float ug_unit_clamp(float value)
{
    return ug_min(1, ug_max(0, value));
}

UG_FORCE_INLINE float ug_ease(float value)
{
    const float t = ug_unit_clamp(value);
    return t * t * (3 - 2 * t);
}

/* Returns the term that turns a minimum or maximum into a smooth one, where a and b differ by less
 * than `width`. */
UG_FORCE_INLINE float ug_crease(float a, float b, float width)
{
    const float overlap = ug_max(0, width - fabsf(a - b));
    return overlap * overlap * (0.25F / ug_max(width, 1e-20F));
}

/* Turns a slope into steps of height 1, whose risers take the share `riser` of each. */
UG_FORCE_INLINE float ug_terrace(float value, float riser)
{
    const double rounded = ((double)value - 0.5 + UG_ROUNDER) - UG_ROUNDER;
    const float part = (float)(value - rounded);
    /* Treads keep a little slope, for a field without any has no surface to find. */
    return (float)rounded + ug_mix(part, ug_ease((part - 0.5F) / riser + 0.5F), 0.9F * (1 - riser));
}

UG_FORCE_INLINE float ug_float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Returns a power to about six digits, or NaN for a negative base. Unlike powf, it vectorises and
 * gives the same bits everywhere. It is exp2(exponent * log2(base)), with a short series for
 * each. */
UG_FORCE_INLINE float ug_lane_power(float base, float exponent)
{
    uint32_t bits;
    memcpy(&bits, &base, sizeof bits);
    const int32_t octave = (int32_t)(bits - 0x3f3504f3U) >> 23; /* counted from sqrt(1/2) */
    const float rest = ug_float_from_bits(bits - ((uint32_t)octave << 23));
    const float t = (rest - 1) / (rest + 1), t2 = t * t;
    const float log2 =
        (float)octave
        + t * (2.88539008F + t2 * (0.961796694F + t2 * (0.577078016F + t2 * 0.412198583F)));

    const float wanted = ug_clamp(log2 * exponent, -127, 128);
    const float whole = (wanted + 0x1.8p23F) - 0x1.8p23F;
    const float x = (wanted - whole) * 0.693147181F;
    const float tail = 1.0F / 6 + x * (1.0F / 24 + x * (1.0F / 120 + x * (1.0F / 720)));
    const float power = (1 + x * (1 + x * (0.5F + x * tail)))
                      * ug_float_from_bits((uint32_t)((int32_t)whole + 127) << 23);
    const float at_zero = exponent > 0 ? 0 : INFINITY;
    return base > 0 ? power : base == 0 ? at_zero : NAN;
}
