/* The visibility graph, after Hönig, 8.1: cells of open space, and the portals between them. A
 * component without a cell always counts as seen. One with a cell must be closed but for its
 * portals, and have an interior material on its floor. */
#pragma once

#include "result/result.h"
#include "result/visibility_graph.h"

/* Joins two components, whose meshes are complete, through an outline that both share. */
bool ug_add_portal(ug_build *build, ug_result *result, uint32_t component_a, uint32_t component_b,
                   const ug_vec3 *outline, uint32_t count);

/* The same between a component and the cave, which must have been meshed. */
bool ug_add_grid_portal(ug_build *build, ug_result *result, uint32_t component,
                        const ug_vec3 *outline, uint32_t count);

/* For meshers that divide their components more finely. */
bool ug_add_visibility_cell(ug_build *build, ug_result *result, ug_visibility_cell cell,
                            uint32_t *index);
bool ug_join_visibility_cells(ug_build *build, ug_result *result, uint32_t a, uint32_t b,
                              ug_bounds portal);
