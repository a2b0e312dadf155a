/* A thread pool, which is the job system when the host brings none. */
#pragma once

#include "core/arena.h"

typedef struct ug_pool ug_pool;

/* Creates a pool in `arena`, or returns NULL if memory runs out. Its threads start when the
 * first task comes. With `in_background`, they run at a low priority. */
ug_pool *ug_pool_create(ug_arena *arena, uint32_t thread_count, bool in_background);
void ug_pool_destroy(ug_pool *pool);

/* Returns the pool in the form that a host would supply. */
ug_job_system ug_pool_jobs(ug_pool *pool);
