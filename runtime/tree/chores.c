#include "chores.h"

#include <string.h>

bool ug_chores_add(ug_build *build, ug_chores *chores, uint32_t count, ug_loop_body *body,
                   const void *context, size_t size)
{
    void *copy = UG_SCRATCH(build, char, size);
    if (!copy || !UG_RESERVE(build, chores, count)) {
        return false;
    }
    memcpy(copy, context, size);
    for (uint32_t i = 0; i < count; i++) {
        chores->items[chores->count++] = (ug_chore){body, copy, i};
    }
    return true;
}

static void run_chore(void *context, uint32_t index, uint32_t worker)
{
    const ug_chore *chore = (const ug_chore *)context + index;
    chore->body(chore->context, chore->index, worker);
}

bool ug_chores_run(ug_build *build, ug_chores *chores, bool in_parallel)
{
    const uint32_t count = (uint32_t)chores->count;
    chores->count = 0;
    if (in_parallel) {
        return ug_parallel_for(build, count, run_chore, chores->items);
    }
    for (uint32_t i = 0; i < count; i++) {
        run_chore(chores->items, i, 0);
    }
    return !ug_failed(build);
}
