/* Walking the actors of a world that have a result. */
#pragma once

#include <undergrowth/plugin.h>

/* Returns the next built actor after `*actor`, and stores its handle there. Start with the zero
 * handle, and stop at NULL. */
static inline const ug_actor_info *ug_next_built(const ug_world *world, ug_actor *actor)
{
    const ug_actor_info *info;
    do {
        *actor = ug_world_next(world, *actor);
        info = ug_actor_get(world, *actor);
    } while (info && !info->result);
    return info;
}
