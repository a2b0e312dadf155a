#include "core/random.h"
#include "field/dual.h"
#include "field/smooth.h"
#include "oracle/reference_dual.h"
#include "support/testing.h"

enum { CELLS = 32, SIZE = CELLS + 2 * UG_DUAL_APRON };

typedef float field_fn(int32_t x, int32_t y, int32_t z);

static const ug_dual_mesh *march(ug_build *build, field_fn *field, int32_t first_x)
{
    float *samples = UG_SCRATCH(build, float, (size_t)SIZE *SIZE *SIZE);
    ug_dual_mesh *mesh = UG_SCRATCH_ZEROED(build, ug_dual_mesh, 1);
    require(samples && mesh);
    uint64_t open[SIZE * SIZE];
    const ug_dual_chunk chunk = {SIZE, {first_x - 2, -2, -2}, samples, open};
    for (int32_t i = 0; i < SIZE * SIZE * SIZE; i++) {
        samples[i] = field(first_x - 2 + i % SIZE, i / SIZE % SIZE - 2, i / SIZE / SIZE - 2);
    }
    ug_dual_table table;
    ug_dual_table_derive(&table);
    ug_dual_signs(samples, SIZE, open);
    require(ug_dual_march(build, &table, &chunk, mesh));
    return mesh;
}

static float ball(int32_t x, int32_t y, int32_t z)
{
    return ug_distance(ug_v3((float)x, (float)y, (float)z), ug_v3(15.4F, 15.5F, 15.6F)) - 14;
}

TEST(a_ball_has_its_volume_area_and_normals)
{
    ug_build *build = build_open(1, 1);
    const ug_dual_mesh *mesh = march(build, ball, 0);
    const ug_dual_vertex *all = mesh->vertices.items;
    double volume = 0, area = 0;
    for (size_t i = 0; i < 2 * mesh->quads.count; i++) {
        const uint32_t *at = mesh->quads.items[i / 2].vertices;
        const ug_vec3 a = all[at[0]].position;
        const ug_vec3 normal = ug_cross(ug_sub(all[at[1 + i % 2]].position, a),
                                        ug_sub(all[at[2 + i % 2]].position, a));
        volume += ug_dot(a, normal) / 6;
        area += ug_length(normal) / 2;
        require(ug_dot(all[at[0]].normal, ug_normalize(ug_sub(a, ug_v3(15.4F, 15.5F, 15.6F))))
                > 0.999F);
    }
    assert_near(volume / 11494.04, 1, 0.01);
    assert_near(area / 2463.01, 1, 0.01);
    build_close(build);
}

/* White noise has every case beside every other. It ends short of the two chunks' outer sides. */
static float noise(int32_t x, int32_t y, int32_t z)
{
    const bool inside = x >= 0 && y >= 0 && z >= 0 && x < 2 * CELLS - 1 && y < 20 && z < 20;
    return inside ? ug_unit(ug_hash_cell(7, x, y, z)) - 0.5F : -1;
}

static int compare(const void *a, const void *b)
{
    return memcmp(a, b, 2 * sizeof(ug_dual_vertex));
}

TEST(two_chunks_of_noise_make_one_closed_manifold)
{
    ug_build *build = build_open(1, 1);
    const ug_dual_mesh *meshes[2] = {march(build, noise, 0), march(build, noise, CELLS)};
    const size_t size = 2 * sizeof(ug_dual_vertex);
    ug_dual_vertex(*edges)[2] = calloc(4 * (meshes[0]->quads.count + meshes[1]->quads.count), size);
    require(edges);
    size_t count = 0;
    for (int chunk = 0; chunk < 2; chunk++) {
        const ug_dual_mesh *mesh = meshes[chunk];
        for (size_t i = 0; i < 4 * mesh->quads.count; i++, count++) {
            edges[count][0] = mesh->vertices.items[mesh->quads.items[i / 4].vertices[i % 4]];
            edges[count][1] = mesh->vertices.items[mesh->quads.items[i / 4].vertices[(i + 1) % 4]];
        }
    }
    assert_true(count > 100000);
    qsort(edges, count, size, compare);
    for (size_t i = 0; i < count; i++) {
        const ug_dual_vertex back[2] = {edges[i][1], edges[i][0]};
        require(i == 0 || compare(edges[i - 1], edges[i]) != 0);
        require(bsearch(back, edges, count, size, compare));
    }
    free(edges);
    build_close(build);
}

TEST(stairs_on_a_thin_slab_become_a_ramp)
{
    ug_build *build = build_open(1, 1);
    ug_voxels voxels;
    require(ug_voxels_create(build, 80, 64, 16, &voxels));
    for (int32_t x = 2; x < 78; x++) {
        const int32_t floor = 10 + x / 3;
        require(ug_voxels_open_box(build, &voxels,
                                   (ug_voxel_box){{x, floor, 4}, {x + 1, floor + 7, 11}}));
        require(
            ug_voxels_open_box(build, &voxels, (ug_voxel_box){{x, 2, 2}, {x + 1, floor - 2, 14}}));
    }
    const ug_facets facets = {.method = &ug_smooth_surface, .voxels = &voxels, .voxel_size = 1};
    ug_result *result = ug_result_create(build);
    require(result && ug_facets_mesh(build, &facets, "cave", 0, result));
    double covered = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_collision *mesh = &result->components[i].mesh.collision;
        for (uint32_t j = 0; j < mesh->index_count; j += 3) {
            const ug_vec3 a = mesh->positions[mesh->indices[j]];
            const ug_vec3 b = mesh->positions[mesh->indices[j + 1]];
            const ug_vec3 c = mesh->positions[mesh->indices[j + 2]];
            const ug_vec3 middle = ug_scale(ug_add(a, ug_add(b, c)), 1.0F / 3);
            if (middle.x > 10 && middle.x < 70 && fabsf(middle.z - 7.5F) < 1.5F
                && fabsf(middle.y - 9.5F - middle.x / 3) < 0.9F) {
                const ug_vec3 normal = ug_cross(ug_sub(b, a), ug_sub(c, a));
                assert_true(ug_normalize(normal).y > 0.77F); /* 40 degrees */
                covered += normal.y / 2;
            }
        }
    }
    assert_near(covered, 60 * 3, 5);
    build_close(build);
}

/* White noise of this size has every case, and many pairs of pinched grid cells. */
TEST(the_surface_of_noise_equals_the_reference)
{
    enum { OWN = 18, SIDE = OWN + 2 * UG_DUAL_APRON };
    static float samples[SIDE * SIDE * SIDE];
    static ug_dual_mesh mesh;
    for (size_t i = 0; i < UG_COUNT(samples); i++) {
        samples[i] = ug_unit(ug_hash(3, i)) - 0.5F;
    }
    uint64_t open[SIDE * SIDE];
    const ug_dual_chunk chunk = {SIDE, {-7, 3, 11}, samples, open};
    ug_dual_table table;
    ug_dual_table_derive(&table);
    ug_dual_signs(samples, SIDE, open);
    ug_build *build = build_open(1, 1);
    require(ug_dual_march(build, &table, &chunk, &mesh));

    ug_dual_vertex expected[4];
    static bool is_taken[SIDE][SIDE][SIDE][3];
    for (size_t i = 0; i < mesh.quads.count; i++) {
        const ug_dual_quad *quad = &mesh.quads.items[i];
        const int at[3] = {quad->sample[0], quad->sample[1], quad->sample[2]};
        require(reference_dual_quad(&chunk, at, quad->axis, expected));
        require(!is_taken[at[0]][at[1]][at[2]][quad->axis]);
        is_taken[at[0]][at[1]][at[2]][quad->axis] = true;
        for (int j = 0; j < 4; j++) {
            const ug_dual_vertex *vertex = &mesh.vertices.items[quad->vertices[j]];
            assert_near(ug_distance(vertex->position, expected[j].position), 0, 1e-5);
            assert_near(ug_distance(vertex->normal, expected[j].normal), 0, 1e-4);
        }
    }
    size_t crossed = 0;
    for (int i = 0; i < 3 * OWN * OWN * OWN; i++) {
        const int at[3] = {UG_DUAL_APRON + i / 3 % OWN, UG_DUAL_APRON + i / 3 / OWN % OWN,
                           UG_DUAL_APRON + i / 3 / OWN / OWN};
        crossed += reference_dual_quad(&chunk, at, i % 3, expected);
    }
    assert_int_equal(mesh.quads.count, crossed);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(the_surface_of_noise_equals_the_reference),
          cmocka_unit_test(a_ball_has_its_volume_area_and_normals),
          cmocka_unit_test(two_chunks_of_noise_make_one_closed_manifold),
          cmocka_unit_test(stairs_on_a_thin_slab_become_a_ramp))
