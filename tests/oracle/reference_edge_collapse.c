#include "oracle/reference_edge_collapse.h"

#include "support/testing.h"

enum { MAX_VALENCE = 24 };

typedef enum state { UNDECIDED, REMOVED, KEPT, LOCKED } state;

/* Returns the vertex that lies `steps` corners on from a corner, in its triangle. */
static uint32_t after(const ug_section *mesh, uint32_t corner, uint32_t steps)
{
    return mesh->indices[corner - corner % 3 + (corner + steps) % 3];
}

static uint32_t count_edges(const ug_section *mesh, uint32_t from, uint32_t to)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        count += mesh->indices[i] == from && after(mesh, i, 1) == to;
    }
    return count;
}

static uint32_t valence(const ug_section *mesh, uint32_t vertex)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        count += mesh->indices[i] == vertex;
    }
    return count;
}

static bool is_regular(const ug_section *mesh, uint32_t vertex)
{
    return valence(mesh, vertex) >= 3 && valence(mesh, vertex) <= MAX_VALENCE;
}

/* Returns whether the triangle from, a, b is still good once `from` has become `to`. */
static bool keeps_shape(const ug_section *mesh, uint32_t from, uint32_t to, uint32_t a, uint32_t b)
{
    const ug_vec3 *at = mesh->positions, *normals = mesh->normals;
    const ug_vec3 one = ug_sub(at[a], at[to]), two = ug_sub(at[b], at[to]);
    const ug_vec3 old_normal = ug_cross(ug_sub(at[a], at[from]), ug_sub(at[b], at[from]));
    const ug_vec3 normal = ug_cross(one, two);
    const ug_vec3 surface =
        ug_add(ug_add(normals[from], normals[to]), ug_add(normals[a], normals[b]));
    return ug_dot(normal, old_normal) >= 0 && ug_dot(normal, surface) > 0
        && ug_length(normal) > 0.04F * (ug_dot(one, one) + ug_dot(two, two));
}

static bool may_collapse(const ug_section *mesh, const state *states, uint32_t from, uint32_t to)
{
    if (states[to] != LOCKED
        && (!is_regular(mesh, to) || valence(mesh, from) + valence(mesh, to) <= 6)) {
        return false;
    }
    uint32_t opposite = UINT32_MAX; /* the third corner of the triangle from, to */
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        opposite =
            mesh->indices[i] == from && after(mesh, i, 1) == to ? after(mesh, i, 2) : opposite;
    }
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        const uint32_t a = after(mesh, i, 1), b = after(mesh, i, 2);
        if (mesh->indices[i] != from || a == to || b == to) {
            continue;
        }
        if (!keeps_shape(mesh, from, to, a, b)) {
            return false;
        }
        /* The edge from `to` to `a` is a new one. It must not exist, here or in another mesh. */
        if (a != opposite
            && (count_edges(mesh, to, a) + count_edges(mesh, a, to) > 0
                || (states[to] == LOCKED && (states[a] == LOCKED || !is_regular(mesh, a))))) {
            return false;
        }
    }
    return true;
}

static void collapse(ug_section *mesh, uint32_t from, uint32_t to)
{
    uint32_t kept = 0;
    for (uint32_t first = 0; first < mesh->index_count; first += 3) {
        uint32_t corners_at_to = 0;
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t vertex = mesh->indices[first + i];
            mesh->indices[kept + i] = vertex == from ? to : vertex;
            corners_at_to += vertex == from || vertex == to;
        }
        kept += corners_at_to < 2 ? 3 : 0;
    }
    mesh->index_count = kept;
    mesh->normals[to] = ug_add(mesh->normals[to], mesh->normals[from]);
}

static state decide(ug_section *mesh, const state *states, uint32_t from, float max_error)
{
    state outcome = KEPT;
    uint32_t best = UINT32_MAX;
    float best_square = max_error * max_error;
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        const uint32_t to = after(mesh, i, 1);
        if (mesh->indices[i] != from || (states[to] != KEPT && states[to] != LOCKED)) {
            continue;
        }
        const float square = ug_distance_squared(mesh->positions[from], mesh->positions[to]);
        if (square < best_square) {
            outcome = UNDECIDED;
            if (may_collapse(mesh, states, from, to)) {
                best = to;
                best_square = square;
            }
        }
    }
    if (best == UINT32_MAX) {
        return outcome;
    }
    collapse(mesh, from, best);
    return REMOVED;
}

void reference_edge_collapse(ug_section *section, float max_error)
{
    state *states = calloc(section->vertex_count, sizeof *states);
    require(states);
    for (uint32_t i = 0; i < section->index_count; i++) {
        const uint32_t from = section->indices[i], to = after(section, i, 1);
        if (count_edges(section, from, to) != 1 || count_edges(section, to, from) != 1) {
            states[from] = states[to] = LOCKED;
        }
    }
    for (int sweep = 0; sweep < 2; sweep++) {
        for (uint32_t vertex = 0; vertex < section->vertex_count; vertex++) {
            if (states[vertex] == UNDECIDED && is_regular(section, vertex)) {
                states[vertex] = decide(section, states, vertex, max_error);
            }
        }
    }
    free(states);
}
