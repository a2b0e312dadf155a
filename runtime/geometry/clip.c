/* Clips each triangle against the zero of a value that is interpolated between its vertices. */
#include "geometry/clip.h"

#include <string.h>

/* A cut keeps this share of an edge from its ends, so that no face is left without area. */
#define CLEARANCE 0.1F

typedef struct clipping {
    const ug_section *from;
    const float *values;
    ug_section to;
    /* For each vertex of `from`, this is its index in `to` plus one, or 0 until it is used. */
    uint32_t *numbers;
    ug_cut_points *rim; /* This has room for two more points for each face that is cut. */
} clipping;

static uint32_t copy_vertex(clipping *work, uint32_t vertex)
{
    const uint32_t copy = work->to.vertex_count++;
    work->to.positions[copy] = work->from->positions[vertex];
    work->to.normals[copy] = work->from->normals[vertex];
    if (work->to.colors) {
        work->to.colors[copy] = work->from->colors[vertex];
    }
    return copy;
}

static uint32_t kept_vertex(clipping *work, uint32_t vertex)
{
    work->numbers[vertex] =
        work->numbers[vertex] ? work->numbers[vertex] : copy_vertex(work, vertex) + 1;
    return work->numbers[vertex] - 1;
}

/* Adds the vertex at which an edge is cut. It is worked out from the kept end, so both faces at the
 * edge get the same bits. It takes that end's colour, and the face's own normal. */
static uint32_t cut_vertex(clipping *work, uint32_t kept, uint32_t lost, ug_vec3 normal)
{
    const float share = work->values[kept] / (work->values[kept] - work->values[lost]);
    const uint32_t cut = copy_vertex(work, kept);
    work->to.positions[cut] = ug_lerp(work->from->positions[kept], work->from->positions[lost],
                                      ug_clamp(share, CLEARANCE, 1 - CLEARANCE));
    work->to.normals[cut] = normal;
    UG_ASSERT(work->rim->count < work->rim->capacity);
    work->rim->items[work->rim->count++] = work->to.positions[cut];
    return cut;
}

/* Adds what is left of a triangle: nothing, a triangle or a quad. A kept corner of a cut face gets
 * its own vertex if the shared normal would point behind the face. */
static void clip_face(clipping *work, const uint32_t corners[3])
{
    const ug_vec3 *at = work->from->positions;
    const ug_vec3 normal = ug_normalize(
        ug_cross(ug_sub(at[corners[1]], at[corners[0]]), ug_sub(at[corners[2]], at[corners[0]])));
    const bool is_whole =
        ug_min(ug_min(work->values[corners[0]], work->values[corners[1]]), work->values[corners[2]])
        >= 0;
    uint32_t outline[4], count = 0;
    for (int i = 0; i < 3; i++) {
        const uint32_t own = corners[i], next = corners[(i + 1) % 3];
        const bool stays = work->values[own] >= 0;
        if (stays && (is_whole || ug_dot(work->from->normals[own], normal) > 0)) {
            outline[count++] = kept_vertex(work, own);
        } else if (stays) {
            outline[count] = copy_vertex(work, own);
            work->to.normals[outline[count++]] = normal;
        }
        if (stays != (work->values[next] >= 0)) {
            outline[count++] = cut_vertex(work, stays ? own : next, stays ? next : own, normal);
        }
    }
    for (uint32_t i = 2; i < count; i++, work->to.index_count += 3) {
        memcpy(work->to.indices + work->to.index_count,
               (uint32_t[]){outline[0], outline[i - 1], outline[i]}, 3 * sizeof(uint32_t));
    }
}

bool ug_clip_section(ug_build *build, ug_section *section, const float *values, ug_cut_points *rim)
{
    size_t whole = 0, cut = 0;
    for (const uint32_t *at = section->indices; at < section->indices + section->index_count;
         at += 3) {
        const int kept = (values[at[0]] >= 0) + (values[at[1]] >= 0) + (values[at[2]] >= 0);
        whole += kept == 3;
        cut += kept == 1 || kept == 2;
    }
    if (3 * whole == section->index_count) {
        return true;
    }
    clipping work = {section, values, *section,
                     UG_SCRATCH_ZEROED(build, uint32_t, section->vertex_count), rim};
    if (!work.numbers || !UG_RESERVE(build, rim, 2 * cut)
        || !ug_section_alloc(build, &work.to, section->vertex_count + 4 * cut, whole + 2 * cut,
                             section->colors ? UG_WITH_COLORS : 0)) {
        return false;
    }
    work.to.vertex_count = work.to.index_count = 0;
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        clip_face(&work, section->indices + i);
    }
    ug_scratch_free(build, work.numbers);
    *section = work.to;
    return true;
}

bool ug_add_rim_borders(ug_build *build, ug_result *result, const ug_cut_points *rim)
{
    for (size_t i = 0; i < rim->count; i++) {
        if (!ug_add_border(build, result, (ug_bounds){rim->items[i], rim->items[i]})) {
            return false;
        }
    }
    return true;
}
