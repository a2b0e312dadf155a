/* The loops that run in vector lanes. kernels_body.h is compiled twice, for any CPU and for AVX2.
 * Both do the same sums in the same order, and so give the same bits. */
#pragma once

#include "field/dual_vertex.h"
#include "field/program.h"

#define UG_MAX_ROW 64

typedef struct ug_lanes {
    const double *at[3];
    uint32_t count;
    uint32_t row;  /* if not 0, the places are a level grid with rows of this length along X */
    float *values; /* those of step i start at i * stride */
    size_t stride;
} ug_lanes;

typedef void ug_step_runner(const ug_step *step, const ug_lanes *lanes, float *restrict out);

typedef struct ug_kernels {
    ug_step_runner *run_step;
    ug_dual_placer *place_vertices;
} ug_kernels;

extern const ug_kernels ug_portable_kernels, ug_avx2_kernels;

/* The fastest that this CPU has. */
const ug_kernels *ug_best_kernels(void);
