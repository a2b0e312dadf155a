/* Meshes one chunk: it samples the field, runs dual marching cubes, and sews the seams. */
#include "generators/terrain/chunk_seams.h"

#include <string.h>

enum { FIRST = UG_DUAL_APRON, SIDE = UG_CHUNK_SAMPLES };

/* The test for a chunk without a surface may halve the chunk this often, for tighter bounds. */
#define UNIFORM_TEST_DEPTH 2

bool ug_mesher_begin(ug_build *build, const ug_terrain_def *def, const ug_field *field,
                     const ug_dual_table *table, ug_mesher *mesher)
{
    mesher->build = build;
    mesher->def = def;
    mesher->field = field;
    mesher->table = table;
    return ug_sampler_begin(build, field, SIDE * SIDE, &mesher->sampler);
}

/* Gives the sampler only the brushes that touch this chunk. */
static bool gather_brushes(ug_mesher *mesher)
{
    const ug_chunk_plan *plan = mesher->plan;
    const ug_extent padded = ug_chunk_extent(mesher->def, plan->level, plan->at, UG_CHUNK_MARGIN);
    mesher->brushes.count = 0;
    for (uint32_t i = 0; i < mesher->field->brush_count; i++) {
        if (ug_brush_touches(&mesher->field->brushes[i], &padded)
            && !UG_PUSH(mesher->build, &mesher->brushes, mesher->field->brushes[i])) {
            return false;
        }
    }
    mesher->sampler.field.brushes = mesher->brushes.items;
    mesher->sampler.field.brush_count = (uint32_t)mesher->brushes.count;
    return true;
}

/* Samples the chunk with its apron. Dual marching cubes takes positive samples to be air, so
 * densities change their sign. */
static bool sample_chunk(ug_mesher *mesher)
{
    const ug_chunk_plan *plan = mesher->plan;
    const double unit = mesher->def->cell_size;
    const int32_t start = 2 * (1 - FIRST);
    ug_sample_grid(&mesher->sampler,
                   (int64_t[]){ug_chunk_lattice(plan, 0, start), ug_chunk_lattice(plan, 2, start)},
                   (uint32_t[]){SIDE, SIDE}, 1 << plan->level, unit);
    for (int32_t y = 0; y < SIDE; y++) {
        const float *layer = ug_sample_layer(
            &mesher->sampler, (double)ug_chunk_lattice(plan, 1, start + 2 * y) * unit);
        if (!ug_samples_check(mesher->build, &mesher->sampler)) {
            return false;
        }
        for (int32_t z = 0; z < SIDE; z++) {
            float *restrict row = mesher->samples[z][y];
            for (int32_t x = 0; x < SIDE; x++) {
                row[x] = -layer[z * SIDE + x];
            }
        }
    }
    ug_dual_signs(&mesher->samples[0][0][0], SIDE, &mesher->open[0][0]);
    return true;
}

/* Runs dual marching cubes, at the offset that makes all chunks round their vertices alike. */
static bool march(ug_mesher *mesher)
{
    const int32_t origin = UG_ROUNDING_OFFSET + 1 - FIRST;
    const ug_dual_chunk chunk = {
        SIDE, {origin, origin, origin}, &mesher->samples[0][0][0], &mesher->open[0][0]};
    if (!ug_dual_march(mesher->build, mesher->table, &chunk, &mesher->dual)) {
        return false;
    }
    for (size_t i = 0; i < mesher->dual.vertices.count; i++) {
        ug_dual_vertex *vertex = &mesher->dual.vertices.items[i];
        vertex->position = ug_without_rounding_offset(vertex->position);
    }
    return true;
}

bool ug_mesh_chunk(ug_mesher *mesher, const ug_chunk_plan *plan)
{
    static const ug_chunk_plan seamless;
    const ug_extent extent = ug_chunk_extent(mesher->def, plan->level, plan->at, 0);
    mesher->plan = plan;
    mesher->dual.vertices.count = mesher->dual.quads.count = 0;
    if (!gather_brushes(mesher)) {
        return false;
    }
    if (ug_field_is_uniform(&mesher->sampler.field, &extent, UNIFORM_TEST_DEPTH)) {
        return true;
    }
    const bool has_seams = memcmp(plan->around, seamless.around, sizeof plan->around) != 0;
    return sample_chunk(mesher) && march(mesher) && (!has_seams || ug_chunk_sew(mesher));
}
