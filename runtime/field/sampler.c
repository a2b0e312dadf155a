/* Runs a field's steps over arrays of positions, applies its brushes, and traces bad values to
 * their cause. */
#include "field/sampler.h"

#include "core/text.h"

#include <string.h>

/* Returns a step's values. Two more arrays follow the last step's: the densities once brushes have
 * changed them, and the current brush's own. */
static float *values_of(const ug_sampler *sampler, uint32_t step)
{
    return sampler->values + (size_t)step * sampler->capacity;
}

bool ug_sampler_begin(ug_build *build, const ug_field *field, uint32_t capacity,
                      ug_sampler *sampler)
{
    double *places = UG_SCRATCH(build, double, 3 * (size_t)capacity);
    float *values = UG_SCRATCH(build, float, ((size_t)field->step_count + 2) * capacity);
    if (!places || !values) {
        return false;
    }
    *sampler = (ug_sampler){.field = *field,
                            .run = ug_best_kernels()->run_step,
                            .at = {places, places + capacity, places + 2 * (size_t)capacity},
                            .values = values,
                            .capacity = capacity};
    sampler->lanes = (ug_lanes){.at = {sampler->at[0], sampler->at[1], sampler->at[2]},
                                .values = values,
                                .stride = capacity};
    return true;
}

static void run_steps(const ug_sampler *sampler, bool those_that_follow_height)
{
    for (uint32_t i = 0; i < sampler->field.step_count; i++) {
        const ug_step *step = &sampler->field.steps[i];
        if (step->follows_height == those_that_follow_height) {
            sampler->run(step, &sampler->lanes, values_of(sampler, i));
        }
    }
}

static ug_extent extent_of_places(const ug_lanes *lanes)
{
    ug_extent extent;
    /* A grid's first and last places are its corners. */
    const uint32_t stride = lanes->row > 0 ? UG_MAX(lanes->count - 1, 1) : 1;
    for (int axis = 0; axis < 3; axis++) {
        extent.min[axis] = extent.max[axis] = lanes->at[axis][0];
        for (uint32_t i = stride; i < lanes->count; i += stride) {
            extent.min[axis] = UG_MIN(extent.min[axis], lanes->at[axis][i]);
            extent.max[axis] = UG_MAX(extent.max[axis], lanes->at[axis][i]);
        }
    }
    return extent;
}

static void apply_brush(const ug_sampler *sampler, const ug_brush *brush, const float *before,
                        float *after)
{
    float *depths = values_of(sampler, sampler->field.step_count + 1);
    ug_step capsule = {.operation = UG_OP_CAPSULE, .numbers = {brush->radius}};
    memcpy(capsule.offset, brush->from, sizeof capsule.offset);
    memcpy(capsule.vector, brush->along, sizeof capsule.vector);
    sampler->run(&capsule, &sampler->lanes, depths);
    for (uint32_t i = 0; i < sampler->lanes.count; i++) {
        const float changed =
            brush->adds ? ug_max(depths[i], before[i]) : ug_min(-depths[i], before[i]);
        after[i] = depths[i] > brush->radius - brush->reach ? changed : before[i];
    }
}

static const float *apply_brushes(const ug_sampler *sampler)
{
    const ug_field *field = &sampler->field;
    const float *densities = values_of(sampler, field->step_count - 1);
    if (field->brush_count == 0) {
        return densities;
    }
    const ug_extent extent = extent_of_places(&sampler->lanes);
    for (uint32_t i = 0; i < field->brush_count; i++) {
        if (ug_brush_touches(&field->brushes[i], &extent)) {
            apply_brush(sampler, &field->brushes[i], densities,
                        values_of(sampler, field->step_count));
            densities = values_of(sampler, field->step_count);
        }
    }
    return densities;
}

const float *ug_sample_places(ug_sampler *sampler, uint32_t count)
{
    UG_ASSERT(count <= sampler->capacity);
    sampler->lanes.count = count;
    sampler->lanes.row = 0;
    run_steps(sampler, false);
    run_steps(sampler, true);
    return apply_brushes(sampler);
}

void ug_sample_grid(ug_sampler *sampler, const int64_t first[2], const uint32_t size[2],
                    int64_t stride, double unit)
{
    UG_ASSERT(size[0] <= UG_MAX_ROW && size[0] * size[1] <= sampler->capacity);
    for (uint32_t x = 0; x < size[0]; x++) {
        sampler->at[0][x] = (double)(first[0] + x * stride) * unit;
    }
    for (uint32_t z = 0, i = 0; z < size[1]; z++) {
        const double depth = (double)(first[1] + z * stride) * unit;
        for (uint32_t x = 0; x < size[0]; x++, i++) {
            sampler->at[0][i] = sampler->at[0][x];
            sampler->at[1][i] = 0;
            sampler->at[2][i] = depth;
        }
    }
    sampler->lanes.count = size[0] * size[1];
    sampler->lanes.row = size[0];
    run_steps(sampler, false);
}

const float *ug_sample_layer(ug_sampler *sampler, double height)
{
    UG_ASSERT(sampler->lanes.row > 0);
    double *heights = sampler->at[1];
    for (uint32_t i = 0, count = sampler->lanes.count; i < count; i++) {
        heights[i] = height;
    }
    run_steps(sampler, true);
    return apply_brushes(sampler);
}

/* Larger densities would overflow when the mesher takes their slopes. */
static bool is_usable(float value)
{
    return fabsf(value) < 1e15F;
}

static const char *advice_for(const ug_step *step)
{
    return step->operation == UG_OP_DIVIDE ? "keep the divisor away from 0"
         : step->operation == UG_OP_POWER  ? "keep the base of ^ above 0, with abs or clamp"
                                           : "use smaller numbers";
}

bool ug_samples_check(ug_build *build, const ug_sampler *sampler)
{
    const ug_step *steps = sampler->field.steps;
    uint32_t step = sampler->field.step_count - 1, unusable = 0, lane = 0;
    const float *densities = values_of(sampler, step);
    for (uint32_t i = 0, count = sampler->lanes.count; i < count; i++) {
        unusable |= !is_usable(densities[i]);
    }
    if (!unusable) {
        return true;
    }
    while (is_usable(densities[lane])) {
        lane++;
    }
    /* Follow bad inputs back to the first step that made a bad value from good ones. */
    for (int input = 0; input < 3; input++) {
        if (!is_usable(values_of(sampler, steps[step].inputs[input])[lane])) {
            step = steps[step].inputs[input];
            input = -1;
        }
    }
    return ug_fail_at(
        build, UG_ERROR_IMPOSSIBLE, steps[step].source, "the field yields %s at %s, %s, %s; %s",
        isnan(values_of(sampler, step)[lane]) ? "NaN" : "an infinite density",
        ug_number_text(sampler->at[0][lane], 9).text, ug_number_text(sampler->at[1][lane], 9).text,
        ug_number_text(sampler->at[2][lane], 9).text, advice_for(&steps[step]));
}
