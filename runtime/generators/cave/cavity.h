/* A cavity is the open space of a cave as voxels, together with how it is to be meshed. It is the
 * product (result/input.h) through which dungeons, furnishings and fields read any kind of cave. */
#pragma once

#include "core/property.h"
#include "voxel/carve.h"
#include "voxel/facets.h"

typedef enum ug_cave_surface { UG_CAVE_FACETED, UG_CAVE_SMOOTH } ug_cave_surface;

/* The properties that say how open voxels are eroded and meshed, whatever has carved them. */
typedef struct ug_rock_def {
    int32_t size; /* The grid is a cube with this many voxels a side. */
    float voxel_size;
    ug_numbers erosion;
    float floor_erosion, wall_erosion, ceiling_erosion;
    bool remove_floating;
    int32_t surface; /* ug_cave_surface */
    float jitter;
    bool smoothing;
    int32_t normals; /* ug_weighting */
    int32_t lods;
    int32_t reduction; /* ug_simplify_method */
    ug_vec3 color;
    bool crystal;
} ug_rock_def;

extern const ug_class ug_rock_class;

/* It lives in scratch memory and must not move, because `facets` points at `voxels`. */
typedef struct ug_cavity {
    const ug_rock_def *rock;
    ug_voxels voxels; /* A reader may dig on in these before it meshes them. */
    ug_facets facets; /* This places the voxels where the cave lies as an actor of its own. */

    /* The ug.corridor definitions of the cave's script. Their docks cut the rock, so they are left
     * for whoever meshes the cavity to route. The list is never NULL. */
    const ug_objects *corridors;
} ug_cavity;

/* Returns a centred cavity whose voxels are yet to be created, or NULL on failure. */
ug_cavity *ug_cavity_create(ug_build *build, const ug_rock_def *rock);

/* Puts the middle of the grid at the origin, which is where a dungeon lays any cave. */
void ug_cavity_center(ug_cavity *cavity);

/* Returns the chances with which rock crumbles in one pass of erosion. */
ug_erosion ug_rock_erosion(const ug_rock_def *rock, uint32_t pass);

/* Runs every pass of erosion on freshly carved voxels, and then removes floating rock. */
bool ug_cavity_erode(ug_build *build, ug_cavity *cavity);

/* Removes rock that hangs in mid-air, if the definition asks for that. Call it after digging. */
bool ug_cavity_drop_floating(ug_build *build, ug_cavity *cavity);

/* Adds the cave's components with `lod_count` levels of detail, their collision, their visibility
 * cells and the stat `open_voxels`. */
bool ug_cavity_mesh(ug_build *build, const ug_cavity *cavity, uint32_t lod_count,
                    ug_result *result);
