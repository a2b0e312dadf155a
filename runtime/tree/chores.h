/* Small loops that wait to be run as one, so that threads can share them evenly. */
#pragma once

#include "build.h"

typedef struct ug_chore {
    ug_loop_body *body;
    void *context;
    uint32_t index;
} ug_chore;

typedef UG_ARRAY(ug_chore) ug_chores;

/* Keeps a copy of the `size` bytes at `context`. */
bool ug_chores_add(ug_build *build, ug_chores *chores, uint32_t count, ug_loop_body *body,
                   const void *context, size_t size);

/* Starts them in the order in which they were added, and leaves the list empty. */
bool ug_chores_run(ug_build *build, ug_chores *chores, bool in_parallel);
