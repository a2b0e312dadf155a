/* From a skeleton to a finished tree, whichever way it grew. */
#pragma once

#include "bark.h"

typedef struct ug_tree_def {
    ug_wood_def wood;
    ug_bark_def bark;
    bool foliage;
    int32_t lods;
} ug_tree_def;

extern const ug_class ug_tree_class;
extern const ug_class ug_lsystem_tree_class;
extern const ug_class ug_colonized_tree_class;

bool ug_tree_finish(ug_build *build, const ug_tree_def *def, ug_skeleton *skeleton,
                    ug_result *result);
