/* Finds the connected components of a grid's empty cells by flood fill, and joins or fills them. */
#include "generators/automaton/connected_components.h"

#include <string.h>

/* A cell's mark is one of these, or 1 + the side by which the search came to it through rock. */
enum { UNSEEN = 0, JOINED = 7 };

typedef struct search {
    ug_build *build;
    const ug_cells *cells;
    uint8_t *marks;
    uint32_t *queue; /* each cell enters once */
    uint32_t count;
} search;

void ug_cells_paint_ball(ug_cells *cells, const uint8_t *held, const int32_t center[3],
                         float radius, uint8_t kind)
{
    int32_t low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = UG_MAX(center[axis] - (int32_t)radius, 0);
        high[axis] = UG_MIN(center[axis] + (int32_t)radius, (int32_t)cells->size[axis] - 1);
    }
    for (int32_t z = low[2]; z <= high[2]; z++) {
        for (int32_t y = low[1]; y <= high[1]; y++) {
            for (int32_t x = low[0]; x <= high[0]; x++) {
                const int32_t dx = x - center[0], dy = y - center[1], dz = z - center[2];
                const size_t cell = ug_cells_index(cells, x, y, z);
                if ((float)(dx * dx + dy * dy + dz * dz) <= radius * radius
                    && !(held && held[cell])) {
                    cells->kinds[cell] = kind;
                }
            }
        }
    }
}

/* Lists a cell's six neighbours. Where the grid ends, the cell itself stands in. */
static void find_neighbors(const ug_cells *cells, uint32_t cell, uint32_t neighbors[6])
{
    uint32_t at[3];
    ug_position_in(cells->size, cell, at);
    uint32_t stride = 1;
    for (size_t axis = 0; axis < 3; stride *= cells->size[axis++]) {
        neighbors[2 * axis] = at[axis] > 0 ? cell - stride : cell;
        neighbors[2 * axis + 1] = at[axis] + 1 < cells->size[axis] ? cell + stride : cell;
    }
}

/* Tells whether the queue has an entry at `head` and the build goes on. */
static bool has_next(const search *self, uint32_t head)
{
    return head < self->count
        && (head % 65536 != 65535
            || ug_progress(self->build, (float)head / (float)ug_cells_count(self->cells)));
}

/* Marks and queues a whole connected component, and returns its number of cells. */
static uint32_t flood(search *self, uint32_t start)
{
    const uint32_t first = self->count;
    UG_ASSERT(self->marks[start] == UNSEEN && !self->cells->kinds[start]);
    self->marks[start] = JOINED;
    self->queue[self->count++] = start;
    for (uint32_t head = first; has_next(self, head); head++) {
        uint32_t neighbors[6];
        find_neighbors(self->cells, self->queue[head], neighbors);
        for (int side = 0; side < 6; side++) {
            const uint32_t cell = neighbors[side];
            if (!self->cells->kinds[cell] && self->marks[cell] == UNSEEN) {
                self->marks[cell] = JOINED;
                self->queue[self->count++] = cell;
            }
        }
    }
    return self->count - first;
}

/* Starts a search with the largest connected component, if there is any, marked and queued. */
static bool begin_search(ug_build *build, const ug_cells *cells, search *self)
{
    const size_t count = ug_cells_count(cells);
    *self = (search){.build = build, .cells = cells};
    self->marks = UG_SCRATCH_ZEROED(build, uint8_t, count);
    self->queue = UG_SCRATCH(build, uint32_t, count);
    if (!self->marks || !self->queue || !ug_stage(build, "hollows")) {
        return false;
    }
    uint32_t largest = 0, largest_size = 0;
    for (uint32_t cell = 0; cell < count && !ug_failed(build); cell++) {
        const uint32_t size = cells->kinds[cell] || self->marks[cell] ? 0 : flood(self, cell);
        largest = size > largest_size ? cell : largest;
        largest_size = UG_MAX(size, largest_size);
    }
    memset(self->marks, UNSEEN, count);
    self->count = 0;
    if (largest_size > 0) {
        flood(self, largest);
    }
    return !ug_failed(build);
}

static bool end_search(search *self)
{
    ug_scratch_free(self->build, self->marks);
    ug_scratch_free(self->build, self->queue);
    return !ug_failed(self->build);
}

bool ug_cells_keep_largest_component(ug_build *build, ug_cells *cells, const uint8_t *held)
{
    search self;
    if (!begin_search(build, cells, &self)) {
        return false;
    }
    for (size_t cell = 0; cell < ug_cells_count(cells); cell++) {
        if (!cells->kinds[cell] && self.marks[cell] == UNSEEN && !(held && held[cell])) {
            cells->kinds[cell] = 1;
        }
    }
    return end_search(&self);
}

/* A breadth-first search spreads from the largest component through the rock. Where it meets
 * another component, the way back becomes a tunnel, and that component joins the search. */
bool ug_cells_connect_components(ug_build *build, ug_cells *cells, const uint8_t *held,
                                 float radius)
{
    search self;
    if (!begin_search(build, cells, &self)) {
        return false;
    }
    for (uint32_t head = 0; has_next(&self, head); head++) {
        uint32_t neighbors[6], back[6];
        find_neighbors(cells, self.queue[head], neighbors);
        for (int side = 0; side < 6; side++) {
            const uint32_t cell = neighbors[side];
            if (self.marks[cell] == UNSEEN && !cells->kinds[cell]) {
                flood(&self, cell);
                for (uint32_t way = self.queue[head]; self.marks[way] != JOINED;) {
                    find_neighbors(cells, way, back);
                    const uint32_t before = back[self.marks[way] - 1];
                    self.marks[way] = JOINED;
                    way = before;
                }
            } else if (self.marks[cell] == UNSEEN && !(held && held[cell])) {
                self.marks[cell] = (uint8_t)(1 + (side ^ 1));
                self.queue[self.count++] = cell;
            }
        }
    }
    /* Digging changes kinds, so first the marks are reduced to the tunnels' own cells. */
    for (size_t cell = 0; cell < ug_cells_count(cells); cell++) {
        self.marks[cell] = self.marks[cell] == JOINED && cells->kinds[cell];
    }
    for (uint32_t cell = 0; cell < ug_cells_count(cells); cell++) {
        if (self.marks[cell]) {
            uint32_t at[3];
            ug_position_in(cells->size, cell, at);
            ug_cells_paint_ball(cells, held, (const int32_t *)at, radius, 0);
        }
    }
    return end_search(&self);
}
