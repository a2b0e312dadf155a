#include "corridor/ground.h"

#include "geometry/clip.h"

#define BATCH 256  /* This many vertices are sampled at once. */
#define COVER 1.0F /* A room needs this many metres of rock around it. */

ug_sampler *ug_ground_open(ug_build *build, const ug_field *field)
{
    const ug_step *last = &field->steps[field->step_count - 1];
    if (last->operation == UG_OP_CONSTANT && last->numbers[0] >= 0) {
        return NULL;
    }
    ug_sampler *ground = UG_SCRATCH(build, ug_sampler, 1);
    return ground && ug_sampler_begin(build, field, BATCH, ground) ? ground : NULL;
}

bool ug_ground_covers(ug_sampler *ground, ug_vec3 point, float depth)
{
    if (!ground) {
        return true;
    }
    ug_set_place(ground, 0, (ug_point){point.x, point.y, point.z});
    return *ug_sample_places(ground, 1) >= depth;
}

/* The box is tested at 5 by 5 points on its top, and as many on its bottom. */
bool ug_ground_covers_box(ug_sampler *ground, ug_bounds box)
{
    bool covers = true;
    for (int i = 0; ground && covers && i < 50; i++) {
        const int row = i / 5 % 5;
        covers = ug_ground_covers(ground,
                                  ug_v3(ug_mix(box.min.x, box.max.x, (float)(i % 5) / 4),
                                        i < 25 ? box.max.y : box.min.y,
                                        ug_mix(box.min.z, box.max.z, (float)row / 4)),
                                  COVER);
    }
    return covers;
}

static bool clip_section(ug_build *build, ug_sampler *ground, float overhang, ug_section *section,
                         ug_cut_points *rim)
{
    float *depths = UG_SCRATCH(build, float, section->vertex_count);
    for (uint32_t first = 0; depths && first < section->vertex_count; first += BATCH) {
        const uint32_t count = UG_MIN(section->vertex_count - first, BATCH);
        for (uint32_t i = 0; i < count; i++) {
            const ug_vec3 at = section->positions[first + i];
            ug_set_place(ground, i, (ug_point){at.x, at.y, at.z});
        }
        const float *densities = ug_sample_places(ground, count);
        if (!ug_samples_check(build, ground)) {
            return false;
        }
        for (uint32_t i = 0; i < count; i++) {
            depths[first + i] = densities[i] + overhang;
        }
    }
    const bool clipped = depths && ug_clip_section(build, section, depths, rim);
    ug_scratch_free(build, depths);
    return clipped;
}

bool ug_ground_clip(ug_build *build, ug_sampler *ground, float overhang, ug_result *result)
{
    ug_cut_points rim = {0};
    for (uint32_t i = 0; ground && i < result->component_count; i++) {
        ug_mesh *mesh = &result->components[i].mesh;
        for (const ug_lod *lod = mesh->lods; lod < mesh->lods + mesh->lod_count; lod++) {
            for (uint32_t j = 0; j < lod->section_count; j++) {
                if (!ug_stage(build, "ground")
                    || !clip_section(build, ground, overhang, &lod->sections[j], &rim)) {
                    return false;
                }
            }
        }
        if (!ug_add_collision(build, mesh)) {
            return false;
        }
    }
    return ug_add_rim_borders(build, result, &rim);
}
