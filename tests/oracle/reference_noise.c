#include "oracle/reference_noise.h"

#include "field/noise.h"

static uint32_t hash_of(uint32_t seed, const double point[3])
{
    return ug_corner_hash(seed ^ (uint32_t)(int64_t)point[0] * UG_PRIME_X
                          ^ (uint32_t)(int64_t)point[1] * UG_PRIME_Y
                          ^ (uint32_t)(int64_t)point[2] * UG_PRIME_Z);
}

static double along_gradient(uint32_t hash, const double off[3])
{
    static const int gradients[16][3] = {{1, 1, 0}, {-1, 1, 0}, {1, -1, 0}, {-1, -1, 0},
                                         {1, 0, 1}, {-1, 0, 1}, {1, 0, -1}, {-1, 0, -1},
                                         {0, 1, 1}, {0, -1, 1}, {0, 1, -1}, {0, -1, -1},
                                         {1, 1, 0}, {0, -1, 1}, {-1, 1, 0}, {0, -1, -1}};
    const int *gradient = gradients[hash >> 28];
    return gradient[0] * off[0] + gradient[1] * off[1] + gradient[2] * off[2];
}

double reference_perlin(uint32_t seed, const double at[3])
{
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
        double point[3], off[3], weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = floor(at[axis]) + (corner >> axis & 1);
            off[axis] = at[axis] - point[axis];
            const double t = 1 - fabs(off[axis]);
            weight *= t * t * t * (t * (6 * t - 15) + 10);
        }
        sum += weight * along_gradient(hash_of(seed, point), off);
    }
    return sum;
}

/* Sums over all eight corners of the skewed cell, of which those of other simplices weigh nothing.
 */
double reference_simplex(uint32_t seed, const double at[3])
{
    const double skew = (at[0] + at[1] + at[2]) / 3;
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
        double point[3], off[3], weight = 0.5;
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = floor(at[axis] + skew) + (corner >> axis & 1);
        }
        for (int axis = 0; axis < 3; axis++) {
            off[axis] = at[axis] - (point[axis] - (point[0] + point[1] + point[2]) / 6);
            weight -= off[axis] * off[axis];
        }
        sum += weight > 0 ? pow(weight, 4) * along_gradient(hash_of(seed, point), off) : 0;
    }
    return 76 * sum;
}

void reference_worley(uint32_t seed, const double at[3], double nearest[2])
{
    nearest[0] = nearest[1] = INFINITY;
    for (int i = 0; i < 125; i++) {
        const int steps[3] = {i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2};
        double cell[3], square = 0;
        for (int axis = 0; axis < 3; axis++) {
            cell[axis] = floor(at[axis]) + steps[axis];
        }
        const uint32_t bits = ug_corner_hash(hash_of(seed, cell));
        for (int axis = 0; axis < 3; axis++) {
            square += pow(cell[axis] + (bits >> (23 - 9 * axis) & 511) / 512.0 - at[axis], 2);
        }
        nearest[1] = fmin(nearest[1], fmax(nearest[0], sqrt(square)));
        nearest[0] = fmin(nearest[0], sqrt(square));
    }
}
