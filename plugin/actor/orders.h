/* Builds as orders: one for each set of inputs, shared by all actors that have those, run in the
 * background by priority, and kept as a cache once nobody uses them. All calls here are for the
 * world's thread. */
#pragma once

#include "watch.h"

#include <undergrowth/plugin.h>

typedef enum ug_order_state { UG_ORDER_QUEUED, UG_ORDER_RUNNING, UG_ORDER_DONE } ug_order_state;

typedef struct ug_order {
    struct ug_orders *owner;
    uint64_t key;
    ug_request request; /* its strings follow this struct */

    /* The world's thread alone touches these. */
    uint32_t users;
    bool is_listed; /* in the table, so that equal inputs find it */
    struct ug_order *same_bucket;
    struct ug_order *older, *newer; /* among the unused */

    /* The mutex guards these until the order is done. */
    struct ug_order *next; /* in the queue or the trash */
    float priority;
    const char *stage;
    float progress;

    ug_atomic state; /* ug_order_state */
    ug_atomic is_cancelled;
    /* Whoever runs it writes these, and others read them once it is done. */
    const ug_result *result;
    ug_error error;
    ug_reading *readings;
    ug_progress_fn *report; /* when the world's thread runs it */
    void *report_user;
} ug_order;

/* A task on the job system that works until nothing is left to do. */
typedef struct ug_runner {
    struct ug_orders *owner;
    void *handle;
    bool is_started;
    bool has_ended; /* guarded by the mutex */
} ug_runner;

#define UG_MAX_RUNNERS 32
#define UG_ORDER_BUCKETS 4096

typedef struct ug_orders {
    ug_runtime *runtime;
    ug_arena *arena;
    ug_job_system jobs;
    struct ug_pool *pool; /* NULL on the host's job system */
    uint32_t runner_count, build_threads;
    bool describes;
    ug_runner runners[UG_MAX_RUNNERS];

    ug_order **buckets;
    ug_order *oldest, *newest; /* unused */
    uint64_t unused_bytes, cache_bytes;
    ug_watch watch;
    double reload_seconds, next_look;

    ug_mutex mutex;
    ug_condition order_ended;
    ug_order *queue, *trash; /* freeing a large result takes milliseconds, so runners do that too */
    bool must_look;
} ug_orders;

/* Ending follows every beginning, once no order has a user. It waits for cancelled builds. */
bool ug_orders_begin(ug_orders *orders, ug_runtime *runtime, ug_arena *arena,
                     const ug_world_options *options);
void ug_orders_end(ug_orders *orders);

/* Finds or queues the order for an actor's inputs, and counts a user. NULL when memory runs out. */
ug_order *ug_orders_take(ug_orders *orders, const ug_actor_info *inputs);

/* Without users, an unfinished order is cancelled and a finished one is cached. NULL is fine. */
void ug_orders_drop(ug_orders *orders, ug_order *order);

/* Takes the orders whose files have changed out of the table. False if no file has changed. */
bool ug_orders_forget_outdated(ug_orders *orders);

/* ---- runners.c ---- */

/* An order that several actors share keeps the highest of their priorities. */
void ug_orders_rank(ug_orders *orders, ug_order *order, float priority);

/* Starts runners for what there is to do, including a look at the files when that is due. */
void ug_orders_dispatch(ug_orders *orders);

/* Runs the order on this thread, or waits for the runner that has it. */
void ug_orders_complete(ug_orders *orders, ug_order *order, ug_progress_fn *progress, void *user);

void ug_orders_join_runners(ug_orders *orders);
void ug_orders_empty_trash(ug_orders *orders);

/* With the mutex held. */
void ug_orders_unqueue(ug_orders *orders, const ug_order *order);

static inline bool ug_order_is_done(const ug_order *order)
{
    return ug_atomic_load(&order->state) == UG_ORDER_DONE;
}
