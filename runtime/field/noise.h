/* Perlin, simplex and Worley noise at one position, from -1 to 1 or nearly. Nothing here branches
 * or reads a table, so that compilers can vectorise the loops around it.
 *
 * After Perlin, Improving Noise, 2002, and Noise Hardware, 2001; and Worley, A Cellular Texture
 * Basis Function, 1996. */
#pragma once

#include "core/compiler.h"
#include "core/scalar.h"

#include <string.h>

/* Adding this to a double below 2^51 rounds it, and leaves the whole number in its lowest bits. */
#define UG_ROUNDER 0x1.8p52

/* Lattice coordinates are multiplied by these large odd numbers before they are hashed together. */
#define UG_PRIME_X 0x8da6b343U
#define UG_PRIME_Y 0xd8163841U
#define UG_PRIME_Z 0xcb1ab31fU

/* Holds a coordinate as its lattice cell, times the axis's prime, and the fraction from 0 to 1
 * within it. It is split while still a double, so that noise is as fine far from the origin as near
 * it. */
typedef struct ug_lattice {
    uint32_t cell;
    float part;
} ug_lattice;

UG_FORCE_INLINE ug_lattice ug_lattice_of(double at, uint32_t prime)
{
    const double rounded = (at - 0.5) + UG_ROUNDER;
    uint64_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    return (ug_lattice){(uint32_t)bits * prime, (float)(at - (rounded - UG_ROUNDER))};
}

/* Hashes a lattice point. Only the highest bits are well mixed. */
UG_FORCE_INLINE uint32_t ug_corner_hash(uint32_t cells)
{
    return (cells ^ cells >> 15) * 0x2c1b3c6dU;
}

typedef struct ug_gradient {
    float x, y, z;
} ug_gradient;

/* Returns a lattice point's gradient: one of the twelve directions to a cube's edges, four of them
 * twice. Each constant is a table of sixteen signed entries of two bits. */
UG_FORCE_INLINE ug_gradient ug_gradient_at(uint32_t cells)
{
    const uint32_t shift = ug_corner_hash(cells) >> 27 & 30;
    return (ug_gradient){(float)((int32_t)(0x7777004cU << shift) >> 30),
                         (float)((int32_t)(0x5f007777U << shift) >> 30),
                         (float)((int32_t)(0x005f5f13U << shift) >> 30)};
}

/* This is Perlin's quintic, whose first two derivatives are 0 at both ends. */
UG_FORCE_INLINE float ug_fade(float t)
{
    return t * t * t * (t * (t * 6 - 15) + 10);
}

/* Perlin noise is blended along Y, then X, then Z. What is left before the last blend is a linear
 * function of Z on each side of the cell, which all the rows of a grid in that cell can share. */
typedef struct ug_perlin_side {
    float value, slope;
} ug_perlin_side;

/* Blends the two corners of a vertical edge of the lattice cell, for a point `across` from it along
 * X. */
UG_FORCE_INLINE ug_perlin_side ug_perlin_edge(uint32_t cells, float across, ug_lattice y)
{
    const ug_gradient low = ug_gradient_at(cells ^ y.cell);
    const ug_gradient high = ug_gradient_at(cells ^ (y.cell + UG_PRIME_Y));
    const float t = ug_fade(y.part);
    return (ug_perlin_side){
        ug_mix(low.x * across + low.y * y.part, high.x * across + high.y * (y.part - 1), t),
        ug_mix(low.z, high.z, t)};
}

UG_FORCE_INLINE ug_perlin_side ug_perlin_side_at(uint32_t seed, ug_lattice x, ug_lattice y,
                                                 uint32_t z_cell)
{
    const ug_perlin_side left = ug_perlin_edge(seed ^ z_cell ^ x.cell, x.part, y);
    const ug_perlin_side right =
        ug_perlin_edge(seed ^ z_cell ^ (x.cell + UG_PRIME_X), x.part - 1, y);
    const float t = ug_fade(x.part);
    return (ug_perlin_side){ug_mix(left.value, right.value, t), ug_mix(left.slope, right.slope, t)};
}

UG_FORCE_INLINE float ug_perlin_between(ug_perlin_side back, ug_perlin_side front, float z)
{
    return ug_mix(back.value + back.slope * z, front.value + front.slope * (z - 1), ug_fade(z));
}

UG_FORCE_INLINE float ug_perlin(uint32_t seed, ug_lattice x, ug_lattice y, ug_lattice z)
{
    return ug_perlin_between(ug_perlin_side_at(seed, x, y, z.cell),
                             ug_perlin_side_at(seed, x, y, z.cell + UG_PRIME_Z), z.part);
}

/* Returns the contribution of the corner at i, j and k, each 0 or 1, in the skewed lattice cell. */
UG_FORCE_INLINE float ug_simplex_corner(uint32_t seed, ug_lattice x, ug_lattice y, ug_lattice z,
                                        int32_t i, int32_t j, int32_t k)
{
    const ug_gradient gradient = ug_gradient_at(seed ^ (x.cell + (UG_PRIME_X & (uint32_t)-i))
                                                ^ (y.cell + (UG_PRIME_Y & (uint32_t)-j))
                                                ^ (z.cell + (UG_PRIME_Z & (uint32_t)-k)));
    const float u = x.part - (float)i, v = y.part - (float)j, w = z.part - (float)k;
    const float unskew = (u + v + w) * (1.0F / 6);
    const float dx = u - unskew, dy = v - unskew, dz = w - unskew;
    const float weight = ug_max(0.5F - (dx * dx + dy * dy + dz * dz), 0);
    return (weight * weight) * (weight * weight)
         * (gradient.x * dx + gradient.y * dy + gradient.z * dz);
}

/* Returns simplex noise. The coordinates must be skewed: each has had a third of their sum added.
 * The order of their fractions picks the tetrahedron, and the factor scales the sum to about 1. */
UG_FORCE_INLINE float ug_simplex(uint32_t seed, ug_lattice x, ug_lattice y, ug_lattice z)
{
    const int32_t xy = x.part >= y.part, yz = y.part >= z.part, xz = x.part >= z.part;
    const int32_t yx = 1 - xy, zy = 1 - yz, zx = 1 - xz;
    return 76
         * (ug_simplex_corner(seed, x, y, z, 0, 0, 0)
            + ug_simplex_corner(seed, x, y, z, xy & xz, yx & yz, zx & zy)
            + ug_simplex_corner(seed, x, y, z, xy | xz, yx | yz, zx | zy)
            + ug_simplex_corner(seed, x, y, z, 1, 1, 1));
}

/* Returns the squared distance to the feature point of the lattice cell that is offset by i, j and
 * k. */
UG_FORCE_INLINE float ug_worley_distance(uint32_t seed, ug_lattice x, ug_lattice y, ug_lattice z,
                                         int32_t i, int32_t j, int32_t k)
{
    const uint32_t bits = ug_corner_hash(ug_corner_hash(seed ^ (x.cell + UG_PRIME_X * (uint32_t)i)
                                                        ^ (y.cell + UG_PRIME_Y * (uint32_t)j)
                                                        ^ (z.cell + UG_PRIME_Z * (uint32_t)k)));
    const float dx = (float)(int32_t)(bits >> 23) * 0x1p-9F + ((float)i - x.part);
    const float dy = (float)(int32_t)(bits >> 14 & 511) * 0x1p-9F + ((float)j - y.part);
    const float dz = (float)(int32_t)(bits >> 5 & 511) * 0x1p-9F + ((float)k - z.part);
    return dx * dx + dy * dy + dz * dz;
}
