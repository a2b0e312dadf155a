/* A priority queue as a binary heap, in scratch memory. It starts zeroed. */
#pragma once

#include "core/build.h"

typedef struct ug_queue_entry {
    float priority; /* The entry with the lowest priority leaves first. */
    uint32_t item;
} ug_queue_entry;

typedef UG_ARRAY(ug_queue_entry) ug_priority_queue;

bool ug_priority_queue_push(ug_build *build, ug_priority_queue *queue, float priority,
                            uint32_t item);

/* Removes and returns the entry with the lowest priority. The queue must not be empty. */
ug_queue_entry ug_priority_queue_pop(ug_priority_queue *queue);
