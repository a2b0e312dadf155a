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
    ug_leaf_material_def material;
    const ug_model *model;
    int32_t count;
    float size, aspect, variation;
    float reach, angle, droop, roundness;
    bool crossed;
} ug_foliage_def;

/* Ornaments are blossoms and fruit, which are foliage with fewer properties. */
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

/* In a grammar, ~K asks for a blossom and ~R for a fruit. Any other ~ asks for foliage. */
#define UG_BLOSSOM_LETTER 'K'
#define UG_FRUIT_LETTER 'R'

/* Returns the foliage that an ornament stands for. `letter` is one of the two above. */
ug_foliage_def ug_foliage_for_ornament(const ug_ornament_def *ornament, uint8_t letter);

typedef struct ug_leaf {
    ug_vec3 position, heading; /* the foot of its stem, and the way that it points */
    ug_vec3 face;              /* at right angles to the heading */
    ug_vec3 outward;           /* the crown's normal there */
    float size;
    ug_branch_point branch_point;
} ug_leaf;

/* A layer is one kind of leaf, blossom or fruit all over a tree. */
typedef struct ug_foliage_layer {
    ug_foliage_def def;
    const char *name; /* the name of its material */
    uint8_t letter;   /* its letter in a grammar; 0 for foliage */
    UG_ARRAY(ug_leaf) leaves;
} ug_foliage_layer;

/* The support is the wood that bears the foliage, with what it takes to find a grammar's marks on
 * it. */
typedef struct ug_support {
    const ug_skeleton *skeleton;
    const ug_wood *wood;
    const ug_wind *wind;
    float scale; /* the tree's size at its age; 1 when it is grown */
} ug_support;

/* Moves a point that the turtle marked after `stroke` to where it is on the shaped tree, and sets
 * `branch_point`. Returns false if that wood has not grown, or was pruned. */
bool ug_support_locate(const ug_support *support, uint32_t stroke, ug_vec3 *point,
                       ug_branch_point *branch_point);

/* Places a layer's leaves: at the grammar's marks if it has any for this layer, and otherwise along
 * the twigs. */
bool ug_foliage_layer_place(ug_build *build, const ug_support *support, ug_foliage_layer *layer);

/* Returns the number of triangles in one leaf, at a `detail` of 1 or less. */
uint32_t ug_foliage_layer_leaf_triangles(const ug_foliage_layer *layer, float detail);

/* Adds sections to `lod` with `count` of the layer's leaves, picked evenly and enlarged to make up
 * for those left out. The sections are filled when `tasks` are run. */
bool ug_foliage_layer_mesh(ug_build *build, const ug_support *support,
                           const ug_foliage_layer *layer, float detail, size_t count,
                           ug_task_batch *tasks, ug_result *result, ug_lod *lod);

/* Returns the most triangles that the grammar's { } polygons can take. */
size_t ug_polygon_triangles(const ug_support *support);

/* Adds the grammar's polygons to `lod` as flat leaves of an sRGB colour. If they would pass
 * `max_triangles`, some are left out, evenly. */
bool ug_polygons_mesh(ug_build *build, const ug_support *support, ug_vec3 color,
                      size_t max_triangles, ug_result *result, ug_lod *lod);
