/* The inside of a world. */
#pragma once

#include "actor/build_queue.h"

#include <string.h>

/* Strings and settings live in the world's arena. Each order here counts the slot as a user. */
typedef struct ug_slot {
    ug_actor_info info;  /* first, so that the two convert */
    uint32_t generation; /* odd while an actor lives here */
    uint32_t next_free;
    bool is_stale;
    bool owes_failure;        /* there was no memory for an order, and the host has not been told */
    ug_queued_build *awaited; /* for its present inputs */
    ug_queued_build *arriving; /* done, and being handed over */
    ug_event next_event;
    ug_queued_build *shown;  /* that `info.result` belongs to */
    ug_queued_build *failed; /* that `info.error` belongs to, and whose files are still watched */
} ug_slot;

struct ug_world {
    ug_runtime *runtime;
    ug_world_options options;
    ug_arena arena;
    ug_build_queue orders;
    ug_slot *slots;
    uint32_t slot_count, slot_capacity;
    uint32_t first_free; /* a slot's index plus one; 0 for none */
    uint32_t turn;       /* the slot that the next tick hands over first */
};

extern const ug_error ug_no_memory;

/* NULL for a dead handle. */
ug_slot *ug_world_slot(const ug_world *world, ug_actor actor);

/* Cancels the build that it waits for, unless others want that too. */
void ug_slot_make_stale(ug_world *world, ug_slot *slot);

/* Lets go of all its orders. */
void ug_slot_clear(ug_world *world, ug_slot *slot);

/* Gives a stale slot the order for its inputs. If memory runs out, it fails instead. */
void ug_slot_request_build(ug_world *world, ug_slot *slot);

/* Sends a slot's events until it has no more or the deadline, in seconds, has passed. Returns
 * whether it sent any. The host may move the slots, hence the index. */
bool ug_slot_hand_over(ug_world *world, uint32_t index, double deadline);

static inline bool ug_is_level(const ug_result *result)
{
    return strcmp(result->class_name, "level") == 0;
}
