/* Adds visibility cells and portals to a result. Each visibility cell keeps a linked list of its
 * portals. */
#include "visibility/portals.h"

/* In place of a component, this stands for all the visibility cells of the cave's grid. */
#define ANY_GRID_CELL (UG_NO_INDEX - 1)

/* Widens a box to make up for rounding, so that a ray along an edge is never lost. */
static ug_bounds padded(ug_bounds bounds)
{
    float size = ug_max(ug_length(bounds.min), ug_length(bounds.max));
    const ug_vec3 ones = {1, 1, 1};
    return (ug_bounds){ug_move(bounds.min, ones, -1e-5F * size),
                       ug_move(bounds.max, ones, 1e-5F * size)};
}

bool ug_add_visibility_cell(ug_build *build, ug_result *result, ug_visibility_cell cell,
                            uint32_t *index)
{
    ug_visibility *graph = ug_result_visibility(build, result);
    if (!graph) {
        return false;
    }
    *index = graph->cell_count;
    ug_visibility_cell *added = UG_APPEND(build, graph->cells, graph->cell_count);
    if (added) {
        *added = (ug_visibility_cell){.bounds = padded(cell.bounds),
                                      .component = cell.component,
                                      .first_portal = UG_NO_INDEX,
                                      .is_grid_cell = cell.is_grid_cell};
    }
    return added != NULL;
}

bool ug_join_visibility_cells(ug_build *build, ug_result *result, uint32_t a, uint32_t b,
                              ug_bounds portal)
{
    ug_visibility *graph = result->visibility;
    UG_ASSERT(graph && a < graph->cell_count && b < graph->cell_count && a != b);
    ug_portal *added = UG_APPEND(build, graph->portals, graph->portal_count);
    if (added) {
        ug_visibility_cell *cells = graph->cells;
        *added =
            (ug_portal){padded(portal), {a, b}, {cells[a].first_portal, cells[b].first_portal}};
        cells[a].first_portal = cells[b].first_portal = graph->portal_count - 1;
    }
    return added != NULL;
}

static bool belongs(const ug_visibility_cell *cell, uint32_t component)
{
    return component == ANY_GRID_CELL ? cell->is_grid_cell : cell->component == component;
}

/* A component that has no visibility cell yet becomes one as a whole. */
static bool ensure_cell(ug_build *build, ug_result *result, uint32_t component)
{
    for (uint32_t i = 0; result->visibility && i < result->visibility->cell_count; i++) {
        if (belongs(&result->visibility->cells[i], component)) {
            return true;
        }
    }
    if (component >= result->component_count) {
        return ug_fail(build, UG_ERROR_ARGUMENT, "a portal leads to a mesh that is not yet built");
    }
    const ug_lod *lod = result->components[component].mesh.lods;
    ug_visibility_cell cell = {.bounds = ug_no_bounds(), .component = component};
    for (uint32_t i = 0; i < lod->section_count; i++) {
        const ug_section *section = &lod->sections[i];
        cell.bounds =
            ug_bounds_join(cell.bounds, ug_bounds_of(section->positions, section->vertex_count));
    }
    uint32_t index;
    return ug_add_visibility_cell(build, result, cell, &index);
}

bool ug_add_portal(ug_build *build, ug_result *result, uint32_t component_a, uint32_t component_b,
                   const ug_vec3 *outline, uint32_t count)
{
    if (!ensure_cell(build, result, component_a) || !ensure_cell(build, result, component_b)) {
        return false;
    }
    const ug_bounds portal = ug_bounds_of(outline, count);
    const ug_visibility *graph = result->visibility;
    for (uint32_t a = 0; a < graph->cell_count; a++) {
        if (!belongs(&graph->cells[a], component_a)
            || !ug_bounds_touch(graph->cells[a].bounds, portal)) {
            continue;
        }
        for (uint32_t b = 0; b < graph->cell_count; b++) {
            if (b != a && belongs(&graph->cells[b], component_b)
                && ug_bounds_touch(graph->cells[b].bounds, portal)
                && !ug_join_visibility_cells(build, result, a, b, portal)) {
                return false;
            }
        }
    }
    return true;
}

bool ug_add_grid_portal(ug_build *build, ug_result *result, uint32_t component,
                        const ug_vec3 *outline, uint32_t count)
{
    return ug_add_portal(build, result, component, ANY_GRID_CELL, outline, count);
}
