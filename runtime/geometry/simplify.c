/* Builds each component's levels of detail by edge collapse or by meshoptimizer's quadric error
 * metric, and gives them new normals. */
#include "geometry/simplify.h"

#include "geometry/edge_collapse.h"

#include <string.h>

#ifdef UG_HAS_MESHOPTIMIZER
#include <meshoptimizer.h>
#endif

typedef struct shaded_vertex {
    ug_vec3 position, normal;
    bool locked;
} shaded_vertex;

/* Each worker has one of these, and reuses its memory. */
typedef struct simplifier {
    ug_edge_collapser collapser;
    UG_ARRAY(uint32_t) indices;
    UG_ARRAY(uint32_t) renumbered;
    UG_ARRAY(shaded_vertex) vertices;
} simplifier;

typedef struct simplification {
    ug_build *build;
    const ug_simplify_options *options;
    ug_component *components;
    simplifier *simplifiers;
} simplification;

static ug_vec3 face_normal(ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    return ug_cross(ug_sub(b, a), ug_sub(c, a));
}

#ifdef UG_HAS_MESHOPTIMIZER
bool ug_can_simplify_by_quadrics(void)
{
    return true;
}

/* Fills `indices` with meshoptimizer's result, aiming at a quarter of the triangles for each LOD.
 * Returns false if that has a face without area, or no face, so that edge collapse is used
 * instead. */
static bool take_by_quadrics(simplifier *self, const ug_section *finest, uint32_t lod_index,
                             float max_error)
{
    const float *positions = &finest->positions->x;
    const float scale = meshopt_simplifyScale(positions, finest->vertex_count, sizeof(ug_vec3));
    const uint32_t *at = self->indices.items;
    self->indices.count = meshopt_simplify(
        self->indices.items, finest->indices, finest->index_count, positions, finest->vertex_count,
        sizeof(ug_vec3), (size_t)(finest->index_count / 3 >> 2 * lod_index) * 3, max_error / scale,
        meshopt_SimplifyLockBorder, NULL);
    for (size_t i = 0; i < self->indices.count; i += 3) {
        ug_vec3 normal = face_normal(finest->positions[at[i]], finest->positions[at[i + 1]],
                                     finest->positions[at[i + 2]]);
        if (ug_length(normal) < 1e-6F * max_error * max_error) {
            return false;
        }
    }
    return self->indices.count > 0;
}
#else
bool ug_can_simplify_by_quadrics(void)
{
    return false;
}

static bool take_by_quadrics(simplifier *self, const ug_section *finest, uint32_t lod_index,
                             float max_error)
{
    (void)self, (void)finest, (void)lod_index, (void)max_error;
    return false;
}
#endif

/* Fills `indices` with the triangles that edge collapse has left. */
static void take_collapsed(simplifier *self)
{
    const uint32_t *corners = self->collapser.corners.items;
    size_t count = 0;
    for (size_t i = 0; i < self->collapser.corners.count; i += 3) {
        memcpy(&self->indices.items[count], &corners[i], 3 * sizeof *corners);
        count += corners[i] != UG_NO_EDGE ? 3 : 0;
    }
    self->indices.count = count;
}

/* Keeps the vertices that are used, and gives them area-weighted normals. Locked ones keep their
 * old normals, so that no seam shows. */
static void gather_vertices(simplifier *self, const ug_section *finest)
{
    uint32_t *at = self->indices.items, *renumbered = self->renumbered.items;
    shaded_vertex *vertices = self->vertices.items;
    uint32_t count = 0;
    memset(renumbered, 0xff, finest->vertex_count * sizeof *renumbered);
    for (size_t i = 0; i < self->indices.count; i += 3) {
        const ug_vec3 normal = face_normal(finest->positions[at[i]], finest->positions[at[i + 1]],
                                           finest->positions[at[i + 2]]);
        for (size_t j = i; j < i + 3; j++) {
            if (renumbered[at[j]] == UINT32_MAX) {
                const bool locked = self->collapser.vertices.items[at[j]].state == UG_VERTEX_LOCKED;
                vertices[count] =
                    (shaded_vertex){finest->positions[at[j]],
                                    locked ? finest->normals[at[j]] : ug_v3(0, 0, 0), locked};
                renumbered[at[j]] = count++;
            }
            at[j] = renumbered[at[j]];
            if (!vertices[at[j]].locked) {
                vertices[at[j]].normal = ug_add(vertices[at[j]].normal, normal);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        vertices[i].normal =
            vertices[i].locked ? vertices[i].normal : ug_normalize(vertices[i].normal);
    }
    self->vertices.count = count;
}

/* A triangle whose normals point behind it is shaded flat, with vertices of its own. */
static bool fix_backward_normals(ug_build *build, simplifier *self)
{
    for (size_t i = 0; i < self->indices.count; i += 3) {
        uint32_t *at = &self->indices.items[i];
        const shaded_vertex *all = self->vertices.items;
        const ug_vec3 normal =
            face_normal(all[at[0]].position, all[at[1]].position, all[at[2]].position);
        const ug_vec3 sum = ug_add(ug_add(all[at[0]].normal, all[at[1]].normal), all[at[2]].normal);
        const float lit = ug_dot(normal, sum);
        if (lit > 0 && lit * lit > 1e-4F * ug_dot(normal, normal)) {
            continue;
        }
        for (int j = 0; j < 3; j++) {
            const shaded_vertex own = {self->vertices.items[at[j]].position, ug_normalize(normal),
                                       true};
            at[j] = (uint32_t)self->vertices.count;
            if (!UG_PUSH(build, &self->vertices, own)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_lod(ug_build *build, simplifier *self, const ug_section *finest, ug_lod *lod)
{
    ug_section section = {.material = finest->material};
    gather_vertices(self, finest);
    if (!fix_backward_normals(build, self)
        || !ug_section_alloc(build, &section, self->vertices.count, self->indices.count / 3, 0)) {
        return false;
    }
    memcpy(section.indices, self->indices.items, self->indices.count * sizeof(uint32_t));
    for (size_t i = 0; i < self->vertices.count; i++) {
        section.positions[i] = self->vertices.items[i].position;
        section.normals[i] = self->vertices.items[i].normal;
    }
    return ug_add_section(build, lod, section);
}

static void simplify_component(void *context, uint32_t index, uint32_t worker)
{
    const simplification *work = context;
    ug_build *build = work->build;
    simplifier *self = &work->simplifiers[worker];
    ug_mesh *mesh = &work->components[index].mesh;
    const ug_section *finest = mesh->lods[0].sections;
    ug_lod *lods = UG_OUTPUT_ZEROED(build, ug_lod, work->options->lod_count);
    self->indices.count = self->vertices.count = 0;
    if (!lods || !ug_edge_collapser_load(build, &self->collapser, finest)
        || !UG_RESERVE(build, &self->indices, finest->index_count)
        || !UG_RESERVE(build, &self->renumbered, finest->vertex_count)
        || !UG_RESERVE(build, &self->vertices, finest->vertex_count)) {
        return;
    }
    lods[0] = mesh->lods[0];
    uint32_t passes = 0;
    for (uint32_t lod_index = 1; lod_index < work->options->lod_count; lod_index++) {
        const float max_error = work->options->reach * (float)(1U << (lod_index - 1));
        if (work->options->method != UG_SIMPLIFY_QUADRIC
            || !take_by_quadrics(self, finest, lod_index, max_error)) {
            for (; passes < lod_index; passes++) {
                ug_edge_collapser_simplify(&self->collapser,
                                           work->options->reach * (float)(1U << passes));
            }
            take_collapsed(self);
        }
        lods[lod_index].distance = UG_DISTANCE_PER_ERROR * max_error;
        if (!add_lod(build, self, finest, &lods[lod_index])) {
            return;
        }
    }
    mesh->lods = lods;
    mesh->lod_count = work->options->lod_count;
}

bool ug_simplify_components(ug_build *build, const ug_simplify_options *options, uint32_t first,
                            ug_result *result)
{
    UG_ASSERT(first <= result->component_count && options->lod_count <= UG_MAX_LODS);
    if (options->lod_count <= 1 || first == result->component_count) {
        return true;
    }
    simplification work = {build, options, result->components + first,
                           UG_SCRATCH_ZEROED(build, simplifier, build->worker_count)};
    if (!work.simplifiers || !ug_stage(build, "reduce")
        || !ug_parallel_for(build, result->component_count - first, simplify_component, &work)) {
        return false;
    }
    for (uint32_t i = 0; i < build->worker_count; i++) {
        ug_edge_collapser_free(build, &work.simplifiers[i].collapser);
        ug_scratch_free(build, work.simplifiers[i].indices.items);
        ug_scratch_free(build, work.simplifiers[i].renumbered.items);
        ug_scratch_free(build, work.simplifiers[i].vertices.items);
    }
    ug_scratch_free(build, work.simplifiers);
    return true;
}
