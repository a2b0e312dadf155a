/* The surface of the wood: a closed tube for each branch. */
#pragma once

#include "wood.h"

typedef struct ug_bark_def {
    ug_numbers sides;
    float reduction;
    float tile;
    ug_vec3 color;
} ug_bark_def;

extern const ug_class ug_bark_class;

typedef struct ug_bark_tube {
    uint32_t first_knot, knot_count, sides;
    uint32_t first_vertex, first_triangle;
} ug_bark_tube;

/* The rings that a mesh will have, and so its size. */
typedef struct ug_bark_plan {
    ug_bark_tube *tubes; /* one for each branch */
    UG_ARRAY(ug_knot) knots;
    size_t vertex_count, triangle_count;
} ug_bark_plan;

bool ug_bark_make_plan(ug_build *build, const ug_bark_def *def, const ug_wood *wood,
                       ug_bark_plan *plan);

bool ug_bark_mesh(ug_build *build, const ug_bark_def *def, const ug_wood *wood,
                  const ug_bark_plan *plan, ug_section *section);
