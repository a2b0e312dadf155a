/* A priority queue as a binary heap, in scratch memory. It starts zeroed. */
#pragma once

#include "build.h"

typedef struct ug_queued {
    float priority; /* the lowest leaves first */
    uint32_t item;
} ug_queued;

typedef UG_ARRAY(ug_queued) ug_queue;

bool ug_queue_push(ug_build *build, ug_queue *queue, float priority, uint32_t item);

/* The queue must not be empty. */
ug_queued ug_queue_pop(ug_queue *queue);
