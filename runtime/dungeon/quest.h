/* What makes a layout a level: a start, a goal, and locked doors with their keys. */
#pragma once

#include "layout.h"

typedef struct ug_lock {
    uint32_t corridor;
    int near_end;      /* that is reached first */
    uint32_t key_room; /* can be reached with the keys of earlier locks alone */
} ug_lock;

typedef struct ug_quest {
    uint32_t start, goal; /* rooms */
    ug_lock *locks;
    uint32_t lock_count;
    uint32_t *zones; /* for each room, equal where no lock lies between */
} ug_quest;

/* `lock_count` is a field of the definition, to blame. */
bool ug_quest_plan(const ug_layout *layout, const int32_t *lock_count, ug_quest *quest);

/* Adds the markers and the room graph. */
bool ug_quest_mark(const ug_layout *layout, const ug_quest *quest, ug_result *result);
