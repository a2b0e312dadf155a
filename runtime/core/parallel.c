/* The parallel loop. Each worker takes the next index from a shared counter until none is left. */
#include "core/build.h"

typedef struct loop {
    ug_build *build;
    ug_loop_body *body;
    void *context;
    uint32_t count;
    ug_atomic next_index;
} loop;

typedef struct worker {
    loop *shared;
    uint32_t number;
    void *handle;
} worker;

static void take_indices(void *context)
{
    const worker *self = context;
    loop *shared = self->shared;
    while (!ug_failed(shared->build)) {
        int64_t index = ug_atomic_add(&shared->next_index, 1);
        if (index >= shared->count) {
            return;
        }
        shared->body(shared->context, (uint32_t)index, self->number);
        if (self->number == 0) {
            ug_progress(shared->build, (float)(index + 1) / (float)shared->count);
        }
    }
}

bool ug_parallel_for(ug_build *build, uint32_t count, ug_loop_body *body, void *context)
{
    UG_ASSERT(build->worker_count >= 1 && build->worker_count <= UG_MAX_THREADS);
    const ug_job_system *jobs = &build->runtime->options.jobs;
    loop shared = {.build = build, .body = body, .context = context, .count = count};
    uint32_t worker_count = UG_MIN(build->worker_count, count);

    worker workers[UG_MAX_THREADS];
    for (uint32_t i = 1; i < worker_count; i++) {
        workers[i] = (worker){.shared = &shared, .number = i};
        workers[i].handle = jobs->enqueue(jobs->user, take_indices, &workers[i]);
    }
    workers[0] = (worker){.shared = &shared};
    take_indices(&workers[0]);
    for (uint32_t i = 1; i < worker_count; i++) {
        if (workers[i].handle) {
            jobs->finish(jobs->user, workers[i].handle);
        }
    }
    return !ug_failed(build);
}
