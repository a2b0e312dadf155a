/* The table of orders, and the cache of the unused ones. */
#include "actor/build_queue.h"

#include "core/pool.h"
#include "core/random.h"

#include <string.h>

bool ug_build_queue_begin(ug_build_queue *orders, ug_runtime *runtime, ug_arena *arena,
                          const ug_world_options *options)
{
    *orders = (ug_build_queue){
        .runtime = runtime,
        .arena = arena,
        .jobs = runtime->options.jobs,
        .describes = options->describes,
        .runner_count = options->builds ? UG_MIN(options->builds, UG_MAX_BUILD_WORKERS) : 2,
        .build_threads = options->build_threads ? options->build_threads
                                                : UG_MAX(runtime->options.threads - 1, 1),
        .buckets = ug_arena_alloc(arena, UG_BUILD_QUEUE_BUCKETS * sizeof(ug_queued_build *)),
        .cache_bytes = options->cache_bytes ? options->cache_bytes : (uint64_t)256 << 20,
        .reload_seconds = options->reload_seconds != 0 ? options->reload_seconds : 1,
    };
    ug_mutex_init(&orders->mutex);
    ug_condition_init(&orders->order_ended);
    ug_watch_begin(&orders->watch, runtime, arena);
    if (!orders->buckets) {
        return false;
    }
    memset(orders->buckets, 0, UG_BUILD_QUEUE_BUCKETS * sizeof(ug_queued_build *));
    /* Whole builds get threads of their own, which leaves the runtime's free for their loops. */
    if (runtime->pool) {
        orders->pool = ug_pool_create(arena, orders->runner_count, true);
        orders->jobs = ug_pool_jobs(orders->pool);
    }
    return orders->pool || !runtime->pool;
}

static uint64_t key_of(const ug_actor_info *inputs)
{
    uint64_t key = ug_key(inputs->seed, inputs->script);
    for (uint32_t i = 0; i < inputs->setting_count; i++) {
        key = ug_key(ug_key(key, inputs->settings[i].name), inputs->settings[i].value);
    }
    return key;
}

static bool has_inputs(const ug_request *request, const ug_actor_info *inputs)
{
    bool same = request->seed == inputs->seed && request->setting_count == inputs->setting_count
             && strcmp(request->script, inputs->script) == 0;
    for (uint32_t i = 0; same && i < inputs->setting_count; i++) {
        same = strcmp(request->settings[i].name, inputs->settings[i].name) == 0
            && strcmp(request->settings[i].value, inputs->settings[i].value) == 0;
    }
    return same;
}

static const char *put_text(char **end, const char *text)
{
    size_t size = strlen(text) + 1;
    *end += size;
    return memcpy(*end - size, text, size);
}

static ug_queued_build *make_order(ug_build_queue *orders, const ug_actor_info *inputs)
{
    size_t size = sizeof(ug_queued_build) + inputs->setting_count * sizeof(ug_setting)
                + strlen(inputs->script) + 1;
    for (uint32_t i = 0; i < inputs->setting_count; i++) {
        size += strlen(inputs->settings[i].name) + strlen(inputs->settings[i].value) + 2;
    }
    ug_queued_build *order = ug_arena_alloc(orders->arena, size);
    if (!order) {
        return NULL;
    }
    ug_setting *settings = (ug_setting *)(order + 1);
    char *end = (char *)(settings + inputs->setting_count);
    for (uint32_t i = 0; i < inputs->setting_count; i++) {
        settings[i].name = put_text(&end, inputs->settings[i].name);
        settings[i].value = put_text(&end, inputs->settings[i].value);
    }
    ug_request request = {.size = sizeof request,
                          .script = put_text(&end, inputs->script),
                          .seed = inputs->seed,
                          .settings = settings,
                          .setting_count = inputs->setting_count,
                          .keeps_stages = true,
                          .previous = ug_result_retain(inputs->result)};
    *order = (ug_queued_build){.owner = orders, .request = request, .priority = inputs->priority};
    return order;
}

static void unlist(ug_build_queue *orders, ug_queued_build *order)
{
    ug_queued_build **link = &orders->buckets[order->key % UG_BUILD_QUEUE_BUCKETS];
    while (order->is_listed && *link != order) {
        link = &(*link)->same_bucket;
    }
    *link = order->is_listed ? order->same_bucket : *link;
    order->is_listed = false;
}

static void leave_cache(ug_build_queue *orders, ug_queued_build *order)
{
    *(order->older ? &order->older->newer : &orders->oldest) = order->newer;
    *(order->newer ? &order->newer->older : &orders->newest) = order->older;
    orders->unused_bytes -= order->result->bytes;
}

/* A running order is thrown away by its runner, which sees that it was cancelled. */
static void throw_away(ug_build_queue *orders, ug_queued_build *order)
{
    unlist(orders, order);
    ug_mutex_lock(&orders->mutex);
    ug_atomic_store(&order->is_cancelled, true);
    int64_t state = ug_atomic_load(&order->state);
    if (state == UG_BUILD_WAITING) {
        ug_build_queue_remove(orders, order);
    }
    if (state != UG_BUILD_RUNNING) {
        order->next = orders->trash;
        orders->trash = order;
    }
    ug_mutex_unlock(&orders->mutex);
}

ug_queued_build *ug_build_queue_acquire(ug_build_queue *orders, const ug_actor_info *inputs)
{
    uint64_t key = key_of(inputs);
    ug_queued_build **bucket = &orders->buckets[key % UG_BUILD_QUEUE_BUCKETS];
    for (ug_queued_build *order = *bucket; order; order = order->same_bucket) {
        /* Running out of time or memory may not happen again, so failures are not shared. */
        if (order->key == key && has_inputs(&order->request, inputs)
            && (!ug_queued_build_is_done(order) || order->result)) {
            if (order->users++ == 0) {
                leave_cache(orders, order);
            }
            ug_build_queue_set_priority(orders, order, inputs->priority);
            return order;
        }
    }
    ug_queued_build *order = make_order(orders, inputs);
    if (order) {
        order->key = key;
        order->users = 1;
        order->is_listed = true;
        order->same_bucket = *bucket;
        *bucket = order;
        ug_mutex_lock(&orders->mutex);
        order->next = orders->queue;
        orders->queue = order;
        ug_mutex_unlock(&orders->mutex);
    }
    return order;
}

void ug_build_queue_release(ug_build_queue *orders, ug_queued_build *order)
{
    if (!order || --order->users > 0) {
        return;
    }
    if (!order->is_listed || !ug_queued_build_is_done(order) || !order->result
        || order->result->bytes > orders->cache_bytes) {
        throw_away(orders, order);
        return;
    }
    order->older = orders->newest;
    order->newer = NULL;
    *(orders->newest ? &orders->newest->newer : &orders->oldest) = order;
    orders->newest = order;
    orders->unused_bytes += order->result->bytes;
    while (orders->unused_bytes > orders->cache_bytes && orders->oldest) {
        ug_queued_build *oldest = orders->oldest;
        leave_cache(orders, oldest);
        throw_away(orders, oldest);
    }
}

bool ug_build_queue_forget_outdated(ug_build_queue *orders)
{
    if (!ug_watch_take_news(&orders->watch)) {
        return false;
    }
    for (size_t i = 0; i < UG_BUILD_QUEUE_BUCKETS; i++) {
        for (ug_queued_build *order = orders->buckets[i], *next; order; order = next) {
            next = order->same_bucket;
            if (!ug_queued_build_is_done(order) || !ug_readings_are_outdated(order->readings)) {
                continue;
            }
            unlist(orders, order);
            if (order->users == 0) {
                leave_cache(orders, order);
                throw_away(orders, order);
            }
        }
    }
    return true;
}

void ug_build_queue_end(ug_build_queue *orders)
{
    while (orders->oldest) {
        ug_queued_build *oldest = orders->oldest;
        leave_cache(orders, oldest);
        throw_away(orders, oldest);
    }
    ug_build_queue_join_workers(orders);
    ug_build_queue_empty_trash(orders);
    if (orders->pool) {
        ug_pool_destroy(orders->pool);
    }
    ug_watch_end(&orders->watch);
    ug_condition_destroy(&orders->order_ended);
    ug_mutex_destroy(&orders->mutex);
}
