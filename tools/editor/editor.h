/* The editor, as the command line starts it. */
#pragma once

#include <undergrowth/runtime.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Returns when its window is closed. `level` is NULL for the sample; `library` is the folder of
 * the shipped scripts. */
bool ed_run(ug_runtime *runtime, const char *level, const char *library, ug_error *error);

#ifdef __cplusplus
}
#endif
