/* Keeps a world in step with a document, and finds what lies under the pointer. */
#pragma once

#include "editor/document.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ed_double {
    uint32_t id;
    ug_actor actor;
} ed_double;

/* Starts zeroed but for `world`. */
typedef struct ed_stage {
    ug_world *world;
    ed_double *doubles;
    uint32_t count;
    uint32_t version; /* of the level that it shows; 0 makes the next sync look again */

    /* Looks that are no part of the level, on one actor: an earlier iteration, unused attractors.
     */
    uint32_t preview_id;
    char preview_name[128], preview_value[32];
    bool marks_unused;
} ed_stage;

/* Returns whether anything had changed. */
bool ed_stage_sync(ed_stage *stage, const ed_level *level);
void ed_stage_free(ed_stage *stage);

/* NULL for a hidden actor. */
const ug_actor_info *ed_stage_info(const ed_stage *stage, uint32_t id);

/* The property of the actor's last good result with this name, or NULL. */
const ug_property_info *ed_stage_property(const ed_stage *stage, uint32_t id, const char *name);

typedef struct ed_ray {
    ug_vec3 origin, direction;
} ed_ray;

/* The actor whose surface the ray meets first, or 0. Interiors are hit from inside only, as they
 * are drawn. `distance` is in lengths of the direction. */
uint32_t ed_stage_pick(const ed_stage *stage, ed_ray ray, float *distance);

/* In world space, of the selected actors or of all. An actor without a mesh counts as a small box.
 */
ug_bounds ed_stage_bounds(const ed_stage *stage, const ed_level *level, bool selected_only);

/* These two leave previews out, for which they may wait for a build. */
uint64_t ed_stage_hash(ed_stage *stage, const ed_level *level);
bool ed_stage_export(ed_stage *stage, ug_runtime *runtime, const ed_level *level,
                     bool selected_only, const char *path, ug_error *error);

#ifdef __cplusplus
}
#endif
