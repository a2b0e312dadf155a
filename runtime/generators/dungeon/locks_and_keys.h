/* What makes a layout a level: a start, a goal, and locked doors with their keys. */
#pragma once

#include "generators/dungeon/layout.h"

typedef struct ug_lock {
    uint32_t corridor;
    int near_end;      /* that is reached first */
    uint32_t key_room; /* can be reached with the keys of earlier locks alone */
} ug_lock;

typedef struct ug_progression {
    uint32_t start, goal; /* rooms */
    ug_lock *locks;
    uint32_t lock_count;
    uint32_t *zones; /* for each room, equal where no lock lies between */
} ug_progression;

/* `lock_count` is a field of the definition, to blame. */
bool ug_progression_plan(const ug_layout *layout, const int32_t *lock_count,
                         ug_progression *progression);

/* Adds the markers and the room graph. */
bool ug_progression_add_markers(const ug_layout *layout, const ug_progression *progression,
                                ug_result *result);
