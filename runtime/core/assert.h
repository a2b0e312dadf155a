/* Assertions check the contracts between our own functions, such as an index being in range or a
 * step having run before another. They never check what a user or a host supplies: that gets an
 * error which names the cause.
 *
 * They exist in debug and sanitized builds only, where CMake defines UG_ASSERTIONS. Elsewhere the
 * condition is compiled but never evaluated, so it must have no effect that the program needs. */
#pragma once

#ifdef UG_ASSERTIONS
#undef NDEBUG
#include <assert.h>
#define UG_ASSERT(condition) assert(condition)
#else
#define UG_ASSERT(condition) ((void)sizeof(!(condition)))
#endif
