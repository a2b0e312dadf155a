/* ug_check: the faults of single vertices and faces. topology.c finds those between faces. */
#include "geometry/topology.h"
#include "geometry/weld.h"
#include "result/result.h"

#include <math.h>

#define UNIT_TOLERANCE 0.001F /* on the square of a length; glTF's validator allows more */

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

/* Returns whether the face has an area. In doubles, where neither tiny nor far faces lose it. */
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

/* Audits the components of one kind in a range as one surface. */
static bool inspect(inspection *job, uint32_t first, uint32_t end, ug_component_kind kind)
{
    UG_ARRAY(const ug_section *) sections = {0};
    size_t vertices = 0;
    size_t faces = 0;
    for (uint32_t i = first; i < end; i++) {
        const ug_component *component = &job->result->components[i];
        const ug_lod *lod = ug_mesh_lod(&component->mesh, job->lod);
        for (uint32_t j = 0; j < lod->section_count && component->kind == kind; j++) {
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
    ug_scratch_free(job->build, job->welder.slots);
    job->surface.borders = job->result->borders;
    job->surface.border_count = job->result->border_count;
    job->surface.points = job->welder.points;
    job->surface.point_count = job->welder.count;
    if (!ug_validate_topology(job->build, &job->surface, &job->audit->open_edges)) {
        return false;
    }
    for (uint32_t i = 0; i < job->surface.face_count; i++) {
        job->audit->flipped_faces += job->surface.faces[i].flipped;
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
    bool going = inspect(&job, 0, result->component_count, UG_COMPONENT_MESH);
    for (uint32_t i = 0; going && i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        if (component->kind == UG_COMPONENT_INSTANCES) {
            going = inspect(&job, i, i + 1, UG_COMPONENT_INSTANCES);
        }
        for (uint32_t j = 0; j < component->instance_count; j++) {
            audit->bad_values += is_bad_transform(&component->instances[j]);
        }
    }
    for (uint32_t i = 0; i < result->marker_count; i++) {
        audit->bad_values += is_bad_transform(&result->markers[i].transform);
    }
    return ug_build_end(&build, error);
}
