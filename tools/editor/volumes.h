/* Lets the user see and drag a tree's volumes. They are read from its properties, and changes are
 * written as settings. */
#pragma once

#include "editor/live_level.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ed_outline { ED_SPHERE, ED_BOX, ED_CYLINDER, ED_CONE, ED_POINT } ed_outline;

typedef struct ed_volume {
    char path[96]; /* The volume's property path, such as "volumes.2". */
    ed_outline outline;
    ed_pose pose; /* It is in the actor's space. Its scale is half the size along each axis. */
    bool keeps_out;
} ed_volume;

/* Writes at most `capacity` of the actor's volumes, envelopes and obstacles, and returns how
 * many. */
uint32_t ed_volumes_of(const ed_live_level *live, const ed_actor *actor, ed_volume *volumes,
                       uint32_t capacity);

/* Gives a volume a new pose, by setting those of its properties that the change calls for. */
void ed_volume_set(ed_document *document, const ed_live_level *live, uint32_t id,
                   const ed_volume *volume, ed_pose pose);

#define ED_MAX_VOLUME_LINES 128

/* Writes a volume's wireframe as pairs of points in the actor's space, and returns how many
 * pairs. */
uint32_t ed_volume_lines(const ed_volume *volume, ug_vec3 lines[ED_MAX_VOLUME_LINES][2]);

#ifdef __cplusplus
}
#endif
