/* Corridors between two places on a cave. */
#pragma once

#include "dock.h"
#include "passage.h"

typedef struct ug_corridor_def {
    ug_vec3 from, to;
    ug_vec3 from_direction, to_direction;
    ug_points via;
    ug_corridor_style style;
} ug_corridor_def;

extern const ug_class ug_corridor_class;

typedef struct ug_corridor {
    const ug_corridor_def *def;
    ug_profile profile;
    ug_dock docks[2];
    ug_path path;
} ug_corridor;

typedef struct ug_corridors {
    ug_corridor *items;
    uint32_t count;
} ug_corridors;

/* Finds each corridor in turn the shortest course that cuts through nothing, and bores its docks
 * into `voxels`, the grid of `cave`. */
bool ug_corridors_route(ug_build *build, const ug_objects *defs, const ug_facets *cave,
                        ug_voxels *voxels, ug_corridors *corridors);

/* Gives the cave an opening at each dock. The grid must be final. */
bool ug_corridors_open(ug_build *build, const ug_corridors *corridors, ug_facets *cave);

/* Adds a component for each corridor with its adapters, and the stat `corridors`. */
bool ug_corridors_mesh(ug_build *build, const ug_corridors *corridors, const ug_facets *cave,
                       ug_result *result);
