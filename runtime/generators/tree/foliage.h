/* Leaves, blossoms and fruit: where they sit, and their meshes. */
#pragma once

#include "core/task_batch.h"
#include "generators/tree/wind.h"
#include "geometry/model_mesh.h"
#include "material/plant_materials.h"

typedef enum ug_foliage_kind { UG_SPRIGS, UG_LEAVES, UG_NEEDLES, UG_FRONDS } ug_foliage_kind;

typedef struct ug_foliage_def {
    bool enabled;
    int32_t kind; /* ug_foliage_kind */
    ug_leaf_material_def look;
    const ug_model *model;
    int32_t count;
    float size, aspect, variation;
    float reach, angle, droop, roundness;
    bool crossed;
} ug_foliage_def;

/* Blossoms and fruit need less said about them. */
typedef struct ug_ornament_def {
    bool enabled;
    int32_t count;
    float size;
    ug_vec3 color;
    const ug_model *model;
} ug_ornament_def;

extern const ug_class ug_foliage_class;
extern const ug_class ug_blossoms_class;
extern const ug_class ug_fruit_class;

/* The letters after a ~ that ask for each; any other asks for foliage. */
#define UG_BLOSSOM_LETTER 'K'
#define UG_FRUIT_LETTER 'R'

ug_foliage_def ug_foliage_for_ornament(const ug_ornament_def *ornament, uint8_t letter);

typedef struct ug_leaf {
    ug_vec3 position, heading; /* of its stem */
    ug_vec3 face;              /* at right angles to the heading */
    ug_vec3 outward;           /* the crown's normal there */
    float size;
    ug_branch_point branch_point;
} ug_leaf;

/* One kind of leaf all over a tree. */
typedef struct ug_foliage_layer {
    ug_foliage_def def;
    const char *name; /* of its material */
    uint8_t letter;   /* 0 for foliage */
    UG_ARRAY(ug_leaf) leaves;
} ug_foliage_layer;

/* A tree's wood, with what it takes to find the grammar's marks on it. */
typedef struct ug_support {
    const ug_skeleton *skeleton;
    const ug_wood *wood;
    const ug_wind *wind;
    float scale; /* of the tree at its age */
} ug_support;

/* Where a point that the turtle marked after a stroke is on the shaped tree. False if that wood
 * has not grown. */
bool ug_support_locate(const ug_support *support, uint32_t stroke, ug_vec3 *point,
                       ug_branch_point *branch_point);

/* At the grammar's marks if it has any for this layer, and otherwise along the twigs. */
bool ug_foliage_layer_place(ug_build *build, const ug_support *support, ug_foliage_layer *layer);

/* Of one leaf, at a `detail` of 1 or less. */
uint32_t ug_foliage_layer_leaf_triangles(const ug_foliage_layer *layer, float detail);

/* Adds sections with `count` leaves, spread evenly and grown to cover for those left out. They
 * are filled when the chores are run. */
bool ug_foliage_layer_mesh(ug_build *build, const ug_support *support,
                           const ug_foliage_layer *layer, float detail, size_t count,
                           ug_task_batch *tasks, ug_result *result, ug_lod *lod);

/* The grammar's { } polygons, as flat leaves of the foliage's colour. Those that would pass
 * `max_triangles` are left out, evenly. */
size_t ug_polygon_triangles(const ug_support *support);
bool ug_polygons_mesh(ug_build *build, const ug_support *support, ug_vec3 color,
                      size_t max_triangles, ug_result *result, ug_lod *lod);
