/* Builds the graph for portal visibility, after Hönig, Prozedurale Spielweltgenerierung: Dungeons,
 * 2012, section 8.1. Visibility cells are boxes of open space, and portals are the openings between
 * them.
 *
 * A component without a visibility cell always counts as seen. One with a visibility cell must be
 * watertight except at its portals, and have an interior material on its floor. */
#pragma once

#include "result/result.h"
#include "result/visibility_graph.h"

/* Joins two components, whose meshes are complete, through an outline that both share. */
bool ug_add_portal(ug_build *build, ug_result *result, uint32_t component_a, uint32_t component_b,
                   const ug_vec3 *outline, uint32_t count);

/* Joins a component to the cave through an outline. The cave must have been meshed. */
bool ug_add_grid_portal(ug_build *build, ug_result *result, uint32_t component,
                        const ug_vec3 *outline, uint32_t count);

/* Adds a visibility cell, and sets `index` to it. This is for meshers that divide their components
 * more finely. */
bool ug_add_visibility_cell(ug_build *build, ug_result *result, ug_visibility_cell cell,
                            uint32_t *index);

/* Adds a portal, given by its bounding box, between two visibility cells. */
bool ug_join_visibility_cells(ug_build *build, ug_result *result, uint32_t a, uint32_t b,
                              ug_bounds portal);
