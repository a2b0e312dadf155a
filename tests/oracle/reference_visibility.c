#include "oracle/reference_visibility.h"

#include "core/random.h"
#include "core/vec.h"
#include "support/testing.h"

enum { RUN = 3 * 64 };

/* A run of triangles, boxed so that rays can skip it. */
typedef struct bundle {
    ug_bounds bounds;
    const ug_section *section;
    uint32_t first, end, component;
} bundle;

typedef struct scene {
    bundle *bundles;
    size_t count, triangles;
} scene;

static scene gather(const ug_result *result)
{
    scene all = {0};
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_lod *lod = result->components[i].mesh.lods;
        for (uint32_t j = 0; !result->components[i].instances && j < lod->section_count; j++) {
            const ug_section *section = &lod->sections[j];
            bundle *grown =
                realloc(all.bundles, (all.count + section->index_count / RUN + 1) * sizeof *grown);
            require(grown);
            all.bundles = grown;
            all.triangles += section->index_count / 3;
            for (uint32_t first = 0; first < section->index_count; first += RUN) {
                bundle run = {ug_no_bounds(), section, first,
                              UG_MIN(first + RUN, section->index_count), i};
                for (uint32_t k = first; k < run.end; k++) {
                    run.bounds = ug_bounds_add(run.bounds, section->positions[section->indices[k]]);
                }
                all.bundles[all.count++] = run;
            }
        }
    }
    return all;
}

static bool meets_box(ug_bounds box, ug_vec3 eye, ug_vec3 inverse, float within)
{
    const ug_vec3 slack = {0.01F, 0.01F, 0.01F};
    const ug_vec3 a = ug_mul(ug_sub(ug_sub(box.min, slack), eye), inverse);
    const ug_vec3 b = ug_mul(ug_sub(ug_add(box.max, slack), eye), inverse);
    float enter = ug_max(ug_max(ug_min(a.x, b.x), ug_min(a.y, b.y)), ug_min(a.z, b.z));
    float leave = ug_min(ug_min(ug_max(a.x, b.x), ug_max(a.y, b.y)), ug_max(a.z, b.z));
    return ug_max(enter, 0) <= ug_min(leave, within);
}

/* Triangles are widened a little, so that no ray slips between two. */
static float distance_to(const ug_section *section, uint32_t first, ug_vec3 eye, ug_vec3 way)
{
    const ug_vec3 a = section->positions[section->indices[first]], offset = ug_sub(eye, a);
    const ug_vec3 one = ug_sub(section->positions[section->indices[first + 1]], a);
    const ug_vec3 two = ug_sub(section->positions[section->indices[first + 2]], a);
    const float volume = ug_dot(one, ug_cross(way, two));
    if (volume == 0) {
        return FLT_MAX;
    }
    const float u = ug_dot(offset, ug_cross(way, two)) / volume;
    const float v = ug_dot(way, ug_cross(offset, one)) / volume;
    const float t = ug_dot(two, ug_cross(offset, one)) / volume;
    return u > -1e-3F && v > -1e-3F && u + v < 1.001F && t > 0 ? t : FLT_MAX;
}

static const bundle *cast(const scene *all, ug_vec3 eye, ug_vec3 way)
{
    const ug_vec3 inverse = {1 / way.x, 1 / way.y, 1 / way.z};
    const bundle *hit = NULL;
    float nearest = FLT_MAX;
    for (const bundle *run = all->bundles; run < all->bundles + all->count; run++) {
        if (!meets_box(run->bounds, eye, inverse, nearest)) {
            continue;
        }
        for (uint32_t i = run->first; i < run->end; i += 3) {
            const float distance = distance_to(run->section, i, eye, way);
            hit = distance < nearest ? run : hit;
            nearest = ug_min(nearest, distance);
        }
    }
    return hit;
}

static ug_vec3 off_face(const bundle *run, ug_random *random, float height)
{
    const uint32_t face = ug_random_below(random, (run->end - run->first) / 3);
    const uint32_t *at = &run->section->indices[run->first + 3 * face];
    const ug_vec3 *points = run->section->positions;
    const ug_vec3 a = points[at[0]], b = points[at[1]], c = points[at[2]];
    return ug_move(ug_lerp(ug_lerp(a, b, 0.47F), c, 0.31F),
                   ug_normalize(ug_cross(ug_sub(b, a), ug_sub(c, a))), height);
}

static const bundle *pick(const scene *all, const ug_result *result, ug_random *random)
{
    const uint32_t component = ug_random_below(random, result->component_count);
    const uint32_t start = ug_random_below(random, (uint32_t)all->count);
    for (size_t i = 0; i < all->count; i++) {
        if (all->bundles[(start + i) % all->count].component == component) {
            return &all->bundles[(start + i) % all->count];
        }
    }
    return &all->bundles[start];
}

visibility_report reference_visibility(const ug_result *result, uint32_t eyes, uint32_t rays_each,
                                       uint64_t seed)
{
    const scene all = gather(result);
    bool *visible = calloc(result->component_count + 1, sizeof *visible);
    require(visible && all.count > 0);
    ug_random random = {seed};
    visibility_report report = {0};
    const uint32_t eyes_inside = eyes - eyes / 4;
    for (uint32_t i = 0; i < eyes; i++) {
        const float height = ug_random_range(&random, 0.05F, 1.7F) * (i % 4 == 3 ? -1.0F : 1.0F);
        const bundle *home = pick(&all, result, &random);
        const ug_vec3 eye = off_face(home, &random, height);
        ug_visible_from(result, eye, visible);
        size_t hidden = 0;
        for (size_t j = 0; j < all.count; j++) {
            const bundle *run = &all.bundles[j];
            hidden += visible[run->component] ? 0 : (run->end - run->first) / 3;
        }
        report.hidden_share +=
            i % 4 == 3 ? 0 : (double)hidden / (double)all.triangles / eyes_inside;
        /* Rays aimed at the far corners of the level find more than random ones would. */
        for (uint32_t j = 0; j < rays_each; j++) {
            const ug_vec3 aim = off_face(pick(&all, result, &random), &random, 0);
            const bundle *hit = cast(&all, eye, ug_normalize(ug_sub(aim, eye)));
            report.hits += hit != NULL;
            report.wrongly_hidden += hit && !visible[hit->component];
        }
    }
    free(visible);
    free(all.bundles);
    return report;
}
