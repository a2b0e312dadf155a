/* The allocator of a runtime whose host brings none. */
#pragma once

#include <stddef.h>
#include <undergrowth/runtime.h>

/* Returns its first block, or NULL. It lasts until its last block is released, which may be a
 * result's, after the runtime is gone. */
void *ug_default_allocator_open(size_t size, ug_allocator *allocator);
