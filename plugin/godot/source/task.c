#include "task.h"

#include "variant.h"

gd_task gd_start_task(void (*run)(void *user), void *user)
{
    return godot.worker_thread_pool_add_native_task(gd_to_object(gd_singleton("WorkerThreadPool")),
                                                    run, user, false,
                                                    gd_native(gd_text("Undergrowth")));
}

bool gd_end_task(gd_task task, bool waits)
{
    const gd_value pool = gd_singleton("WorkerThreadPool");
    if (!waits && !gd_to_bool(GD_CALL(pool, "is_task_completed", gd_int(task)))) {
        return false;
    }
    GD_CALL(pool, "wait_for_task_completion", gd_int(task));
    return true;
}
