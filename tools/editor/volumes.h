/* A tree's volumes as things to see and drag, read from its properties and written as settings. */
#pragma once

#include "editor/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ed_outline { ED_BALL, ED_BOX, ED_CYLINDER, ED_CONE, ED_POINT } ed_outline;

typedef struct ed_volume {
    char path[96]; /* such as "volumes.2" */
    ed_outline outline;
    ed_pose pose; /* in the actor's space; its scale is half its size along each axis */
    bool keeps_out;
} ed_volume;

/* Returns how many of the actor's volumes, envelopes and obstacles were written. */
uint32_t ed_volumes_of(const ed_stage *stage, const ed_actor *actor, ed_volume *volumes,
                       uint32_t most);

/* Sets those of its properties that a change from its pose calls for. */
void ed_volume_set(ed_document *document, const ed_stage *stage, uint32_t id,
                   const ed_volume *volume, ed_pose pose);

#define ED_MAX_VOLUME_LINES 128

/* Pairs of points in the actor's space. Returns how many pairs. */
uint32_t ed_volume_lines(const ed_volume *volume, ug_vec3 lines[ED_MAX_VOLUME_LINES][2]);

#ifdef __cplusplus
}
#endif
