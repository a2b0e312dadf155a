/* Running orders, in the background or on the world's thread. */
#include "actor/build_queue.h"

void ug_build_queue_remove(ug_build_queue *orders, const ug_queued_build *order)
{
    ug_queued_build **link = &orders->queue;
    while (*link != order) {
        link = &(*link)->next;
    }
    *link = order->next;
}

void ug_build_queue_set_priority(ug_build_queue *orders, ug_queued_build *order, float priority)
{
    ug_mutex_lock(&orders->mutex);
    order->priority = order->users > 1 ? UG_MAX(order->priority, priority) : priority;
    ug_mutex_unlock(&orders->mutex);
}

static bool note_progress(void *user, const char *stage, float fraction)
{
    ug_queued_build *order = user;
    if (order->report) {
        return order->report(order->report_user, stage, fraction);
    }
    ug_mutex_lock(&order->owner->mutex);
    order->stage = stage;
    order->progress = fraction;
    ug_mutex_unlock(&order->owner->mutex);
    return !ug_atomic_load(&order->is_cancelled);
}

static void note_reading(void *user, const char *path, const void *bytes, size_t size)
{
    ug_queued_build *order = user;
    ug_watch_note(&order->owner->watch, path, bytes, size, &order->readings);
}

/* Entered and left with the mutex held. */
static void run_order(ug_build_queue *orders, ug_queued_build *order, uint32_t threads)
{
    ug_build_queue_remove(orders, order);
    ug_atomic_store(&order->state, UG_BUILD_RUNNING);
    ug_mutex_unlock(&orders->mutex);

    ug_request request = order->request;
    request.threads = threads;
    request.describes = orders->describes;
    request.progress = note_progress;
    request.read = note_reading;
    request.progress_user = request.read_user = order;
    order->result = ug_generate(orders->runtime, &request, &order->error);
    ug_result_release(request.previous);
    order->request.previous = NULL;

    ug_mutex_lock(&orders->mutex);
    order->stage = NULL;
    ug_atomic_store(&order->state, UG_BUILD_DONE);
    ug_watch_recheck(&orders->watch, order->readings);
    if (ug_atomic_load(&order->is_cancelled)) {
        order->next = orders->trash;
        orders->trash = order;
    }
    ug_condition_wake_all(&orders->order_ended);
}

void ug_build_queue_complete(ug_build_queue *orders, ug_queued_build *order,
                             ug_progress_fn *progress, void *user)
{
    ug_mutex_lock(&orders->mutex);
    if (ug_atomic_load(&order->state) == UG_BUILD_WAITING) {
        order->report = progress;
        order->report_user = user;
        run_order(orders, order, 0);
    }
    while (!ug_queued_build_is_done(order)) {
        ug_condition_wait(&orders->order_ended, &orders->mutex);
    }
    ug_mutex_unlock(&orders->mutex);
}

void ug_build_queue_empty_trash(ug_build_queue *orders)
{
    ug_mutex_lock(&orders->mutex);
    ug_queued_build *trash = orders->trash;
    orders->trash = NULL;
    ug_mutex_unlock(&orders->mutex);
    while (trash) {
        ug_queued_build *order = trash;
        trash = order->next;
        ug_result_release(order->result);
        ug_result_release(order->request.previous);
        ug_readings_free(&orders->watch, order->readings);
        ug_arena_free(orders->arena, order);
    }
}

/* The queue holds the newest first, so among equals the last is the earliest. */
static ug_queued_build *most_urgent(ug_queued_build *queue)
{
    ug_queued_build *best = queue;
    for (ug_queued_build *order = queue; order; order = order->next) {
        best = order->priority >= best->priority ? order : best;
    }
    return best;
}

static void work(void *context)
{
    ug_build_worker *runner = context;
    ug_build_queue *orders = runner->owner;
    ug_mutex_lock(&orders->mutex);
    while (orders->trash || orders->must_look || orders->queue) {
        if (!orders->trash && !orders->must_look) {
            run_order(orders, most_urgent(orders->queue), orders->build_threads);
            continue;
        }
        bool looks = orders->must_look;
        orders->must_look = false;
        ug_mutex_unlock(&orders->mutex);
        ug_build_queue_empty_trash(orders);
        if (looks) {
            ug_watch_look(&orders->watch, false);
        }
        ug_mutex_lock(&orders->mutex);
    }
    runner->has_ended = true;
    ug_mutex_unlock(&orders->mutex);
}

static void join(ug_build_queue *orders, ug_build_worker *runner)
{
    if (runner->handle) {
        orders->jobs.finish(orders->jobs.user, runner->handle);
    }
    *runner = (ug_build_worker){0};
}

void ug_build_queue_dispatch(ug_build_queue *orders)
{
    double now = ug_seconds();
    bool look_is_due = orders->reload_seconds > 0 && now >= orders->next_look;
    orders->next_look = look_is_due ? now + orders->reload_seconds : orders->next_look;

    bool has_ended[UG_MAX_BUILD_WORKERS] = {0};
    ug_mutex_lock(&orders->mutex);
    orders->must_look = orders->must_look || look_is_due;
    uint32_t wanted = orders->trash || orders->must_look;
    for (const ug_queued_build *order = orders->queue; order && wanted < orders->runner_count;
         order = order->next) {
        wanted++;
    }
    for (uint32_t i = 0; i < orders->runner_count; i++) {
        has_ended[i] = orders->runners[i].has_ended;
    }
    ug_mutex_unlock(&orders->mutex);

    for (uint32_t i = 0; i < orders->runner_count && wanted > 0; i++) {
        ug_build_worker *runner = &orders->runners[i];
        if (has_ended[i]) {
            join(orders, runner);
        }
        if (!runner->is_started) {
            *runner = (ug_build_worker){.owner = orders, .is_started = true};
            runner->handle = orders->jobs.enqueue(orders->jobs.user, work, runner);
            wanted--;
        }
    }
}

void ug_build_queue_join_workers(ug_build_queue *orders)
{
    for (uint32_t i = 0; i < orders->runner_count; i++) {
        join(orders, &orders->runners[i]);
    }
}
