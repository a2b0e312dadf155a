/* One queue of jobs under one mutex. Whoever waits for a job that has not started runs it. */
#include "core/pool.h"

typedef enum job_state { JOB_QUEUED, JOB_RUNNING, JOB_DONE } job_state;

typedef struct job {
    struct job *next;
    ug_task *task;
    void *context;
    job_state state;
} job;

struct ug_pool {
    ug_arena *arena;
    ug_mutex mutex;
    ug_condition work_came, job_ended;
    job *queue;
    ug_atomic changes; /* This rises whenever a job comes or ends. */
    bool closing, in_background;
    uint32_t started, thread_count;
    ug_thread threads[];
};

/* Returns the link of the queue that points at `wanted`. With NULL, that is the queue's end. */
static job **find_link(ug_pool *pool, const job *wanted)
{
    job **link = &pool->queue;
    while (*link != wanted) {
        link = &(*link)->next;
    }
    return link;
}

/* The next two functions are entered and left with the mutex held. */

/* Waits until a job comes or ends. Waking a thread takes longer than many of a tree's loops do,
 * so it spins for a moment before it sleeps. */
static void await_change(ug_pool *pool, ug_condition *condition)
{
    const double spin_seconds = 300e-6;
    int64_t seen = ug_atomic_load(&pool->changes);
    ug_mutex_unlock(&pool->mutex);
    for (double end = ug_seconds() + spin_seconds;
         ug_atomic_load(&pool->changes) == seen && ug_seconds() < end;) {
        ug_thread_yield();
    }
    ug_mutex_lock(&pool->mutex);
    if (ug_atomic_load(&pool->changes) == seen) {
        ug_condition_wait(condition, &pool->mutex);
    }
}

static void run_job(ug_pool *pool, job *queued)
{
    *find_link(pool, queued) = queued->next;
    queued->state = JOB_RUNNING;
    ug_mutex_unlock(&pool->mutex);
    queued->task(queued->context);
    ug_mutex_lock(&pool->mutex);
    queued->state = JOB_DONE;
    ug_atomic_add(&pool->changes, 1);
    ug_condition_wake_all(&pool->job_ended);
}

static void serve(void *context)
{
    ug_pool *pool = context;
    if (pool->in_background) {
        ug_thread_lower_priority();
    }
    ug_mutex_lock(&pool->mutex);
    while (!pool->closing) {
        if (pool->queue) {
            run_job(pool, pool->queue);
        } else {
            await_change(pool, &pool->work_came);
        }
    }
    ug_mutex_unlock(&pool->mutex);
}

static void *enqueue(void *user, ug_task *task, void *context)
{
    ug_pool *pool = user;
    job *added = ug_arena_alloc(pool->arena, sizeof(job));
    if (!added) {
        task(context);
        return NULL;
    }
    *added = (job){.task = task, .context = context};
    ug_mutex_lock(&pool->mutex);
    /* If no thread will start, `finish` still runs the job. */
    while (pool->started < pool->thread_count
           && ug_thread_start(&pool->threads[pool->started], serve, pool)) {
        pool->started++;
    }
    *find_link(pool, NULL) = added;
    ug_atomic_add(&pool->changes, 1);
    ug_mutex_unlock(&pool->mutex);
    ug_condition_wake_one(&pool->work_came);
    return added;
}

static void finish(void *user, void *handle)
{
    ug_pool *pool = user;
    job *awaited = handle;
    ug_mutex_lock(&pool->mutex);
    if (awaited->state == JOB_QUEUED) {
        run_job(pool, awaited);
    }
    while (awaited->state != JOB_DONE) {
        await_change(pool, &pool->job_ended);
    }
    ug_mutex_unlock(&pool->mutex);
    ug_arena_free(pool->arena, awaited);
}

ug_pool *ug_pool_create(ug_arena *arena, uint32_t thread_count, bool in_background)
{
    ug_pool *pool = ug_arena_alloc(arena, sizeof(ug_pool) + thread_count * sizeof(ug_thread));
    if (pool) {
        *pool =
            (ug_pool){.arena = arena, .thread_count = thread_count, .in_background = in_background};
        ug_mutex_init(&pool->mutex);
        ug_condition_init(&pool->work_came);
        ug_condition_init(&pool->job_ended);
    }
    return pool;
}

void ug_pool_destroy(ug_pool *pool)
{
    ug_mutex_lock(&pool->mutex);
    pool->closing = true;
    ug_atomic_add(&pool->changes, 1);
    ug_condition_wake_all(&pool->work_came);
    ug_mutex_unlock(&pool->mutex);
    for (uint32_t i = 0; i < pool->started; i++) {
        ug_thread_join(&pool->threads[i]);
    }
    ug_condition_destroy(&pool->job_ended);
    ug_condition_destroy(&pool->work_came);
    ug_mutex_destroy(&pool->mutex);
    ug_arena_free(pool->arena, pool);
}

ug_job_system ug_pool_jobs(ug_pool *pool)
{
    return (ug_job_system){.enqueue = enqueue, .finish = finish, .user = pool};
}
