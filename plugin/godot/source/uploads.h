/* A queue of work that fills meshes and textures and compiles shaders, each of which can take
 * longer than a frame. The Forward+ and Mobile renderers let another thread do that. With any
 * other, the main thread does one upload in each step.
 *
 * A resource is made empty, and put in its cache at once so that it is queued only once. Whoever
 * finds or queues one must await the uploads before using it. */
#pragma once

#include "host.h"

typedef struct gd_upload {
    /* This does the work, perhaps on another thread. */
    void (*run)(const struct gd_upload *upload);
    const void *source;
    /* The queue releases these two afterwards. Either may be NULL. */
    const ug_result *result;
    const ug_mipped_maps *maps;
    gd_variant resource, materials; /* The queue keeps these, and lets go on the main thread. */
    struct gd_upload *next;
} gd_upload;

/* Queues an upload into `resource`, and returns that. */
gd_value gd_queue_upload(gd_upload upload, gd_value resource, gd_value materials);

/* Returns a ticket that stands for all that has been queued so far. */
uint64_t gd_upload_ticket(void);

/* Returns GD_DONE once a ticket's uploads are done. With `waits` it never returns GD_WAITING. */
gd_progress gd_await_uploads(uint64_t ticket, bool waits);

/* Waits for the upload that is running, and drops the rest. */
void gd_stop_uploads(void);
