#include "collapse.h"

#include <string.h>

enum { MAX_VALENCE = 24 };

/* Twice a triangle's area over the sum of the squares of two sides; below this it is a sliver. */
#define LEAST_PLUMPNESS 0.04F

/* The neighbours of a vertex in order, and the half-edges that lead to them. */
typedef struct fan {
    uint32_t edges[MAX_VALENCE], ends[MAX_VALENCE];
    uint32_t count;
} fan;

static uint32_t next_edge(uint32_t edge)
{
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static uint32_t previous_edge(uint32_t edge)
{
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/* `links` holds the ends of the half-edges, and the edges themselves, sorted by where they start.
 */
static void find_twins(ug_collapser *mesh)
{
    const uint32_t count = (uint32_t)mesh->corners.count, *corners = mesh->corners.items;
    uint32_t *ends = mesh->links.items, *edges = ends + count, *starts = edges + count;
    uint32_t *twins = mesh->twins.items;
    memset(starts, 0, (mesh->vertices.count + 2) * sizeof *starts);
    memset(twins, 0xff, count * sizeof *twins);
    for (uint32_t edge = 0; edge < count; edge++) {
        starts[corners[edge] + 2]++;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        starts[i + 2] += starts[i + 1];
    }
    for (uint32_t edge = 0; edge < count; edge++) {
        const uint32_t slot = starts[corners[edge] + 1]++;
        ends[slot] = corners[next_edge(edge)];
        edges[slot] = edge;
        mesh->vertices.items[corners[edge]].edge = edge;
    }
    for (uint32_t from = 0; from < mesh->vertices.count; from++) {
        for (uint32_t slot = starts[from]; slot < starts[from + 1]; slot++) {
            const uint32_t to = ends[slot];
            if (to < from) {
                continue;
            }
            uint32_t matches = 0, back = 0;
            for (uint32_t i = starts[to]; i < starts[to + 1]; i++) {
                matches += ends[i] == from;
                back = ends[i] == from ? i : back;
            }
            if (matches == 1 && twins[edges[back]] == UG_NO_EDGE) {
                twins[edges[slot]] = edges[back];
                twins[edges[back]] = edges[slot];
            }
        }
    }
}

bool ug_collapser_load(ug_build *build, ug_collapser *mesh, const ug_section *section)
{
    const size_t vertices = section->vertex_count, edges = section->index_count;
    mesh->vertices.count = mesh->corners.count = 0;
    if (!UG_RESERVE(build, &mesh->vertices, vertices) || !UG_RESERVE(build, &mesh->corners, edges)
        || !UG_RESERVE(build, &mesh->twins, edges)
        || !UG_RESERVE(build, &mesh->links, 2 * edges + vertices + 2)) {
        return false;
    }
    mesh->vertices.count = vertices;
    mesh->corners.count = edges;
    memcpy(mesh->corners.items, section->indices, edges * sizeof(uint32_t));
    for (size_t i = 0; i < vertices; i++) {
        mesh->vertices.items[i] = (ug_collapse_vertex){section->positions[i], UG_NO_EDGE,
                                                       section->normals[i], UG_UNDECIDED};
    }
    find_twins(mesh);
    for (uint32_t edge = 0; edge < edges; edge++) {
        if (mesh->twins.items[edge] == UG_NO_EDGE) {
            mesh->vertices.items[section->indices[edge]].fate = UG_LOCKED;
            mesh->vertices.items[section->indices[next_edge(edge)]].fate = UG_LOCKED;
        }
    }
    return true;
}

/* For a vertex that is not locked. False if it has too many neighbours. */
static bool find_fan(const ug_collapser *mesh, uint32_t vertex, fan *around)
{
    const uint32_t first = mesh->vertices.items[vertex].edge;
    uint32_t edge = first, count = 0;
    while (edge != UG_NO_EDGE && count < MAX_VALENCE) {
        around->edges[count] = edge;
        around->ends[count++] = mesh->corners.items[next_edge(edge)];
        edge = mesh->twins.items[previous_edge(edge)];
        if (edge == first) {
            around->count = count;
            return count >= 3;
        }
    }
    return false;
}

static uint32_t step(const fan *around, uint32_t index)
{
    return index + 1 == around->count ? 0 : index + 1;
}

static bool has_end(const fan *around, uint32_t vertex)
{
    bool found = false;
    for (uint32_t i = 0; i < around->count; i++) {
        found |= around->ends[i] == vertex;
    }
    return found;
}

/* The link condition: no new edge may exist already. One between two locked vertices might, in
 * the neighbouring mesh. */
static bool keeps_topology(const ug_collapser *mesh, const fan *around, uint32_t target)
{
    const ug_collapse_vertex *vertices = mesh->vertices.items;
    const uint32_t to = around->ends[target];
    const bool locked = vertices[to].fate == UG_LOCKED;
    fan other;
    other.count = 0;
    if (!locked && (!find_fan(mesh, to, &other) || other.count + around->count <= 6)) {
        return false;
    }
    for (uint32_t i = step(around, step(around, target)); step(around, i) != target;
         i = step(around, i)) {
        const uint32_t end = around->ends[i];
        if (locked ? vertices[end].fate == UG_LOCKED || !find_fan(mesh, end, &other)
                         || has_end(&other, to)
                   : has_end(&other, end)) {
            return false;
        }
    }
    return true;
}

/* No triangle may turn over, become a sliver, or face away from the surface that it stands for. */
static bool keeps_shape(const ug_collapser *mesh, const ug_collapse_vertex *from, const fan *around,
                        uint32_t target)
{
    const ug_collapse_vertex *vertices = mesh->vertices.items;
    const ug_collapse_vertex *to = &vertices[around->ends[target]];
    const ug_vec3 facing = ug_add(from->facing, to->facing);
    for (uint32_t i = step(around, target); step(around, i) != target; i = step(around, i)) {
        const ug_collapse_vertex *a = &vertices[around->ends[i]];
        const ug_collapse_vertex *b = &vertices[around->ends[step(around, i)]];
        const ug_vec3 one = ug_sub(a->position, to->position);
        const ug_vec3 two = ug_sub(b->position, to->position), after = ug_cross(one, two);
        const ug_vec3 before =
            ug_cross(ug_sub(a->position, from->position), ug_sub(b->position, from->position));
        const float least = LEAST_PLUMPNESS * (ug_dot(one, one) + ug_dot(two, two));
        if (ug_dot(after, before) < 0 || ug_dot(after, after) <= least * least
            || ug_dot(after, ug_add(facing, ug_add(a->facing, b->facing))) <= 0) {
            return false;
        }
    }
    return true;
}

static void pair_up(uint32_t *twins, uint32_t inner, uint32_t outer)
{
    twins[inner] = outer;
    if (outer != UG_NO_EDGE) {
        twins[outer] = inner;
    }
}

static void contract(ug_collapser *mesh, ug_collapse_vertex *from, const fan *around,
                     uint32_t target)
{
    uint32_t *corners = mesh->corners.items, *twins = mesh->twins.items;
    ug_collapse_vertex *vertices = mesh->vertices.items;
    const uint32_t to = around->ends[target], edge = around->edges[target], back = twins[edge];
    const uint32_t to_left = twins[previous_edge(edge)], from_right = twins[next_edge(back)];
    for (uint32_t i = 0; i < around->count; i++) {
        corners[around->edges[i]] = to;
    }
    pair_up(twins, to_left, twins[next_edge(edge)]);
    pair_up(twins, from_right, twins[previous_edge(back)]);
    vertices[corners[next_edge(to_left)]].edge = next_edge(to_left);
    vertices[corners[from_right]].edge = from_right;
    vertices[to].edge = to_left;
    vertices[to].facing = ug_add(vertices[to].facing, from->facing);
    corners[edge - edge % 3] = corners[back - back % 3] = UG_NO_EDGE;
    from->fate = UG_GONE;
}

/* A vertex goes into the nearest one in reach that stays and will take it. With none in reach, it
 * stays itself. So nothing moves twice for one level, and no queue of edges is needed. */
static void decide(ug_collapser *mesh, uint32_t vertex, float reach)
{
    ug_collapse_vertex *from = &mesh->vertices.items[vertex];
    fan around;
    if (!find_fan(mesh, vertex, &around)) {
        return;
    }
    float distances[MAX_VALENCE];
    for (uint32_t i = 0; i < around.count; i++) {
        const ug_collapse_vertex *to = &mesh->vertices.items[around.ends[i]];
        const float distance = ug_distance_squared(from->position, to->position);
        distances[i] = to->fate >= UG_KEPT ? distance : FLT_MAX;
    }
    for (bool refused = false;; refused = true) {
        uint32_t nearest = around.count;
        float least = reach * reach;
        for (uint32_t i = 0; i < around.count; i++) {
            nearest = distances[i] < least ? i : nearest;
            least = ug_min(least, distances[i]);
        }
        if (nearest == around.count) {
            from->fate = refused ? UG_UNDECIDED : UG_KEPT;
            return;
        }
        if (keeps_shape(mesh, from, &around, nearest) && keeps_topology(mesh, &around, nearest)) {
            contract(mesh, from, &around, nearest);
            return;
        }
        distances[nearest] = FLT_MAX;
    }
}

void ug_collapser_thin(ug_collapser *mesh, float reach)
{
    ug_collapse_vertex *vertices = mesh->vertices.items;
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        vertices[i].fate = vertices[i].fate == UG_KEPT ? UG_UNDECIDED : vertices[i].fate;
    }
    /* What was refused often goes once its neighbours have. */
    for (int sweep = 0; sweep < 2; sweep++) {
        for (uint32_t i = 0; i < mesh->vertices.count; i++) {
            if (vertices[i].fate == UG_UNDECIDED) {
                decide(mesh, i, reach);
            }
        }
    }
}

void ug_collapser_free(ug_build *build, ug_collapser *mesh)
{
    ug_scratch_free(build, mesh->vertices.items);
    ug_scratch_free(build, mesh->corners.items);
    ug_scratch_free(build, mesh->twins.items);
    ug_scratch_free(build, mesh->links.items);
}
