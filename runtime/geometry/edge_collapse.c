/* Greedy edge collapse without a priority queue. Vertices are visited in index order. Each merges
 * into the nearest neighbour that is known to stay, if the edge is short enough and the collapse
 * keeps the mesh manifold and unfolded. A vertex with no such neighbour nearby stays. So no vertex
 * moves twice in one pass, which bounds the error. tests/oracle/reference_edge_collapse.c is the
 * reference implementation. */
#include "geometry/edge_collapse.h"

#include "core/simd.h"

#include <string.h>

/* A vertex with more neighbours than this is left alone, so that a fan fits on the stack. */
enum { MAX_VALENCE = 24 };

/* A triangle is a sliver unless twice its area, divided by the sum of the squares of the two sides
 * that move, is above this. */
#define MIN_TRIANGLE_QUALITY 0.04F

/* A fan is the one-ring of a vertex: its neighbours in order, and the half-edges that lead to
 * them. */
typedef struct fan {
    uint32_t edges[MAX_VALENCE];
    /* decide() repeats the neighbours, so that a walk from any of them need not wrap round. */
    uint32_t ends[2 * MAX_VALENCE];
    uint32_t count;
} fan;

/* Which corner an edge starts at is as good as random, so these two do not branch on it. */
static uint32_t next_edge(uint32_t edge)
{
    return edge + 1 - 3 * (edge % 3 >> 1);
}

static uint32_t previous_edge(uint32_t edge)
{
    return edge + 2 - 3 * ((edge % 3 + 1) >> 1);
}

static void set_twin(uint32_t *turns, uint32_t edge, uint32_t twin)
{
    turns[next_edge(edge)] = twin;
}

/* Lists the half-edges by the vertex at which they start. Those of vertex v occupy starts[v] up to
 * starts[v + 1] of `edges`, and `ends` holds the vertices that they lead to. */
typedef struct edge_index {
    uint32_t *ends, *edges, *starts;
} edge_index;

/* Searches run on to a multiple of this, which fills vector lanes and leaves no branch to guess. */
enum { SEARCH_STEP = 8 };

/* Returns the half-edge between two vertices, or UG_NO_EDGE unless there is exactly one. */
static uint32_t find_edge(const edge_index *index, uint32_t from, uint32_t to)
{
    const uint32_t first = index->starts[from], *ends = index->ends + first;
    const int32_t count = (int32_t)(index->starts[from + 1] - first);
    int32_t matches = 0, found = 0;
    for (int32_t i = 0; i < ((count + SEARCH_STEP - 1) & -SEARCH_STEP); i++) {
        const int32_t mask = -((ends[i] == to) & (i < count));
        matches -= mask;
        found |= mask & i;
    }
    return matches == 1 ? index->edges[first + found] : UG_NO_EDGE;
}

/* Pairs up the half-edges, and gives each vertex one that leaves it. */
static void find_twins(ug_edge_collapser *mesh)
{
    const uint32_t count = (uint32_t)mesh->corners.count, *corners = mesh->corners.items;
    uint32_t *workspace = mesh->workspace.items, *turns = mesh->turns.items;
    const edge_index index = {workspace, workspace + count, workspace + 3 * (size_t)count};
    uint32_t *rising = index.edges + count, rising_count = 0;
    /* This is a counting sort. The counts lie two places on, so that filling the lists moves each
     * start to its final place. */
    memset(index.starts, 0, (mesh->vertices.count + 2) * sizeof *index.starts);
    memset(turns, 0xff, count * sizeof *turns);
    for (uint32_t edge = 0; edge < count; edge++) {
        index.starts[corners[edge] + 2]++;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        index.starts[i + 2] += index.starts[i + 1];
    }
    for (uint32_t first = 0; first < count; first += 3) {
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t from = corners[first + i], to = corners[first + (i + 1) % 3];
            const uint32_t slot = index.starts[from + 1]++;
            index.ends[slot] = to;
            index.edges[slot] = mesh->vertices.items[from].edge = rising[rising_count] = first + i;
            rising_count += from <= to;
        }
    }
    /* Each pair is sought once, from the half-edge that rises in vertex index. */
    for (uint32_t i = 0; i < rising_count; i++) {
        const uint32_t edge = rising[i];
        const uint32_t back = find_edge(&index, corners[next_edge(edge)], corners[edge]);
        if (back != UG_NO_EDGE && turns[next_edge(back)] == UG_NO_EDGE) {
            set_twin(turns, edge, back);
            set_twin(turns, back, edge);
        }
    }
}

bool ug_edge_collapser_load(ug_build *build, ug_edge_collapser *mesh, const ug_section *section)
{
    UG_ASSERT(section->index_count % 3 == 0);
    const size_t vertices = section->vertex_count, edges = section->index_count;
    mesh->vertices.count = mesh->corners.count = 0;
    if (!UG_RESERVE(build, &mesh->vertices, vertices) || !UG_RESERVE(build, &mesh->corners, edges)
        || !UG_RESERVE(build, &mesh->turns, edges)
        || !UG_RESERVE(build, &mesh->workspace, 3 * edges + 2 * vertices + SEARCH_STEP)) {
        return false;
    }
    mesh->vertices.count = vertices;
    mesh->corners.count = edges;
    memcpy(mesh->corners.items, section->indices, edges * sizeof(uint32_t));
    for (size_t i = 0; i < vertices; i++) {
        mesh->vertices.items[i] = (ug_collapse_vertex){section->positions[i], UG_NO_EDGE,
                                                       section->normals[i], UG_VERTEX_UNDECIDED};
    }
    find_twins(mesh);
    for (uint32_t edge = 0; edge < edges; edge++) {
        if (mesh->turns.items[edge] == UG_NO_EDGE) {
            mesh->vertices.items[section->indices[edge]].state = UG_VERTEX_LOCKED;
            mesh->vertices.items[section->indices[previous_edge(edge)]].state = UG_VERTEX_LOCKED;
        }
    }
    memset(mesh->workspace.items, 0, vertices * sizeof(uint32_t));
    mesh->visit = 0;
    return true;
}

/* Walks round a vertex that is not locked. Returns false if it has fewer than three neighbours, or
 * more than MAX_VALENCE. */
static bool find_fan(const ug_edge_collapser *mesh, uint32_t vertex, fan *around)
{
    const uint32_t first = mesh->vertices.items[vertex].edge;
    uint32_t edge = first, count = 0;
    while (edge != UG_NO_EDGE && count < MAX_VALENCE) {
        around->edges[count] = edge;
        around->ends[count++] = mesh->corners.items[next_edge(edge)];
        edge = mesh->turns.items[edge];
        if (edge == first) {
            around->count = count;
            return count >= 3;
        }
    }
    return false;
}

static bool has_end(const fan *around, uint32_t vertex)
{
    bool found = false;
    for (uint32_t i = 0; i < around->count; i++) {
        found |= around->ends[i] == vertex;
    }
    return found;
}

/* Tests the link condition for merging into neighbour `target`: no edge that the collapse creates
 * may exist already, or the mesh would stop being manifold. */
static bool keeps_topology(const ug_edge_collapser *mesh, const fan *around, uint32_t target)
{
    const ug_collapse_vertex *vertices = mesh->vertices.items;
    const uint32_t to = around->ends[target];
    fan other;
    if (vertices[to].state != UG_VERTEX_LOCKED) {
        if (!find_fan(mesh, to, &other)) {
            return false;
        }
        /* `decide` has marked the ends of `around` with this visit. */
        uint32_t shared = 0;
        for (uint32_t i = 0; i < other.count; i++) {
            shared += mesh->workspace.items[other.ends[i]] == mesh->visit;
        }
        /* The ends may share only the two vertices beside their edge, and a tetrahedron must not be
         * flattened. */
        return other.count + around->count > 6 && shared == 2;
    }
    /* A locked vertex has no closed fan, so each new edge is sought from its other end. One between
     * two locked vertices is refused, because the neighbouring mesh might have it. */
    for (uint32_t i = 2; i + 1 < around->count; i++) {
        const uint32_t end = around->ends[target + i];
        if (vertices[end].state == UG_VERTEX_LOCKED || !find_fan(mesh, end, &other)
            || has_end(&other, to)) {
            return false;
        }
    }
    return true;
}

/* Tests the triangles that would move, four at a time. None may turn over, become a sliver, or face
 * away from the original surface, which the sums of normals stand for. */
static bool keeps_shape(const ug_edge_collapser *mesh, const ug_collapse_vertex *from,
                        const fan *around, uint32_t target)
{
    const ug_collapse_vertex *vertices = mesh->vertices.items;
    const ug_collapse_vertex *to = &vertices[around->ends[target]];
    const ug_v3x4 normal_sum = ug_v3x4_all(ug_add(from->normal_sum, to->normal_sum));
    const ug_v3x4 old_tip = ug_v3x4_all(from->position), new_tip = ug_v3x4_all(to->position);
    const ug_x4 zero = ug_x4_all(0);
    for (uint32_t first = 1; first + 1 < around->count; first += UG_LANES) {
        const ug_collapse_vertex *a[UG_LANES], *b[UG_LANES];
        for (uint32_t lane = 0; lane < UG_LANES; lane++) {
            const uint32_t i = target + UG_MIN(first + lane, around->count - 2);
            a[lane] = &vertices[around->ends[i]];
            b[lane] = &vertices[around->ends[i + 1]];
        }
        const ug_v3x4 at_a = UG_V3X4_GATHER(a, position), at_b = UG_V3X4_GATHER(b, position);
        const ug_v3x4 one = ug_v3x4_sub(at_a, new_tip), two = ug_v3x4_sub(at_b, new_tip);
        const ug_v3x4 after = ug_v3x4_cross(one, two);
        const ug_v3x4 before =
            ug_v3x4_cross(ug_v3x4_sub(at_a, old_tip), ug_v3x4_sub(at_b, old_tip));
        const ug_v3x4 surface = ug_v3x4_add(
            normal_sum, ug_v3x4_add(UG_V3X4_GATHER(a, normal_sum), UG_V3X4_GATHER(b, normal_sum)));
        const ug_x4 least = ug_x4_times(ug_x4_add(ug_v3x4_dot(one, one), ug_v3x4_dot(two, two)),
                                        MIN_TRIANGLE_QUALITY);
        if (ug_x4_bits(ug_x4_less(ug_v3x4_dot(after, before), zero)) != 0
            || !ug_x4_every(ug_x4_less(ug_x4_mul(least, least), ug_v3x4_dot(after, after)))
            || !ug_x4_every(ug_x4_less(zero, ug_v3x4_dot(after, surface)))) {
            return false;
        }
    }
    return true;
}

/* Makes twins of the two half-edges on either side of a removed triangle. */
static void pair_up(uint32_t *turns, uint32_t inner, uint32_t outer)
{
    set_twin(turns, inner, outer);
    if (outer != UG_NO_EDGE) {
        set_twin(turns, outer, inner);
    }
}

/* Merges `from` into its neighbour `target`, and removes the two triangles at their edge. */
static void contract(ug_edge_collapser *mesh, ug_collapse_vertex *from, const fan *around,
                     uint32_t target)
{
    uint32_t *corners = mesh->corners.items, *turns = mesh->turns.items;
    ug_collapse_vertex *vertices = mesh->vertices.items;
    const uint32_t to = around->ends[target], edge = around->edges[target];
    const uint32_t back = turns[next_edge(edge)];
    UG_ASSERT(back != UG_NO_EDGE && vertices[to].state >= UG_VERTEX_KEPT);
    const uint32_t to_left = turns[edge], from_right = turns[previous_edge(back)];
    for (uint32_t i = 0; i < around->count; i++) {
        corners[around->edges[i]] = to;
    }
    pair_up(turns, to_left, turns[previous_edge(edge)]);
    pair_up(turns, from_right, turns[back]);
    /* The three remaining corners of those triangles may have lost their half-edges. */
    vertices[corners[next_edge(to_left)]].edge = next_edge(to_left);
    vertices[corners[from_right]].edge = from_right;
    vertices[to].edge = to_left;
    vertices[to].normal_sum = ug_add(vertices[to].normal_sum, from->normal_sum);
    corners[edge - edge % 3] = corners[back - back % 3] = UG_NO_EDGE;
    from->state = UG_VERTEX_REMOVED;
}

/* Packs a squared distance and a place in the fan into one sortable number. The bits of floats that
 * are not negative are in the same order as the floats. */
static uint64_t rank_of(float distance, uint32_t neighbour)
{
    uint32_t bits;
    memcpy(&bits, &distance, sizeof bits);
    return (uint64_t)bits << 32 | neighbour;
}

/* Merges a vertex into the nearest neighbour within `max_error` that stays and passes both tests.
 * The vertex is kept if no such neighbour is that near, and stays undecided if all of them fail. */
static void decide(ug_edge_collapser *mesh, uint32_t vertex, float max_error)
{
    ug_collapse_vertex *from = &mesh->vertices.items[vertex];
    fan around;
    if (!find_fan(mesh, vertex, &around)) {
        return;
    }
    uint64_t ranks[MAX_VALENCE], best = UINT64_MAX;
    mesh->visit++;
    for (uint32_t i = 0; i < around.count; i++) {
        const uint32_t end = around.ends[around.count + i] = around.ends[i];
        const ug_collapse_vertex *to = &mesh->vertices.items[end];
        /* The top bit ranks a neighbour that might yet be removed behind every distance. */
        const uint64_t may_not_stay = (uint64_t)(to->state < UG_VERTEX_KEPT) << 63;
        ranks[i] = rank_of(ug_distance_squared(from->position, to->position), i) | may_not_stay;
        best = UG_MIN(best, ranks[i]);
        mesh->workspace.items[end] = mesh->visit;
    }
    const uint64_t too_far = rank_of(max_error * max_error, 0);
    from->state = best < too_far ? UG_VERTEX_UNDECIDED : UG_VERTEX_KEPT;
    while (best < too_far) {
        const uint32_t nearest = (uint32_t)best;
        if (keeps_shape(mesh, from, &around, nearest) && keeps_topology(mesh, &around, nearest)) {
            contract(mesh, from, &around, nearest);
            return;
        }
        best = ranks[nearest] = UINT64_MAX;
        for (uint32_t i = 0; i < around.count; i++) {
            best = UG_MIN(best, ranks[i]);
        }
    }
}

void ug_edge_collapser_simplify(ug_edge_collapser *mesh, float max_error)
{
    UG_ASSERT(max_error >= 0);
    ug_collapse_vertex *vertices = mesh->vertices.items;
    uint32_t *waiting = mesh->workspace.items + mesh->vertices.count, count = 0;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        vertices[i].state =
            vertices[i].state == UG_VERTEX_KEPT ? UG_VERTEX_UNDECIDED : vertices[i].state;
        waiting[count] = i;
        count += vertices[i].state == UG_VERTEX_UNDECIDED;
    }
    /* A collapse that was refused often succeeds once the vertex's neighbours have gone. */
    for (int sweep = 0; sweep < 2; sweep++) {
        uint32_t refused = 0;
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t vertex = waiting[refused] = waiting[i];
            decide(mesh, vertex, max_error);
            refused += vertices[vertex].state == UG_VERTEX_UNDECIDED;
        }
        count = refused;
    }
}

void ug_edge_collapser_free(ug_build *build, ug_edge_collapser *mesh)
{
    ug_scratch_free(build, mesh->vertices.items);
    ug_scratch_free(build, mesh->corners.items);
    ug_scratch_free(build, mesh->turns.items);
    ug_scratch_free(build, mesh->workspace.items);
}
