/* The live level is the document as it is built and drawn: a world that is kept in step with the
 * document's actors. It also finds what lies under the pointer. */
#pragma once

#include "editor/document.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Pairs an actor of the document with the actor of the world that stands for it. */
typedef struct ed_proxy {
    uint32_t id;
    ug_actor actor;
} ed_proxy;

/* Set `world`, which the live level then owns, and leave the rest zero. */
typedef struct ed_live_level {
    ug_world *world;
    ed_proxy *proxies;
    uint32_t count;
    /* The version of the level that is shown. Set it to 0 to force the next sync. */
    uint32_t version;

    /* A preview overrides settings of one actor without changing the level. It shows an earlier
     * iteration, or marks unused attractors. */
    uint32_t preview_id;
    char preview_name[128], preview_value[32];
    bool marks_unused;
} ed_live_level;

/* Spawns, updates and destroys the world's actors to match the level. Returns false if that version
 * was already shown. */
bool ed_live_sync(ed_live_level *live, const ed_level *level);

/* Destroys the world and frees the proxies. */
void ed_live_free(ed_live_level *live);

/* Returns the world's state of an actor, or NULL if the actor is hidden or unknown. */
const ug_actor_info *ed_live_info(const ed_live_level *live, uint32_t id);

/* Returns the property with this name in the actor's last good result, or NULL. */
const ug_property_info *ed_live_property(const ed_live_level *live, uint32_t id, const char *name);

typedef struct ed_ray {
    ug_vec3 origin, direction;
} ed_ray;

/* Returns the id of the actor whose surface the ray meets first, or 0. Interiors are hit from
 * inside only, as they are drawn. `distance` is in lengths of the ray's direction. */
uint32_t ed_live_pick(const ed_live_level *live, ed_ray ray, float *distance);

/* Returns the bounds in world space of the selected actors, or of all that are shown. An actor
 * without a mesh counts as a small box. */
ug_bounds ed_live_bounds(const ed_live_level *live, const ed_level *level, bool selected_only);

/* These two hash and export the level. They leave any preview out, and so may have to wait for a
 * build. The export's options come without nodes. */
uint64_t ed_live_hash(ed_live_level *live, const ed_level *level);
bool ed_live_export(ed_live_level *live, ug_runtime *runtime, const ed_level *level,
                    bool selected_only, ug_export_options options, ug_error *error);

#ifdef __cplusplus
}
#endif
