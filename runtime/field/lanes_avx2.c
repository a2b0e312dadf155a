/* The one file that is compiled for AVX2. */
#ifdef _MSC_VER
#pragma fp_contract(off)
#endif

#include "lanes_body.h"

void ug_run_step_with_avx2(const ug_step *step, const ug_lanes *lanes, float *restrict out)
{
    run_step(step, lanes, out);
}
