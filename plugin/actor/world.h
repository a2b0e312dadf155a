/* The inside of a world. */
#pragma once

#include "services.h"

#include <undergrowth/plugin.h>

/* Strings and settings live in the world's arena. */
typedef struct ug_slot {
    uint32_t generation; /* odd while an actor lives here */
    uint32_t next_free;
    ug_actor_info info;
} ug_slot;

struct ug_world {
    ug_runtime *runtime;
    ug_world_options options;
    ug_arena arena;
    ug_slot *slots;
    uint32_t slot_count, slot_capacity;
    uint32_t first_free; /* a slot's index plus one; 0 for none */
};

/* NULL for a dead handle. */
ug_actor_info *ug_world_find(const ug_world *world, ug_actor actor);

/* Takes over the reference. */
void ug_actor_adopt(ug_world *world, ug_actor_info *info, const ug_result *result);
void ug_actor_fail(ug_world *world, ug_actor_info *info, const ug_error *error);
