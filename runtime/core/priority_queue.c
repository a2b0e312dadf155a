#include "core/priority_queue.h"

bool ug_priority_queue_push(ug_build *build, ug_priority_queue *queue, float priority,
                            uint32_t item)
{
    if (!UG_RESERVE(build, queue, 1)) {
        return false;
    }
    ug_queue_entry *heap = queue->items;
    size_t place = queue->count++;
    for (; place > 0 && heap[(place - 1) / 2].priority > priority; place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = (ug_queue_entry){priority, item};
    return true;
}

ug_queue_entry ug_priority_queue_pop(ug_priority_queue *queue)
{
    UG_ASSERT(queue->count > 0);
    ug_queue_entry *heap = queue->items;
    ug_queue_entry first = heap[0];
    ug_queue_entry sinking = heap[--queue->count];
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
