/* The kernels for any CPU, and the choice between them and those for AVX2. */
#include "field/kernels_body.h"

#if defined(UG_HAS_AVX2) && defined(_MSC_VER)
#include <intrin.h>
#endif

const ug_kernels ug_portable_kernels = {run_step, place_vertices};

const ug_kernels *ug_best_kernels(void)
{
#if !defined(UG_HAS_AVX2)
    return &ug_portable_kernels;
#elif defined(_MSC_VER)
    int basic[4], extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    const bool system_keeps_lanes = (basic[2] >> 27 & 1) && (_xgetbv(0) & 6) == 6;
    return system_keeps_lanes && (extended[1] >> 5 & 1) ? &ug_avx2_kernels : &ug_portable_kernels;
#else
    return __builtin_cpu_supports("avx2") ? &ug_avx2_kernels : &ug_portable_kernels;
#endif
}
