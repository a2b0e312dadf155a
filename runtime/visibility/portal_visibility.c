/* Portal culling finds the components that may be seen from a point. The sphere around the eye is
 * cut into narrow frusta. Each floods the graph, and narrows at every portal to the rays that meet
 * it. A visibility cell keeps one window that holds all the rays that reach it, so the work grows
 * with the number of visibility cells and not with the paths between them. The answer errs only
 * toward visible. */
#include "geometry/triangle_grid.h"
#include "visibility/portals.h"

#include <string.h>

/* Each side of a cube around the eye is cut into this many frusta each way. */
enum { FRUSTA_ACROSS = 6 };

/* A window is the rays whose slopes off the frustum's axis lie in two ranges, from a depth along
 * that axis on. */
typedef struct window {
    float low[2], high[2], depth;
} window;

typedef struct visit {
    window rays;
    /* This numbers the frustum that `rays` is for, from 1. It is 0 if none has reached the
     * visibility cell. */
    uint32_t frustum;
    uint32_t next_queued; /* or UG_NO_INDEX */
    uint32_t next_home;   /* the next of the visibility cells that hold the eye */
    bool queued, holds_eye;
} visit;

typedef struct query {
    const ug_visibility *graph;
    ug_vec3 eye;
    visit *visits;
    uint32_t head, tail, first_home;
    uint32_t frustum;
    /* The current frustum looks along this axis, toward its negative end if `backward` is set. */
    int axis;
    bool backward;
} query;

typedef struct floor_hit {
    double height;
    uint32_t component;
    bool faces_up;
} floor_hit;

/* Updates `best` if the section has a higher face under the eye. */
static void raycast_down(const ug_section *section, uint32_t component, ug_vec3 eye,
                         floor_hit *best)
{
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        const ug_vec3 a = section->positions[section->indices[i]];
        const ug_vec3 b = section->positions[section->indices[i + 1]];
        const ug_vec3 c = section->positions[section->indices[i + 2]];
        if ((a.x < eye.x) + (b.x < eye.x) + (c.x < eye.x) == 3
            || (a.x > eye.x) + (b.x > eye.x) + (c.x > eye.x) == 3) {
            continue;
        }
        double u = ug_area_from_above(b, c, eye);
        double v = ug_area_from_above(c, a, eye);
        double w = ug_area_from_above(a, b, eye);
        double sum = u + v + w;
        if (sum != 0 && u * sum >= 0 && v * sum >= 0 && w * sum >= 0) {
            double height = (u * a.y + v * b.y + w * c.y) / sum;
            if (height <= eye.y && height > best->height) {
                *best = (floor_hit){height, component, sum > 0};
            }
        }
    }
}

/* Returns the first interior face under the eye, among the components that `seen` does not already
 * list. */
static floor_hit find_floor(const ug_result *result, const bool *seen, ug_vec3 eye)
{
    floor_hit best = {-FLT_MAX, UG_NO_INDEX, false};
    for (uint32_t i = result->component_count; i-- > 0;) {
        const ug_mesh *mesh = &result->components[i].mesh;
        const ug_bounds plumb = {{eye.x, (float)best.height, eye.z}, eye};
        if (seen[i] || !ug_bounds_touch(mesh->bounds, plumb)) {
            continue;
        }
        for (uint32_t j = 0; j < mesh->lods[0].section_count; j++) {
            const ug_section *section = &mesh->lods[0].sections[j];
            if (result->materials[section->material].flags & UG_MATERIAL_INTERIOR) {
                raycast_down(section, i, eye, &best);
            }
        }
    }
    return best;
}

static void enqueue(query *state, uint32_t cell)
{
    if (!state->visits[cell].queued) {
        state->visits[cell].queued = true;
        state->visits[cell].next_queued = UG_NO_INDEX;
        if (state->head == UG_NO_INDEX) {
            state->head = cell;
        } else {
            state->visits[state->tail].next_queued = cell;
        }
        state->tail = cell;
    }
}

static uint32_t dequeue(query *state)
{
    UG_ASSERT(state->head != UG_NO_INDEX);
    uint32_t cell = state->head;
    state->head = state->visits[cell].next_queued;
    state->visits[cell].queued = false;
    return cell;
}

/* Lists the visibility cells that hold the eye, and returns false if there is none. Their boxes
 * overlap, so the eye's own are those that can be reached from the floor under it. */
static bool find_eye(query *state, floor_hit floor)
{
    const ug_visibility *graph = state->graph;
    const ug_bounds plumb = {{state->eye.x, (float)floor.height, state->eye.z}, state->eye};
    for (uint32_t i = 0; floor.faces_up && i < graph->cell_count; i++) {
        if (graph->cells[i].component == floor.component
            && ug_bounds_touch(graph->cells[i].bounds, plumb)) {
            state->visits[i].holds_eye = true;
            enqueue(state, i);
        }
    }
    bool inside = false;
    while (state->head != UG_NO_INDEX) {
        const uint32_t cell = dequeue(state);
        state->visits[cell].next_home = state->first_home;
        state->first_home = cell;
        inside = inside
              || ug_bounds_touch(graph->cells[cell].bounds, (ug_bounds){state->eye, state->eye});
        for (uint32_t i = graph->cells[cell].first_portal; i != UG_NO_INDEX;) {
            const ug_portal *portal = &graph->portals[i];
            const int side = portal->cells[1] == cell;
            const uint32_t beyond = portal->cells[1 - side];
            if (!state->visits[beyond].holds_eye && ug_bounds_touch(portal->bounds, plumb)) {
                state->visits[beyond].holds_eye = true;
                enqueue(state, beyond);
            }
            i = portal->next[side];
        }
    }
    return inside;
}

/* Keeps the rays that may meet a box, and returns false if there are none. */
static bool narrow(const query *state, ug_bounds box, window *rays)
{
    const ug_vec3 from = ug_sub(box.min, state->eye), to = ug_sub(box.max, state->eye);
    const float low[3] = {from.x, from.y, from.z}, high[3] = {to.x, to.y, to.z};
    const float deepest = state->backward ? -low[state->axis] : high[state->axis];
    rays->depth = ug_max(rays->depth, state->backward ? -high[state->axis] : low[state->axis]);
    if (deepest < rays->depth) {
        return false;
    }
    /* The box's extreme slopes lie at its near or its far depth, by the side of the axis that each
     * edge is on. */
    for (int i = 0; i < 2; i++) {
        const int axis = (state->axis + 1 + i) % 3;
        rays->low[i] = ug_max(rays->low[i], low[axis] / (low[axis] < 0 ? rays->depth : deepest));
        rays->high[i] =
            ug_min(rays->high[i], high[axis] / (high[axis] > 0 ? rays->depth : deepest));
    }
    return rays->low[0] <= rays->high[0] && rays->low[1] <= rays->high[1];
}

/* Widens a visibility cell's window to hold `rays`, and queues the visibility cell if that changed
 * it. */
static void enter_cell(query *state, uint32_t cell, window rays)
{
    visit *at = &state->visits[cell];
    if (at->frustum == state->frustum) {
        bool wider = rays.depth < at->rays.depth;
        rays.depth = ug_min(rays.depth, at->rays.depth);
        for (int i = 0; i < 2; i++) {
            wider = wider || rays.low[i] < at->rays.low[i] || rays.high[i] > at->rays.high[i];
            rays.low[i] = ug_min(rays.low[i], at->rays.low[i]);
            rays.high[i] = ug_max(rays.high[i], at->rays.high[i]);
        }
        if (!wider) {
            return;
        }
    }
    at->rays = rays;
    at->frustum = state->frustum;
    enqueue(state, cell);
}

/* Spreads one frustum from the eye, breadth first, until no window grows. */
static void flood(query *state, window frustum)
{
    const ug_visibility *graph = state->graph;
    state->frustum++;
    for (uint32_t i = state->first_home; i != UG_NO_INDEX; i = state->visits[i].next_home) {
        enter_cell(state, i, frustum);
    }
    while (state->head != UG_NO_INDEX) {
        const uint32_t cell = dequeue(state);
        for (uint32_t i = graph->cells[cell].first_portal; i != UG_NO_INDEX;) {
            const ug_portal *portal = &graph->portals[i];
            const int side = portal->cells[1] == cell;
            window rays = state->visits[cell].rays;
            if (narrow(state, portal->bounds, &rays)) {
                enter_cell(state, portal->cells[1 - side], rays);
            }
            i = portal->next[side];
        }
    }
}

static void flood_all_frusta(query *state)
{
    const float step = 2.0F / FRUSTA_ACROSS;
    for (int side = 0; side < 6; side++) {
        state->axis = side / 2;
        state->backward = side % 2;
        for (int row = 0; row < FRUSTA_ACROSS; row++) {
            for (int column = 0; column < FRUSTA_ACROSS; column++) {
                float u = (float)column * step - 1, v = (float)row * step - 1;
                flood(state, (window){{u, v}, {u + step, v + step}, 1e-12F});
            }
        }
    }
}

/* Clears `seen` for the components that are hidden. Returns false if the eye is in no visibility
 * cell. */
static bool mark_seen(const ug_result *result, query *state, bool *seen)
{
    const ug_visibility *graph = state->graph;
    for (uint32_t i = 0; i < graph->cell_count; i++) {
        if (graph->cells[i].component != UG_NO_INDEX) {
            seen[graph->cells[i].component] = false;
        }
    }
    if (!find_eye(state, find_floor(result, seen, state->eye))) {
        return false;
    }
    flood_all_frusta(state);
    const uint32_t own_part = graph->cells[state->first_home].part;
    for (uint32_t i = 0; i < graph->cell_count; i++) {
        if (graph->cells[i].component != UG_NO_INDEX
            && (state->visits[i].frustum != 0 || graph->cells[i].part != own_part)) {
            seen[graph->cells[i].component] = true;
        }
    }
    return true;
}

static void see_all(const ug_result *result, bool *seen)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        seen[i] = true;
    }
}

uint32_t ug_visible_from(const ug_result *result, ug_vec3 point, bool *visible)
{
    if (!result || !visible) {
        return 0;
    }
    see_all(result, visible);
    const ug_visibility *graph = result->visibility;
    const size_t size = graph ? graph->cell_count * sizeof(visit) : 0;
    visit *visits = size > 0 ? graph->allocator.allocate(graph->allocator.user, size) : NULL;
    if (visits) {
        memset(visits, 0, size);
        query state = {.graph = graph,
                       .eye = point,
                       .visits = visits,
                       .head = UG_NO_INDEX,
                       .first_home = UG_NO_INDEX};
        if (!mark_seen(result, &state, visible)) {
            see_all(result, visible);
        }
        graph->allocator.release(graph->allocator.user, visits, size);
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        count += visible[i];
    }
    return count;
}
