/* Kernels are the loops that run in SIMD lanes. kernels_body.h is compiled twice, for any CPU and
 * for AVX2. Both do the same sums in the same order, and so give the same bits. */
#pragma once

#include "field/dual_vertex.h"
#include "field/program.h"

#define UG_MAX_ROW 64

/* Holds the positions at which a field is evaluated, one array for each axis, and every step's
 * values there. */
typedef struct ug_lanes {
    const double *at[3];
    uint32_t count;
    /* If this is not 0, the positions form a horizontal grid with rows of this length along X. */
    uint32_t row;
    float *values; /* those of step i start at i * stride */
    size_t stride;
} ug_lanes;

/* Evaluates one step at every position, into `out`. The step's inputs must have been evaluated. */
typedef void ug_step_runner(const ug_step *step, const ug_lanes *lanes, float *restrict out);

typedef struct ug_kernels {
    ug_step_runner *run_step;
    ug_dual_placer *place_vertices;
} ug_kernels;

extern const ug_kernels ug_portable_kernels, ug_avx2_kernels;

/* Returns the fastest kernels that this CPU can run. */
const ug_kernels *ug_best_kernels(void);
