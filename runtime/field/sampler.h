/* Evaluates a field at many positions at once. A position gives the same bits however it is asked
 * for. */
#pragma once

#include "field/kernels.h"

/* A sampler serves one thread at a time. */
typedef struct ug_sampler {
    ug_field field; /* its brushes may be changed between calls */
    ug_step_runner *run;
    double *at[3]; /* the places */
    float *values;
    uint32_t capacity;
    ug_lanes lanes;
} ug_sampler;

/* Starts a sampler in scratch memory, with room for `capacity` positions at a time. */
bool ug_sampler_begin(ug_build *build, const ug_field *field, uint32_t capacity,
                      ug_sampler *sampler);

/* Sets one of the positions for ug_sample_places, in metres. */
static inline void ug_set_place(ug_sampler *sampler, uint32_t index, ug_point place)
{
    sampler->at[0][index] = place.x;
    sampler->at[1][index] = place.y;
    sampler->at[2][index] = place.z;
}

/* Returns the densities at the first `count` positions. They last until the next call. */
const float *ug_sample_places(ug_sampler *sampler, uint32_t count);

/* Sets the positions to a horizontal grid, [z][x], for ug_sample_layer. Point i along an axis lies
 * at (first + i * stride) * unit metres, so grids of different strides agree exactly where they
 * meet. Rows are at most UG_MAX_ROW long. */
void ug_sample_grid(ug_sampler *sampler, const int64_t first[2], const uint32_t size[2],
                    int64_t stride, double unit);

/* Returns the densities of that grid at a height. Steps that do not depend on the height are not
 * evaluated again. */
const float *ug_sample_layer(ug_sampler *sampler, double height);

/* Fails, naming the node and the position to blame, unless the latest densities are all finite. */
bool ug_samples_check(ug_build *build, const ug_sampler *sampler);
