/* Builds as orders: one for each set of inputs, shared by all actors that have those, run in the
 * background by priority, and kept as a cache once nobody uses them. All calls here are for the
 * world's thread. */
#pragma once

#include "actor/watch.h"

#include <undergrowth/plugin.h>

typedef enum ug_queued_build_state {
    UG_BUILD_WAITING,
    UG_BUILD_RUNNING,
    UG_BUILD_DONE
} ug_queued_build_state;

typedef struct ug_queued_build {
    struct ug_build_queue *owner;
    uint64_t key;
    ug_request request; /* its strings follow this struct */

    /* The world's thread alone touches these. */
    uint32_t users;
    bool is_listed; /* in the table, so that equal inputs find it */
    struct ug_queued_build *same_bucket;
    struct ug_queued_build *older, *newer; /* among the unused */

    /* The mutex guards these until the order is done. */
    struct ug_queued_build *next; /* in the queue or the trash */
    float priority;
    const char *stage;
    float progress;

    ug_atomic state; /* ug_queued_build_state */
    ug_atomic is_cancelled;
    /* Whoever runs it writes these, and others read them once it is done. */
    const ug_result *result;
    ug_error error;
    ug_reading *readings;
    ug_progress_fn *report; /* when the world's thread runs it */
    void *report_user;
} ug_queued_build;

/* A task on the job system that works until nothing is left to do. */
typedef struct ug_build_worker {
    struct ug_build_queue *owner;
    void *handle;
    bool is_started;
    bool has_ended; /* guarded by the mutex */
} ug_build_worker;

#define UG_MAX_BUILD_WORKERS 32
#define UG_BUILD_QUEUE_BUCKETS 4096

typedef struct ug_build_queue {
    ug_runtime *runtime;
    ug_arena *arena;
    ug_job_system jobs;
    struct ug_pool *pool; /* NULL on the host's job system */
    uint32_t runner_count, build_threads;
    bool describes;
    ug_build_worker runners[UG_MAX_BUILD_WORKERS];

    ug_queued_build **buckets;
    ug_queued_build *oldest, *newest; /* unused */
    uint64_t unused_bytes, cache_bytes;
    ug_watch watch;
    double reload_seconds, next_look;

    ug_mutex mutex;
    ug_condition order_ended;
    ug_queued_build *queue,
        *trash; /* freeing a large result takes milliseconds, so runners do that too */
    bool must_look;
} ug_build_queue;

/* Ending follows every beginning, once no order has a user. It waits for cancelled builds. */
bool ug_build_queue_begin(ug_build_queue *orders, ug_runtime *runtime, ug_arena *arena,
                          const ug_world_options *options);
void ug_build_queue_end(ug_build_queue *orders);

/* Finds or queues the order for an actor's inputs, and counts a user. NULL when memory runs out. */
ug_queued_build *ug_build_queue_acquire(ug_build_queue *orders, const ug_actor_info *inputs);

/* Without users, an unfinished order is cancelled and a finished one is cached. NULL is fine. */
void ug_build_queue_release(ug_build_queue *orders, ug_queued_build *order);

/* Takes the orders whose files have changed out of the table. False if no file has changed. */
bool ug_build_queue_forget_outdated(ug_build_queue *orders);

/* ---- runners.c ---- */

/* An order that several actors share keeps the highest of their priorities. */
void ug_build_queue_set_priority(ug_build_queue *orders, ug_queued_build *order, float priority);

/* Starts runners for what there is to do, including a look at the files when that is due. */
void ug_build_queue_dispatch(ug_build_queue *orders);

/* Runs the order on this thread, or waits for the runner that has it. */
void ug_build_queue_complete(ug_build_queue *orders, ug_queued_build *order,
                             ug_progress_fn *progress, void *user);

void ug_build_queue_join_workers(ug_build_queue *orders);
void ug_build_queue_empty_trash(ug_build_queue *orders);

/* With the mutex held. */
void ug_build_queue_remove(ug_build_queue *orders, const ug_queued_build *order);

static inline bool ug_queued_build_is_done(const ug_queued_build *order)
{
    return ug_atomic_load(&order->state) == UG_BUILD_DONE;
}
