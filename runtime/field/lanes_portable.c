#include "lanes_body.h"

#if defined(UG_HAS_AVX2) && defined(_MSC_VER)
#include <intrin.h>
#endif

void ug_run_step_portably(const ug_step *step, const ug_lanes *lanes, float *restrict out)
{
    run_step(step, lanes, out);
}

ug_step_runner *ug_best_step_runner(void)
{
#if !defined(UG_HAS_AVX2)
    return ug_run_step_portably;
#elif defined(_MSC_VER)
    int basic[4], extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    const bool system_keeps_lanes = (basic[2] >> 27 & 1) && (_xgetbv(0) & 6) == 6;
    return system_keeps_lanes && (extended[1] >> 5 & 1) ? ug_run_step_with_avx2
                                                        : ug_run_step_portably;
#else
    return __builtin_cpu_supports("avx2") ? ug_run_step_with_avx2 : ug_run_step_portably;
#endif
}
