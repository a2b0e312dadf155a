/* The one file that is compiled for AVX2. */
#ifdef _MSC_VER
#pragma fp_contract(off)
#endif

#include "field/kernels_body.h"

const ug_kernels ug_avx2_kernels = {run_step, place_vertices};
