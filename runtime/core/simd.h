/* Four floats at a time. Each lane takes the same steps as the function of the same name in vec.h
 * or scalar.h, and so gives the same bits, with SSE2 or without. */
#pragma once

#include "core/compiler.h"
#include "core/vec.h"

#include <string.h>

#define UG_LANES 4

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>

typedef __m128 ug_x4;

#define UG_LANEWISE(name, instruction, plainly) \
    static inline ug_x4 name(ug_x4 a, ug_x4 b) \
    { \
        return instruction(a, b); \
    }

static inline ug_x4 ug_x4_of(float a, float b, float c, float d)
{
    return _mm_setr_ps(a, b, c, d);
}

static inline ug_x4 ug_x4_sqrt(ug_x4 a)
{
    return _mm_sqrt_ps(a);
}

/* Takes each lane from `yes` where the mask is set, and else from `no`. The mask comes from
 * ug_x4_less. */
static inline ug_x4 ug_x4_select(ug_x4 mask, ug_x4 yes, ug_x4 no)
{
    return _mm_or_ps(_mm_and_ps(mask, yes), _mm_andnot_ps(mask, no));
}

/* Returns one bit for each lane of a mask. */
static inline unsigned ug_x4_bits(ug_x4 mask)
{
    return (unsigned)_mm_movemask_ps(mask);
}

static inline void ug_x4_transpose(ug_x4 rows[UG_LANES])
{
    _MM_TRANSPOSE4_PS(rows[0], rows[1], rows[2], rows[3]);
}
#else

typedef struct ug_x4 {
    float at[UG_LANES];
} ug_x4;

#define UG_LANEWISE(name, instruction, plainly) \
    static inline ug_x4 name(ug_x4 first, ug_x4 second) \
    { \
        for (int i = 0; i < UG_LANES; i++) { \
            const float a = first.at[i], b = second.at[i]; \
            first.at[i] = (plainly); \
        } \
        return first; \
    }

static inline ug_x4 ug_x4_of(float a, float b, float c, float d)
{
    return (ug_x4){{a, b, c, d}};
}

static inline ug_x4 ug_x4_sqrt(ug_x4 a)
{
    return ug_x4_of(sqrtf(a.at[0]), sqrtf(a.at[1]), sqrtf(a.at[2]), sqrtf(a.at[3]));
}

static inline ug_x4 ug_x4_select(ug_x4 mask, ug_x4 yes, ug_x4 no)
{
    for (int i = 0; i < UG_LANES; i++) {
        no.at[i] = mask.at[i] != 0 ? yes.at[i] : no.at[i];
    }
    return no;
}

static inline unsigned ug_x4_bits(ug_x4 mask)
{
    unsigned bits = 0;
    for (int i = 0; i < UG_LANES; i++) {
        bits |= (unsigned)(mask.at[i] != 0) << i;
    }
    return bits;
}

static inline void ug_x4_transpose(ug_x4 rows[UG_LANES])
{
    const ug_x4 a = rows[0], b = rows[1], c = rows[2], d = rows[3];
    for (int i = 0; i < UG_LANES; i++) {
        rows[i] = ug_x4_of(a.at[i], b.at[i], c.at[i], d.at[i]);
    }
}
#endif

UG_LANEWISE(ug_x4_add, _mm_add_ps, a + b)
UG_LANEWISE(ug_x4_sub, _mm_sub_ps, a - b)
UG_LANEWISE(ug_x4_mul, _mm_mul_ps, (a) * (b))
UG_LANEWISE(ug_x4_div, _mm_div_ps, a / b)
UG_LANEWISE(ug_x4_min, _mm_min_ps, ug_min(a, b))
UG_LANEWISE(ug_x4_max, _mm_max_ps, ug_max(a, b))
UG_LANEWISE(ug_x4_less, _mm_cmplt_ps, (float)(a < b))

static inline ug_x4 ug_x4_all(float value)
{
    return ug_x4_of(value, value, value, value);
}

static inline ug_x4 ug_x4_times(ug_x4 a, float factor)
{
    return ug_x4_mul(a, ug_x4_all(factor));
}

/* Returns the absolute values. Unlike fabsf, it may give -0. */
static inline ug_x4 ug_x4_abs(ug_x4 a)
{
    return ug_x4_max(a, ug_x4_times(a, -1));
}

static inline ug_x4 ug_x4_clamp(ug_x4 value, float low, float high)
{
    return ug_x4_min(ug_x4_max(value, ug_x4_all(low)), ug_x4_all(high));
}

/* The memory that these load and store need not be aligned. */
static inline ug_x4 ug_x4_load(const void *four_floats)
{
    ug_x4 lanes;
    memcpy(&lanes, four_floats, sizeof lanes);
    return lanes;
}

static inline void ug_x4_store(void *four_floats, ug_x4 lanes)
{
    memcpy(four_floats, &lanes, sizeof lanes);
}

static inline float ug_x4_lane(const ug_x4 *lanes, int lane)
{
    float value;
    memcpy(&value, (const char *)lanes + (size_t)lane * sizeof value, sizeof value);
    return value;
}

/* Four vectors, as a structure of arrays. */
typedef struct ug_v3x4 {
    ug_x4 x, y, z;
} ug_v3x4;

/* Gathers one field from each of four structs, given an array of pointers to them. A vector must
 * be followed by another field, for it is read with the four bytes after it. */
#define UG_X4_GATHER(from, field) \
    ug_x4_of((from)[0]->field, (from)[1]->field, (from)[2]->field, (from)[3]->field)
#define UG_V3X4_GATHER(from, field) \
    ug_v3x4_load(&(from)[0]->field, &(from)[1]->field, &(from)[2]->field, &(from)[3]->field)

UG_FORCE_INLINE ug_v3x4 ug_v3x4_load(const void *a, const void *b, const void *c, const void *d)
{
    ug_x4 rows[UG_LANES] = {ug_x4_load(a), ug_x4_load(b), ug_x4_load(c), ug_x4_load(d)};
    ug_x4_transpose(rows);
    return (ug_v3x4){rows[0], rows[1], rows[2]};
}

/* Gives each lane's vector a row of its own: x, y, z and `w`. */
UG_FORCE_INLINE void ug_v3x4_rows(ug_v3x4 v, float w, ug_x4 rows[UG_LANES])
{
    rows[0] = v.x;
    rows[1] = v.y;
    rows[2] = v.z;
    rows[3] = ug_x4_all(w);
    ug_x4_transpose(rows);
}

static inline void ug_store_row(ug_vec3 *to, const ug_x4 *row)
{
    memcpy(to, row, sizeof *to);
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_all(ug_vec3 v)
{
    return (ug_v3x4){ug_x4_all(v.x), ug_x4_all(v.y), ug_x4_all(v.z)};
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_select(ug_x4 mask, ug_v3x4 yes, ug_v3x4 no)
{
    return (ug_v3x4){ug_x4_select(mask, yes.x, no.x), ug_x4_select(mask, yes.y, no.y),
                     ug_x4_select(mask, yes.z, no.z)};
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_add(ug_v3x4 a, ug_v3x4 b)
{
    return (ug_v3x4){ug_x4_add(a.x, b.x), ug_x4_add(a.y, b.y), ug_x4_add(a.z, b.z)};
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_sub(ug_v3x4 a, ug_v3x4 b)
{
    return (ug_v3x4){ug_x4_sub(a.x, b.x), ug_x4_sub(a.y, b.y), ug_x4_sub(a.z, b.z)};
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_mul(ug_v3x4 a, ug_v3x4 b)
{
    return (ug_v3x4){ug_x4_mul(a.x, b.x), ug_x4_mul(a.y, b.y), ug_x4_mul(a.z, b.z)};
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_scale(ug_v3x4 v, ug_x4 factor)
{
    return ug_v3x4_mul(v, (ug_v3x4){factor, factor, factor});
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_move(ug_v3x4 from, ug_v3x4 direction, ug_x4 distance)
{
    return ug_v3x4_add(from, ug_v3x4_scale(direction, distance));
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_lerp(ug_v3x4 from, ug_v3x4 to, float t)
{
    return ug_v3x4_move(from, ug_v3x4_sub(to, from), ug_x4_all(t));
}

UG_FORCE_INLINE ug_x4 ug_v3x4_dot(ug_v3x4 a, ug_v3x4 b)
{
    ug_v3x4 parts = ug_v3x4_mul(a, b);
    return ug_x4_add(ug_x4_add(parts.x, parts.y), parts.z);
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_cross(ug_v3x4 a, ug_v3x4 b)
{
    return ug_v3x4_sub(ug_v3x4_mul((ug_v3x4){a.y, a.z, a.x}, (ug_v3x4){b.z, b.x, b.y}),
                       ug_v3x4_mul((ug_v3x4){a.z, a.x, a.y}, (ug_v3x4){b.y, b.z, b.x}));
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_reject(ug_v3x4 v, ug_v3x4 axis)
{
    return ug_v3x4_sub(v, ug_v3x4_scale(axis, ug_v3x4_dot(v, axis)));
}

/* Normalises the lanes whose squared length is above `least`, and returns their mask. The other
 * lanes are left with meaningless values. */
UG_FORCE_INLINE ug_x4 ug_v3x4_try_normalize(ug_v3x4 *v, float least)
{
    ug_x4 square = ug_v3x4_dot(*v, *v);
    *v = ug_v3x4_scale(*v, ug_x4_div(ug_x4_all(1), ug_x4_sqrt(square)));
    return ug_x4_less(ug_x4_all(least), square);
}

static inline bool ug_x4_every(ug_x4 mask)
{
    return ug_x4_bits(mask) == (1U << UG_LANES) - 1;
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_normalize_or(ug_v3x4 v, ug_v3x4 fallback)
{
    ug_x4 done = ug_v3x4_try_normalize(&v, 1e-30F);
    return ug_x4_every(done) ? v : ug_v3x4_select(done, v, fallback);
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_normalize(ug_v3x4 v)
{
    return ug_v3x4_normalize_or(v, ug_v3x4_all(ug_v3(0, 1, 0)));
}

UG_FORCE_INLINE ug_v3x4 ug_v3x4_perpendicular(ug_v3x4 axis)
{
    ug_x4 off_x = ug_x4_less(ug_x4_abs(axis.x), ug_x4_all(0.9F));
    ug_v3x4 any = ug_v3x4_select(off_x, ug_v3x4_all(ug_v3(1, 0, 0)), ug_v3x4_all(ug_v3(0, 0, 1)));
    return ug_v3x4_normalize(ug_v3x4_reject(any, axis));
}

/* Returns the direction of `v` where its squared length is above `least`, and elsewhere a
 * direction at right angles to `axis`. */
UG_FORCE_INLINE ug_v3x4 ug_v3x4_normalize_across(ug_v3x4 v, float least, ug_v3x4 axis)
{
    ug_x4 done = ug_v3x4_try_normalize(&v, least);
    return ug_x4_every(done) ? v : ug_v3x4_select(done, v, ug_v3x4_perpendicular(axis));
}
