/* The bark is the surface of the wood: a watertight tube for each branch. */
#pragma once

#include "core/task_batch.h"
#include "generators/tree/wind.h"
#include "material/plant_materials.h"

typedef struct ug_bark_def {
    ug_bark_material_def material;
    float texture_size;
    ug_numbers sides;
    float reduction, buttress;
} ug_bark_def;

extern const ug_class ug_bark_class;

/* Says where one branch's rings lie in the plan, and where its mesh will lie in the section. */
typedef struct ug_bark_tube {
    uint32_t branch;
    uint32_t first_knot, knot_count, sides;
    uint32_t first_vertex, first_triangle;
} ug_bark_tube;

/* A plan holds the rings that one level of detail will have, and so gives its size before it is
 * meshed. It starts zeroed, or with the ranking of another plan for the same wood, and may be made
 * again. */
typedef struct ug_bark_plan {
    UG_ARRAY(ug_bark_tube) tubes;
    UG_ARRAY(ug_knot) knots;
    size_t vertex_count, triangle_count;
    uint32_t *ranking; /* the branches that show most come first, and parents before children */
    uint32_t ranked_count;
    uint32_t *branch_tubes; /* for each branch that has a tube, the tube's index */
} ug_bark_plan;

/* Chooses the rings and sides of each branch. `detail` is 1 for the full tree; less gives fewer of
 * both. Branches are taken in order of ranking while they fit within `max_triangles`. */
bool ug_bark_make_plan(ug_build *build, const ug_bark_def *def, const ug_wood *wood, float detail,
                       size_t max_triangles, ug_bark_plan *plan);

/* Allocates the section, and adds the tasks that fill it to `tasks`. The definition, wood, wind and
 * plan must last until those have run. */
bool ug_bark_mesh(ug_build *build, const ug_bark_def *def, const ug_wood *wood, const ug_wind *wind,
                  const ug_bark_plan *plan, ug_task_batch *tasks, ug_section *section);
