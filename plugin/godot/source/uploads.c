#include "uploads.h"

#include "task.h"

#include <stdatomic.h>

/* The uploads that no task has yet, oldest first. */
static gd_upload *waiting, **waiting_end = &waiting;
/* A task owns this list, unless it is NULL. */
static gd_upload *running;
static gd_task task;
static uint64_t queued_count;
static _Atomic uint64_t done_count;
static atomic_bool is_stopping;

gd_value gd_queue_upload(gd_upload upload, gd_value resource, gd_value materials)
{
    gd_upload *added = *waiting_end = gd_alloc(sizeof *added);
    *added = upload;
    gd_keep(&added->resource, resource);
    gd_keep(&added->materials, materials);
    waiting_end = &added->next;
    queued_count++;
    return resource;
}

uint64_t gd_upload_ticket(void)
{
    return queued_count;
}

static void run_all(void *list)
{
    for (const gd_upload *upload = list; upload && !is_stopping; upload = upload->next) {
        const gd_scope scope = gd_open_scope();
        upload->run(upload);
        gd_close_scope(scope);
        done_count++;
    }
}

static void free_all(gd_upload *list)
{
    while (list) {
        gd_upload *upload = list;
        list = upload->next;
        gd_keep(&upload->resource, gd_nil);
        gd_keep(&upload->materials, gd_nil);
        ug_result_release(upload->result);
        ug_mipped_maps_release(upload->maps);
        gd_free(upload);
    }
}

static gd_upload *take(bool takes_all)
{
    gd_upload *taken = waiting;
    waiting = takes_all ? NULL : taken->next;
    taken->next = takes_all ? taken->next : NULL;
    waiting_end = waiting ? waiting_end : &waiting;
    return taken;
}

static void collect(bool waits)
{
    if (running && gd_end_task(task, waits)) {
        free_all(running);
        running = NULL;
    }
}

gd_progress gd_await_uploads(uint64_t ticket, bool waits)
{
    collect(waits && done_count < ticket);
    if (done_count >= ticket) {
        return GD_DONE;
    }
    if (running) {
        return GD_WAITING;
    }
    if (!waits && !gd_is_nil(gd_call(gd_singleton("RenderingServer"), "get_rendering_device"))) {
        running = take(true);
        task = gd_start_task(run_all, running);
        return GD_WAITING;
    }
    gd_upload *upload = take(false);
    run_all(upload);
    free_all(upload);
    return GD_WORKED;
}

void gd_stop_uploads(void)
{
    is_stopping = true;
    collect(true);
    free_all(waiting ? take(true) : NULL);
    done_count = queued_count;
    is_stopping = false;
}
