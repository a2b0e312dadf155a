/* Levels of detail. Vertices on a section's border never move or go, so any mix of levels fits. */
#pragma once

#include "result/result.h"

#define UG_MAX_LODS 6

typedef enum ug_simplify_method {
    UG_SIMPLIFY_EDGE_COLLAPSE,
    UG_SIMPLIFY_QUADRIC
} ug_simplify_method;

/* A level takes over where its error is this many times smaller than its distance. */
#define UG_DISTANCE_PER_ERROR 40

typedef struct ug_simplify_options {
    uint32_t lod_count;
    ug_simplify_method method;
    float reach; /* metres that a vertex may move for level 1; it doubles with each level */
} ug_simplify_options;

/* Whether this build has meshoptimizer, which UG_SIMPLIFY_QUADRIC needs. */
bool ug_can_simplify_by_quadrics(void);

/* Gives levels to the components from `first` on. Each has one section, of positions and normals.
 */
bool ug_simplify_components(ug_build *build, const ug_simplify_options *options, uint32_t first,
                            ug_result *result);
