/* Works a field out at many places. A place gives the same bits however it is asked for. */
#pragma once

#include "field/kernels.h"

/* For one thread at a time. */
typedef struct ug_sampler {
    ug_field field; /* its brushes may be changed between calls */
    ug_step_runner *run;
    double *at[3]; /* the places */
    float *values;
    uint32_t capacity;
    ug_lanes lanes;
} ug_sampler;

/* In scratch memory, with room for `capacity` places at a time. */
bool ug_sampler_begin(ug_build *build, const ug_field *field, uint32_t capacity,
                      ug_sampler *sampler);

static inline void ug_set_place(ug_sampler *sampler, uint32_t index, ug_point place)
{
    sampler->at[0][index] = place.x;
    sampler->at[1][index] = place.y;
    sampler->at[2][index] = place.z;
}

/* The densities at the first `count` places of `at`. They last until the next call. */
const float *ug_sample_places(ug_sampler *sampler, uint32_t count);

/* Sets the places to a level grid, [z][x], of points that lie whole `unit`s from the origin:
 * `stride` of them apart, from `first` on. Rows are at most UG_MAX_ROW long. */
void ug_sample_grid(ug_sampler *sampler, const int64_t first[2], const uint32_t size[2],
                    int64_t stride, double unit);

/* The densities of that grid at a height. What does not follow the height is not done again. */
const float *ug_sample_layer(ug_sampler *sampler, double height);

/* Fails with the step and the place to blame unless the latest densities are all finite. */
bool ug_samples_check(ug_build *build, const ug_sampler *sampler);
