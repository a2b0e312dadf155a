/* Runs one step of a field at many places. lanes_body.h is compiled twice, for any CPU and for
 * AVX2. Both do the same sums in the same order, and so give the same bits. */
#pragma once

#include "program.h"

#define UG_MAX_ROW 64

typedef struct ug_lanes {
    const double *at[3];
    uint32_t count;
    uint32_t row;  /* if not 0, the places are a level grid with rows of this length along X */
    float *values; /* those of step i start at i * stride */
    size_t stride;
} ug_lanes;

typedef void ug_step_runner(const ug_step *step, const ug_lanes *lanes, float *restrict out);

ug_step_runner ug_run_step_portably, ug_run_step_with_avx2;

/* The fastest that this CPU has. */
ug_step_runner *ug_best_step_runner(void);
