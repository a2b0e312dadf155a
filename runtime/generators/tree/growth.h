/* All that a tree's early stages make, which a live actor keeps from one build to the next. */
#pragma once

#include "generators/tree/skeleton.h"
#include "result/stage_cache.h"

typedef struct ug_growth {
    ug_skeleton skeleton;
    ug_drawing drawing; /* empty for a colonized tree */
    size_t symbols;
    uint32_t points_left;
} ug_growth;

typedef bool ug_grower(ug_build *build, const void *def, ug_growth *growth);

/* Takes it from the previous result, or else calls `grow`. It is in scratch memory either way. */
bool ug_grow_or_reuse(ug_build *build, ug_stage_key stage_key, ug_grower *grow, const void *def,
                      ug_growth *growth);
