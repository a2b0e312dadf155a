/* The job system that is used when the host brings none. */
#pragma once

#include "core/arena.h"

typedef struct ug_pool ug_pool;

/* Lives in `arena`. Threads start when the first task comes. NULL when memory runs out. */
ug_pool *ug_pool_create(ug_arena *arena, uint32_t thread_count, bool in_background);
void ug_pool_destroy(ug_pool *pool);

ug_job_system ug_pool_jobs(ug_pool *pool);
