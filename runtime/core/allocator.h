/* The allocator that a runtime uses when its host brings none. */
#pragma once

#include <stddef.h>
#include <undergrowth/runtime.h>

/* Creates the allocator, and returns its first block, of `size` bytes, or NULL. The allocator
 * lasts until its last block is released, which may be a result's, after the runtime is gone. */
void *ug_default_allocator_open(size_t size, ug_allocator *allocator);
