#include "queue.h"

bool ug_queue_push(ug_build *build, ug_queue *queue, float priority, uint32_t item)
{
    if (!UG_RESERVE(build, queue, 1)) {
        return false;
    }
    ug_queued *heap = queue->items;
    size_t place = queue->count++;
    for (; place > 0 && heap[(place - 1) / 2].priority > priority; place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = (ug_queued){priority, item};
    return true;
}

ug_queued ug_queue_pop(ug_queue *queue)
{
    ug_queued *heap = queue->items;
    ug_queued first = heap[0];
    ug_queued sinking = heap[--queue->count];
    size_t place = 0;
    for (size_t child = 1; child < queue->count; place = child, child = 2 * child + 1) {
        child += child + 1 < queue->count && heap[child + 1].priority < heap[child].priority;
        if (heap[child].priority >= sinking.priority) {
            break;
        }
        heap[place] = heap[child];
    }
    heap[place] = sinking;
    return first;
}
