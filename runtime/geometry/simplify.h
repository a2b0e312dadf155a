/* Mesh simplification makes levels of detail (LODs). Vertices on a section's border are never moved
 * or removed, so neighbouring sections stay watertight at any mix of LODs. */
#pragma once

#include "result/result.h"

#define UG_MAX_LODS 6

typedef enum ug_simplify_method {
    UG_SIMPLIFY_EDGE_COLLAPSE,
    UG_SIMPLIFY_QUADRIC
} ug_simplify_method;

/* A level of detail takes over at this many times its error from the viewer. */
#define UG_DISTANCE_PER_ERROR 40

typedef struct ug_simplify_options {
    uint32_t lod_count;
    ug_simplify_method method;
    /* This is the maximum error of LOD 1, in metres. It doubles with each further LOD. */
    float reach;
} ug_simplify_options;

/* Returns whether the library was built with meshoptimizer, which UG_SIMPLIFY_QUADRIC needs. */
bool ug_can_simplify_by_quadrics(void);

/* Gives levels of detail to the components from `first` on, in parallel. Each component must have
 * one section, of positions and normals. */
bool ug_simplify_components(ug_build *build, const ug_simplify_options *options, uint32_t first,
                            ug_result *result);
