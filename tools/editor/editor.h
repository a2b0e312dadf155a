/* The editor, as the command line starts it. */
#pragma once

#include <undergrowth/runtime.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Runs the editor until its window is closed. `level` is the path to open, or NULL for the sample
 * level. `library` is the folder of the shipped scripts. Returns false if it cannot start. */
bool ed_run(ug_runtime *runtime, const char *level, const char *library, ug_error *error);

#ifdef __cplusplus
}
#endif
