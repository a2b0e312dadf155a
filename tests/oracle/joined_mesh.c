#include "oracle/joined_mesh.h"

#include "support/testing.h"

void joined_add(joined_mesh *mesh, const ug_result *result, ug_point origin)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_section *section = result->components[i].mesh.lods[0].sections;
        if (result->components[i].kind != UG_COMPONENT_MESH
            || strcmp(result->materials[section->material].name, "terrain") != 0) {
            continue;
        }
        if (mesh->count + section->index_count > mesh->capacity) {
            mesh->capacity = 2 * (mesh->count + section->index_count);
            ug_point *grown = realloc(mesh->corners, mesh->capacity * sizeof *grown);
            require(grown);
            mesh->corners = grown;
        }
        for (uint32_t j = 0; j < section->index_count; j++) {
            const ug_vec3 at = section->positions[section->indices[j]];
            mesh->corners[mesh->count++] =
                (ug_point){origin.x + at.x, origin.y + at.y, origin.z + at.z};
        }
    }
}

void joined_add_view(joined_mesh *mesh, const ug_terrain_view *view)
{
    for (uint32_t i = 0; i < view->chunk_count; i++) {
        joined_add(mesh, view->chunks[i].result, view->chunks[i].origin);
    }
}

void joined_free(joined_mesh *mesh)
{
    free(mesh->corners);
    *mesh = (joined_mesh){0};
}

int compare_points(const void *first, const void *second)
{
    const ug_point *a = first, *b = second;
    const double difference = a->x != b->x ? a->x - b->x : a->y != b->y ? a->y - b->y : a->z - b->z;
    return (difference > 0) - (difference < 0);
}

/* For each corner, the first corner in the same place. */
static uint32_t *number_corners(const joined_mesh *mesh)
{
    const size_t slot_count = mesh->count + 1;
    uint32_t *slots = calloc(slot_count, sizeof *slots),
             *numbers = calloc(slot_count, sizeof *numbers);
    require(slots && numbers);
    for (uint32_t i = 0; i < mesh->count; i++) {
        const ug_point *at = &mesh->corners[i];
        size_t slot = (uint64_t)(int64_t)(at->x * 73856093 + at->y * 19349663 + at->z * 83492791)
                    % slot_count;
        while (slots[slot] && compare_points(&mesh->corners[slots[slot] - 1], at) != 0) {
            slot = (slot + 1) % slot_count;
        }
        slots[slot] = slots[slot] ? slots[slot] : i + 1;
        numbers[i] = slots[slot] - 1;
    }
    free(slots);
    return numbers;
}

static bool is_near_side(ug_point at, ug_point min, ug_point max, double near)
{
    return at.x <= min.x + near || at.y <= min.y + near || at.z <= min.z + near
        || at.x >= max.x - near || at.y >= max.y - near || at.z >= max.z - near;
}

/* Each face at a vertex leads from one neighbour to another. */
typedef struct fan {
    uint32_t from[256], to[256];
    int count;
} fan;

static int count_of(const uint32_t *vertices, int count, uint32_t vertex)
{
    int found = 0;
    for (int i = 0; i < count; i++) {
        found += vertices[i] == vertex;
    }
    return found;
}

static bool is_one_ring(const fan *faces)
{
    int walked = 0, at = 0;
    do {
        int next = 0;
        while (next < faces->count && faces->from[next] != faces->to[at]) {
            next++;
        }
        at = next < faces->count ? next : 0;
    } while (++walked <= faces->count && at != 0);
    return walked == faces->count;
}

joined_edges joined_count_edges(const joined_mesh *mesh, ug_point min, ug_point max, double near)
{
    uint32_t *numbers = number_corners(mesh), *next = calloc(mesh->count + 1, sizeof *next);
    require(next);
    for (uint32_t i = 0; i < mesh->count; i++) {
        if (numbers[i] != i) {
            next[i] = next[numbers[i]];
            next[numbers[i]] = i;
        }
    }
    joined_edges edges = {0};
    for (uint32_t vertex = 0; vertex < mesh->count; vertex++) {
        if (numbers[vertex] != vertex) {
            continue;
        }
        fan faces;
        faces.count = 0;
        for (uint32_t at = vertex; faces.count == 0 || at != 0; at = next[at]) {
            require(faces.count < 256);
            faces.from[faces.count] = numbers[at - at % 3 + (at + 1) % 3];
            faces.to[faces.count++] = numbers[at - at % 3 + (at + 2) % 3];
        }
        const bool on_border = is_near_side(mesh->corners[vertex], min, max, near);
        for (int i = 0; i < faces.count; i++) {
            const int out = count_of(faces.from, faces.count, faces.from[i]);
            const int back = count_of(faces.to, faces.count, faces.from[i]);
            const bool ends =
                on_border && is_near_side(mesh->corners[faces.from[i]], min, max, near);
            edges.border += out != back && ends;
            edges.open += out != back && !ends;
            edges.crowded += out + back > 2;
        }
        edges.pinches += !on_border && !is_one_ring(&faces);
    }
    free(numbers);
    free(next);
    return edges;
}
