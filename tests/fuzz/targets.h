/* The parsers that are fuzzed. Each takes any bytes, and must neither crash nor leak. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* `target` names a folder of tests/fuzz/cases/. Returns whether the bytes were accepted, and aborts
 * on a refusal that has no message. */
bool fuzz_run(const char *target, const char *bytes, size_t size);
