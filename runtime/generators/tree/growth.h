/* A growth is all that a tree's early stages make. A live actor keeps it in the stage cache, so
 * that changing only the bark or the foliage does not grow the tree again. */
#pragma once

#include "generators/tree/skeleton.h"
#include "result/stage_cache.h"

typedef struct ug_growth {
    ug_skeleton skeleton;
    ug_drawing drawing; /* empty for a colonized tree */
    size_t symbols;
    uint32_t points_left;
} ug_growth;

/* Fills a zeroed growth from a definition. */
typedef bool ug_grower(ug_build *build, const void *def, ug_growth *growth);

/* Takes the growth from the stage cache, or else calls `grow` and stores what it makes. The growth
 * is in scratch memory either way. */
bool ug_grow_or_reuse(ug_build *build, ug_stage_key stage_key, ug_grower *grow, const void *def,
                      ug_growth *growth);
