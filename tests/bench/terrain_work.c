#include "bench/terrain_work.h"

#include "field/dual.h"
#include "field/sampler.h"
#include "oracle/reference_noise.h"

#include <string.h>

enum { GRID = 128, CELLS = 32, SIDE = CELLS + 2 * UG_DUAL_APRON };

static const ug_step perlin_steps[] = {
    {.operation = UG_OP_CONSTANT},
    {.operation = UG_OP_PERLIN,
     .follows_height = true,
     .seed = 1,
     .vector = {0.05, 0.05, 0.05},
     .offset = {0.51, 0.52, 0.53}},
};
static const ug_field perlin = {.steps = perlin_steps, .step_count = UG_COUNT(perlin_steps)};

/* Into a cube whose rows, along X, are `row` long; [z][y][x]. */
static void sample_block(ug_sampler *sampler, const int64_t first[3], uint32_t side, size_t row,
                         float *cube)
{
    ug_sample_grid(sampler, (int64_t[]){first[0], first[2]}, (uint32_t[]){side, side}, 1, 1);
    for (size_t y = 0; y < side; y++) {
        const float *layer = ug_sample_layer(sampler, (double)first[1] + (double)y);
        for (size_t z = 0; z < side; z++) {
            memcpy(cube + (z * row + y) * row, layer + z * side, side * sizeof *layer);
        }
    }
}

static float *touched_floats(ug_build *build, size_t count)
{
    return UG_SCRATCH_ZEROED(build, float, count);
}

bool sample_perlin(bench_run *run)
{
    ug_build build;
    ug_build_begin(&build, run->runtime, 1);
    ug_sampler sampler;
    float *cube = touched_floats(&build, (size_t)GRID * GRID * GRID);
    if (cube && ug_sampler_begin(&build, &perlin, UG_MAX_ROW * UG_MAX_ROW, &sampler)) {
        const double start = ug_seconds();
        for (int64_t i = 0; i < 8; i++) {
            const int64_t at[3] = {(i & 1) * UG_MAX_ROW, (i >> 1 & 1) * UG_MAX_ROW,
                                   (i >> 2) * UG_MAX_ROW};
            sample_block(&sampler, at, UG_MAX_ROW, GRID,
                         cube + (at[2] * GRID + at[1]) * GRID + at[0]);
        }
        run->ms = (ug_seconds() - start) * 1000;
    }
    return ug_build_end(&build, &run->error);
}

bool sample_perlin_by_reference(bench_run *run)
{
    const ug_step *step = &perlin_steps[1];
    double most = 0;
    for (int i = 0; i < GRID * GRID * GRID; i++) {
        const int at[3] = {i % GRID, i / GRID % GRID, i / GRID / GRID};
        const double place[3] = {at[0] * step->vector[0] + step->offset[0],
                                 at[1] * step->vector[1] + step->offset[1],
                                 at[2] * step->vector[2] + step->offset[2]};
        const double value = reference_perlin(step->seed, place);
        most = UG_MAX(most, value);
    }
    return most > 0.5 || ug_set_error(&run->error, UG_ERROR_IMPOSSIBLE, "the noise is flat");
}

static bool march_chunks(bench_run *run, int64_t across)
{
    const int64_t count = across * across * across, volume = (int64_t)SIDE * SIDE * SIDE;
    ug_build build;
    ug_build_begin(&build, run->runtime, 1);
    ug_sampler sampler;
    float *samples = touched_floats(&build, (size_t)(count * volume));
    ug_dual_table *table = UG_SCRATCH(&build, ug_dual_table, 1);
    ug_dual_mesh *mesh = UG_SCRATCH_ZEROED(&build, ug_dual_mesh, 1);
    if (!samples || !table || !mesh || !ug_sampler_begin(&build, &perlin, SIDE * SIDE, &sampler)) {
        return ug_build_end(&build, &run->error);
    }
    ug_dual_table_derive(table);
    for (int64_t i = 0; i < count; i++) {
        const int64_t at[3] = {i % across * CELLS - 1, i / across % across * CELLS - 1,
                               i / across / across * CELLS - 1};
        sample_block(&sampler, at, SIDE, SIDE, samples + i * volume);
    }
    /* The first round grows the mesh's arrays, which a mesher keeps from chunk to chunk. */
    for (int round = 0; round < 2; round++) {
        const double start = ug_seconds();
        run->triangles = 0;
        for (int64_t i = 0; i < count; i++) {
            uint64_t open[SIDE * SIDE];
            ug_dual_signs(samples + i * volume, SIDE, open);
            ug_dual_march(&build, table, &(ug_dual_chunk){SIDE, {0}, samples + i * volume, open},
                          mesh);
            run->triangles += 2 * mesh->quads.count;
        }
        run->ms = (ug_seconds() - start) * 1000;
    }
    return ug_build_end(&build, &run->error);
}

bool march_one_chunk(bench_run *run)
{
    return march_chunks(run, 1);
}

bool march_many_chunks(bench_run *run)
{
    return march_chunks(run, GRID / CELLS);
}

static bool settle(bench_run *run, ug_terrain *terrain, const ug_viewer *viewer, double start)
{
    const ug_terrain_view *view = ug_terrain_tick(terrain, viewer, &run->error);
    run->ms = (ug_seconds() - start) * 1000;
    run->triangles = 0;
    for (uint32_t i = 0; view && i < view->arriving_count; i++) {
        run->triangles +=
            view->arriving[i].result->components->mesh.lods->sections->index_count / 3;
    }
    run->peak_bytes = view ? view->bytes : 0;
    run->error = view && view->error ? *view->error : run->error;
    return view && !view->error;
}

static bool fly_canyon(bench_run *run, bool drills)
{
    static const ug_setting settings[] = {
        {"detail", "4"}, {"detail_behind", "1"}, {"view", "1536,512,1536"}};
    ug_request request = bench_request(run);
    request.settings = settings;
    request.setting_count = UG_COUNT(settings);
    const double start = ug_seconds();
    ug_terrain *terrain = ug_terrain_open(run->runtime, &request, &run->error);
    ug_viewer viewer = {.size = sizeof viewer, .position = {0, 45, 0}, .waits = true};
    bool flown = ug_terrain_find_spawn(terrain, 10, &viewer.position, &viewer.heading)
              && settle(run, terrain, &viewer, start);
    if (flown && drills) {
        const ug_point at = viewer.position;
        const ug_vec3 ahead = viewer.heading;
        const ug_terrain_brush tunnel = {
            .size = sizeof tunnel,
            .from = at,
            .radius = 6,
            .to = {at.x + 60 * ahead.x + 80 * ahead.z, at.y, at.z + 60 * ahead.z - 80 * ahead.x}};
        const double drilled = ug_seconds();
        flown = ug_terrain_edit(terrain, &tunnel, &run->error)
             && settle(run, terrain, &viewer, drilled);
    }
    ug_terrain_close(terrain);
    return flown;
}

bool stream_canyon(bench_run *run)
{
    return fly_canyon(run, false);
}

bool drill_canyon(bench_run *run)
{
    return fly_canyon(run, true);
}
