/* Caves drawn by a grammar, after Hönig, Prozedurale Spielweltgenerierung: Dungeons, 2012. */
#pragma once

#include "grammar/grammar.h"
#include "voxel/carve.h"
#include "voxel/facets.h"

#define UG_CAVE_FAMILY "a cave"

enum { UG_CAVE_FACETED, UG_CAVE_SMOOTH };

typedef struct ug_cave_def {
    ug_grammar_def grammar;
    bool random_grammar;
    float yaw, pitch, roll, angle_jitter;
    float radius, radius_factor, radius_decrement;
    int32_t size;
    float voxel_size;
    ug_numbers erosion;
    float floor_erosion, wall_erosion, ceiling_erosion;
    bool remove_floating;
    int32_t surface;
    float jitter;
    bool smoothing;
    int32_t normals; /* ug_weighting */
    int32_t lods;
    int32_t reduction; /* ug_simplify_method */
    ug_vec3 color;
    bool crystal;
    ug_objects corridors;
    /* Makes the voxels in place of the grammar; NULL in what a script defines. */
    bool (*open)(ug_build *build, const struct ug_cave_def *def, ug_voxels *voxels);
} ug_cave_def;

extern const ug_class ug_cave_class;

/* Every other class of the family is the `type` of one of these. */
typedef struct ug_cave_source {
    ug_class type;
    const ug_cave_def *(*as_cave)(ug_build *build, const void *def);
} ug_cave_source;

/* NULL if there is no object, or if the build has failed. */
const ug_cave_def *ug_cave_of(ug_build *build, const ug_object *cave);

/* The grammar's strokes, fitted to the grid, in scratch memory. Adds the stat `symbols`. */
bool ug_cave_strokes(ug_build *build, const ug_cave_def *def, ug_capsule **capsules, size_t *count,
                     ug_result *result);

ug_erosion ug_cave_erosion(const ug_cave_def *def, uint32_t pass);

/* Carves those strokes, erodes and drops floating rock. */
bool ug_cave_carve(ug_build *build, const ug_cave_def *def, ug_voxels *voxels, ug_result *result);

/* How the grid lies in the actor's space and is to be meshed; as yet without openings. */
ug_facets ug_cave_facets(const ug_build *build, const ug_cave_def *def, const ug_voxels *voxels);

/* Adds the sub-meshes, their collision, their cells and the stat `open_voxels`. */
bool ug_cave_mesh(ug_build *build, const ug_cave_def *def, const ug_facets *facets,
                  uint32_t lod_count, ug_result *result);
