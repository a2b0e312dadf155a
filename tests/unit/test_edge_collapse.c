#include "core/random.h"
#include "geometry/edge_collapse.h"
#include "oracle/reference_edge_collapse.h"
#include "support/testing.h"

enum { AROUND = 36, ACROSS = 10, VERTICES = AROUND * ACROSS };

/* Makes a rough torus with edges of about a metre. Fewer than AROUND bands leave two borders. */
static ug_section rough_torus(ug_build *build, uint64_t seed, uint32_t bands)
{
    ug_section torus = {0};
    require(ug_section_alloc(build, &torus, VERTICES, (size_t)2 * bands * ACROSS, 0));
    ug_random random = {seed};
    for (uint32_t i = 0; i < VERTICES; i++) {
        const uint32_t band = i / ACROSS, side = i % ACROSS;
        const ug_turn u =
            ug_turn_degrees((band + ug_random_range(&random, 0, 0.7F)) * 360.0 / AROUND);
        const ug_turn v =
            ug_turn_degrees((side + ug_random_range(&random, 0, 0.7F)) * 360.0 / ACROSS);
        torus.normals[i] = ug_v3((float)(u.cos * v.cos), (float)v.sin, (float)(u.sin * v.cos));
        torus.positions[i] = ug_move(ug_v3(6 * (float)u.cos, 0, 6 * (float)u.sin), torus.normals[i],
                                     ug_random_range(&random, 1, 2));
    }
    for (uint32_t i = 0; i < bands * ACROSS; i++) {
        const uint32_t beside = i - i % ACROSS + (i + 1) % ACROSS;
        const uint32_t quad[4] = {i, beside, (beside + ACROSS) % VERTICES, (i + ACROSS) % VERTICES};
        const uint32_t diagonal = ug_random_below(&random, 2), order[6] = {0, 1, 2, 0, 2, 3};
        for (uint32_t j = 0; j < 6; j++) {
            torus.indices[6 * i + j] = quad[(order[j] + diagonal) % 4];
        }
    }
    return torus;
}

static void assert_same_triangles(const ug_edge_collapser *mesh, const ug_section *expected)
{
    uint32_t count = 0;
    for (size_t i = 0; i < mesh->corners.count; i += 3) {
        if (mesh->corners.items[i] != UG_NO_EDGE) {
            require(count < expected->index_count);
            assert_memory_equal(&mesh->corners.items[i], &expected->indices[count],
                                3 * sizeof(uint32_t));
            count += 3;
        }
    }
    assert_int_equal(count, expected->index_count);
}

/* The last passes would pinch the torus shut, were it not for the link condition. */
TEST(closed_and_open_meshes_equal_the_reference_at_every_level_of_detail)
{
    ug_build *build = build_open(1, 1);
    ug_edge_collapser mesh = {0};
    for (uint64_t seed = 0; seed < 12; seed++) {
        ug_section torus = rough_torus(build, seed, seed % 2 ? AROUND : AROUND - 5);
        const uint32_t full_count = torus.index_count;
        require(ug_edge_collapser_load(build, &mesh, &torus));
        for (int pass = 0; pass < 5; pass++) {
            const float max_error = (float)(1 << pass);
            ug_edge_collapser_simplify(&mesh, max_error);
            reference_edge_collapse(&torus, max_error);
            assert_same_triangles(&mesh, &torus);
        }
        require(torus.index_count > 0 && torus.index_count < full_count / 4);
    }
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(closed_and_open_meshes_equal_the_reference_at_every_level_of_detail))
