/* Turns a skeleton into a finished tree, whichever way it grew. */
#pragma once

#include "generators/tree/bark.h"
#include "generators/tree/foliage.h"
#include "generators/tree/modifiers.h"

typedef struct ug_tree_def {
    ug_wood_def wood;
    ug_modifiers_def modifiers;
    ug_bark_def bark;
    ug_foliage_def foliage;
    ug_ornament_def blossoms, fruit;
    int32_t lods, max_triangles;
    float lod_distance;
    bool collision;
} ug_tree_def;

extern const ug_class ug_tree_class;
extern const ug_class ug_lsystem_tree_class;
extern const ug_class ug_colonized_tree_class;

/* Adds a component named "tree", with bark, foliage, levels of detail and collision capsules. It
 * changes the skeleton's radii and parents. If nothing has grown, it warns and adds no
 * component. */
bool ug_tree_finish(ug_build *build, const ug_tree_def *def, ug_skeleton *skeleton,
                    ug_result *result);
