#include "core/task_batch.h"

#include <string.h>

bool ug_task_batch_add(ug_build *build, ug_task_batch *tasks, uint32_t count, ug_loop_body *body,
                       const void *context, size_t size)
{
    void *copy = UG_SCRATCH(build, char, size);
    if (!copy || !UG_RESERVE(build, tasks, count)) {
        return false;
    }
    memcpy(copy, context, size);
    for (uint32_t i = 0; i < count; i++) {
        tasks->items[tasks->count++] = (ug_batched_task){body, copy, i};
    }
    return true;
}

static void run_chore(void *context, uint32_t index, uint32_t worker)
{
    const ug_batched_task *chore = (const ug_batched_task *)context + index;
    chore->body(chore->context, chore->index, worker);
}

bool ug_task_batch_run(ug_build *build, ug_task_batch *tasks, bool in_parallel)
{
    const uint32_t count = (uint32_t)tasks->count;
    tasks->count = 0;
    if (in_parallel) {
        return ug_parallel_for(build, count, run_chore, tasks->items);
    }
    for (uint32_t i = 0; i < count; i++) {
        run_chore(tasks->items, i, 0);
    }
    return !ug_failed(build);
}
