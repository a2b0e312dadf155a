/* Small loops that wait to be run as one, so that threads can share them evenly. */
#pragma once

#include "core/build.h"

typedef struct ug_batched_task {
    ug_loop_body *body;
    void *context;
    uint32_t index;
} ug_batched_task;

typedef UG_ARRAY(ug_batched_task) ug_task_batch;

/* Adds a loop of `count` indices. The batch keeps a copy of the `size` bytes at `context`. */
bool ug_task_batch_add(ug_build *build, ug_task_batch *tasks, uint32_t count, ug_loop_body *body,
                       const void *context, size_t size);

/* Runs all the loops, starting them in the order in which they were added, and empties the
 * batch. */
bool ug_task_batch_run(ug_build *build, ug_task_batch *tasks, bool in_parallel);
