/* Implements ug_check. It welds the components that lie in one space into a surface, and counts
 * the faults of single vertices and faces. topology.c finds the faults between faces. */
#include "geometry/topology.h"
#include "geometry/weld.h"
#include "result/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The squared length of a unit vector may be this far from 1. glTF's validator allows more. */
#define UNIT_TOLERANCE 0.001F

typedef struct inspection {
    ug_build *build;
    const ug_result *result;
    uint32_t lod;
    ug_audit *audit;
    ug_welder welder;
    ug_welded_surface surface;
} inspection;

static bool is_unit(ug_vec3 v)
{
    return fabsf(ug_dot(v, v) - 1) <= UNIT_TOLERANCE;
}

static bool is_finite(ug_vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

static bool is_bad_uv(const ug_vec2 *uvs, uint32_t i)
{
    return uvs && !(isfinite(uvs[i].x) && isfinite(uvs[i].y));
}

static bool is_bad_transform(const ug_transform *transform)
{
    ug_vec4 q = transform->rotation;
    return !is_finite(transform->position) || !is_finite(transform->scale)
        || !isfinite(q.x + q.y + q.z + q.w);
}

static uint64_t count_bad_values(const ug_section *section)
{
    uint64_t bad = 0;
    for (uint32_t i = 0; i < section->vertex_count; i++) {
        bad += !is_finite(section->positions[i]) + !is_unit(section->normals[i])
             + is_bad_uv(section->uv0, i) + is_bad_uv(section->uv1, i);
        if (section->tangents) {
            ug_vec4 t = section->tangents[i];
            bad += !is_unit(ug_v3(t.x, t.y, t.z)) || fabsf(t.w) != 1;
        }
    }
    return bad;
}

/* Returns whether a face has an area, and tells whether it is wound against the sum of its
 * normals. It works in doubles, in which neither tiny nor distant faces lose their area. */
static bool measure_face(const ug_section *section, const uint32_t *corners, bool *against_normals)
{
    ug_vec3 a = section->positions[corners[0]];
    ug_vec3 b = section->positions[corners[1]];
    ug_vec3 c = section->positions[corners[2]];
    double u[3] = {(double)b.x - a.x, (double)b.y - a.y, (double)b.z - a.z};
    double v[3] = {(double)c.x - a.x, (double)c.y - a.y, (double)c.z - a.z};
    double x = u[1] * v[2] - u[2] * v[1];
    double y = u[2] * v[0] - u[0] * v[2];
    double z = u[0] * v[1] - u[1] * v[0];
    ug_vec3 normal = ug_add(ug_add(section->normals[corners[0]], section->normals[corners[1]]),
                            section->normals[corners[2]]);
    *against_normals = x * normal.x + y * normal.y + z * normal.z < 0;
    return x != 0 || y != 0 || z != 0;
}

/* Counts a section's own faults, and adds its faces to the welded surface. A two-sided sheet
 * encloses nothing, so its faces are not added. */
static bool inspect_section(inspection *job, const ug_section *section)
{
    uint32_t flags = section->material < job->result->material_count
                       ? job->result->materials[section->material].flags
                       : 0;
    bool is_sheet = flags & UG_MATERIAL_TWO_SIDED;
    uint32_t *welded = UG_SCRATCH(job->build, uint32_t, section->vertex_count);
    if (!welded) {
        return false;
    }
    for (uint32_t i = 0; i < section->vertex_count && !is_sheet; i++) {
        welded[i] = ug_weld(&job->welder, section->positions[i]);
    }
    job->audit->bad_values += count_bad_values(section);
    job->audit->triangles += section->index_count / 3;
    for (uint32_t i = 0; i < section->index_count / 3; i++) {
        const uint32_t *corners = &section->indices[(size_t)i * 3];
        if (UG_MAX(UG_MAX(corners[0], corners[1]), corners[2]) >= section->vertex_count) {
            job->audit->degenerate_faces++;
            continue;
        }
        bool flipped;
        job->audit->degenerate_faces += !measure_face(section, corners, &flipped);
        if (is_sheet) {
            continue;
        }
        uint32_t a = welded[corners[0]];
        uint32_t b = welded[corners[1]];
        uint32_t c = welded[corners[2]];
        if (a != b && b != c && c != a) {
            job->surface.faces[job->surface.face_count++] =
                (ug_welded_face){{a, b, c},
                                 (flags & UG_MATERIAL_INTERIOR) != 0,
                                 (flags & UG_MATERIAL_TERRAIN) != 0,
                                 flipped};
        }
    }
    ug_scratch_free(job->build, welded);
    return true;
}

/* Returns for each welded point whether it lies in one of the result's borders, or NULL on failure.
 * A clipped rim has a border without extent at each of its vertices. There may be thousands, so
 * they are looked up in the welder, which must have room for them. */
static const bool *find_border_points(inspection *job)
{
    const ug_vec3 *points = job->surface.points;
    const uint32_t count = job->surface.point_count;
    bool *on_border = UG_SCRATCH_ZEROED(job->build, bool, count);
    for (uint32_t i = 0; on_border && i < job->result->border_count; i++) {
        const ug_bounds box = job->result->borders[i];
        if (box.min.x == box.max.x && box.min.y == box.max.y && box.min.z == box.max.z) {
            const uint32_t point = ug_weld(&job->welder, box.min);
            if (point < count) {
                on_border[point] = true;
            }
            continue;
        }
        for (uint32_t point = 0; point < count; point++) {
            on_border[point] |= ug_bounds_touch(box, (ug_bounds){points[point], points[point]});
        }
    }
    return on_border;
}

/* Audits components that lie in one space as one surface. */
static bool inspect_surface(inspection *job, const ug_component *const *components, size_t count)
{
    UG_ARRAY(const ug_section *) sections = {0};
    size_t vertices = job->result->border_count; /* see find_border_points */
    size_t faces = 0;
    for (size_t i = 0; i < count; i++) {
        const ug_lod *lod = ug_mesh_lod(&components[i]->mesh, job->lod);
        for (uint32_t j = 0; j < lod->section_count; j++) {
            vertices += lod->sections[j].vertex_count;
            faces += lod->sections[j].index_count / 3;
            if (!UG_PUSH(job->build, &sections, &lod->sections[j])) {
                return false;
            }
        }
    }
    if (vertices > INT32_MAX || faces > UINT32_MAX / 3) {
        return ug_fail(job->build, UG_ERROR_LIMIT, "too large to check; ask for less detail");
    }
    job->surface = (ug_welded_surface){.faces = UG_SCRATCH(job->build, ug_welded_face, faces)};
    if (!job->surface.faces || !ug_welder_begin(job->build, &job->welder, vertices)) {
        return false;
    }
    for (size_t i = 0; i < sections.count; i++) {
        if (!inspect_section(job, sections.items[i])) {
            return false;
        }
    }
    job->surface.points = job->welder.points;
    job->surface.point_count = job->welder.count;
    job->surface.on_border = find_border_points(job);
    ug_scratch_free(job->build, job->welder.slots);
    if (!job->surface.on_border
        || !ug_validate_topology(job->build, &job->surface, &job->audit->open_edges)) {
        return false;
    }
    for (uint32_t i = 0; i < job->surface.face_count; i++) {
        job->audit->flipped_faces += job->surface.faces[i].flipped;
    }
    return true;
}

/* Orders components by where they are drawn. It returns 0 if they lie in one space, because neither
 * is instanced or both have the same instances, as the blocks of a scattered cave do. */
static int compare_spaces(const ug_component *a, const ug_component *b)
{
    if (a->kind != b->kind) {
        return a->kind < b->kind ? -1 : 1;
    }
    if (a->kind != UG_COMPONENT_INSTANCES) {
        return 0;
    }
    if (a->instance_count != b->instance_count) {
        return a->instance_count < b->instance_count ? -1 : 1;
    }
    return a->instance_count == 0 ? 0
                                  : memcmp((const void *)a->instances, (const void *)b->instances,
                                           a->instance_count * sizeof *a->instances);
}

/* Within a space, components keep their order, so that every qsort gives the same audit. */
static int compare_components(const void *left, const void *right)
{
    const ug_component *a = *(const ug_component *const *)left;
    const ug_component *b = *(const ug_component *const *)right;
    const int order = compare_spaces(a, b);
    return order != 0 ? order : (a > b) - (a < b);
}

static bool inspect_surfaces(inspection *job)
{
    const uint32_t count = job->result->component_count;
    const ug_component **sorted = UG_SCRATCH(job->build, const ug_component *, count);
    if (!sorted) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        sorted[i] = &job->result->components[i];
    }
    qsort((void *)sorted, count, sizeof(const ug_component *), compare_components);
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_spaces(sorted[first], sorted[end]) == 0) {
            end++;
        }
        if (!inspect_surface(job, sorted + first, end - first)) {
            return false;
        }
    }
    return true;
}

bool ug_check(ug_runtime *runtime, const ug_result *result, uint32_t lod, ug_audit *audit,
              ug_error *error)
{
    if (!runtime || !result || !audit) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "ug_check needs a runtime, a result and an audit to fill");
    }
    *audit = (ug_audit){0};
    ug_build build;
    ug_build_begin(&build, runtime, 0);
    inspection job = {.build = &build, .result = result, .lod = lod, .audit = audit};
    inspect_surfaces(&job);
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        for (uint32_t j = 0; j < component->instance_count; j++) {
            audit->bad_values += is_bad_transform(&component->instances[j]);
        }
    }
    for (uint32_t i = 0; i < result->marker_count; i++) {
        audit->bad_values += is_bad_transform(&result->markers[i].transform);
    }
    return ug_build_end(&build, error);
}
