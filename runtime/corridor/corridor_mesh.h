/* The mesh of a corridor whose route is settled, whatever lies at its ends. */
#pragma once

#include "corridor/sweep.h"

/* The properties that all corridors share; the table in corridor_mesh.c describes them. */
typedef struct ug_corridor_style {
    float width, height;
    ug_points profile;
    float spacing, texture_size;
    ug_vec3 color;
} ug_corridor_style;

extern const ug_class ug_corridor_style_class;

typedef struct ug_routed_corridor {
    const char *name;
    const ug_corridor_style *style;
    const ug_profile *profile;
    const ug_path *path;
    ug_rim rims[2];     /* the holes that its start and its end join */
    bool meets_rock[2]; /* that end is on a cave, not on a room */
} ug_routed_corridor;

/* Makes the style's cross-section: its own profile, or else an arch. Fails the build if the profile
 * is not a simple outline. */
bool ug_corridor_profile(ug_build *build, const ug_corridor_style *style, ug_profile *profile);

/* Adds one component with `lod_count` levels of detail: the corridor and its two adapters, with
 * collision and visibility cells. The caller adds the portals at its ends. */
bool ug_routed_corridor_mesh(ug_build *build, const ug_routed_corridor *routed, uint32_t lod_count,
                             ug_result *result);
