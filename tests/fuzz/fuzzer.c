/* libFuzzer's entry. The environment's UG_FUZZ_TARGET picks the parser. */
#include "fuzz/targets.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *target = getenv("UG_FUZZ_TARGET");
    fuzz_run(target ? target : "rules", (const char *)bytes, size);
    return 0;
}
