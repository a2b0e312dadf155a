/* The one file that is compiled for AVX2. */
#ifdef _MSC_VER
#pragma fp_contract(off)
#endif

#include "lanes_body.h"

const ug_lane_loops ug_avx2_lanes = {run_step, place_vertices};
