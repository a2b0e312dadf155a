/* Tasks on Godot's thread pool. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef int64_t gd_task;

gd_task gd_start_task(void (*run)(void *user), void *user);

/* Returns whether the task has ended, after which its id means nothing. With `waits` it blocks. */
bool gd_end_task(gd_task task, bool waits);
