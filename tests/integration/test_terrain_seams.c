/* Terrain meshes are closed between chunks, levels and tiles. The argument is how many random
 * views to try. */
#include "core/random.h"
#include "field/dual.h"
#include "field/sampler.h"
#include "oracle/joined_mesh.h"
#include "support/fields.h"
#include "support/scripts.h"

#include <stdio.h>

static int view_count = 3;

static void require_sound(const ug_result *result)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    require(ug_check(runtime, result, 0, &audit, NULL));
    assert_int_equal(
        audit.open_edges + audit.flipped_faces + audit.degenerate_faces + audit.bad_values, 0);
    ug_runtime_destroy(runtime);
}

/* Returns how many levels it has. */
static int check_view(ug_runtime *runtime, uint64_t seed)
{
    ug_random random = {seed};
    const double width = 128, far = seed % 2 ? 1e7 : 0;
    ug_viewer viewer = {.size = sizeof viewer, .waits = true};
    viewer.position.x = far + ug_random_range(&random, -200, 200);
    viewer.position.y = ug_random_range(&random, -40, 40);
    viewer.position.z = -far + ug_random_range(&random, -200, 200);
    viewer.heading.x = ug_random_range(&random, -1, 1);
    viewer.heading.z = ug_random_range(&random, -1, 1);
    ug_terrain *terrain =
        open_terrain(runtime, random_field(seed).text,
                     "view = { 384, 256, 384 }, levels = 3, detail = 1.3, detail_behind = 1");
    const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
    require(view && !view->error && view->is_settled);

    joined_mesh mesh = {0};
    joined_add_view(&mesh, view);
    const ug_point min = {(floor(viewer.position.x / width) - 1) * width, -width,
                          (floor(viewer.position.z / width) - 1) * width};
    const joined_edges edges =
        joined_count_edges(&mesh, min, (ug_point){min.x + 3 * width, width, min.z + 3 * width}, 0);
    if (edges.open > 0 || edges.border == 0) {
        fail_msg("seed %d has %zu open edges: %s", (int)seed, edges.open, random_field(seed).text);
    }
    unsigned levels = 0;
    for (uint32_t i = 0; i < view->chunk_count; i++) {
        levels |= 1U << view->chunks[i].level;
        require_sound(view->chunks[i].result);
    }
    joined_free(&mesh);
    ug_terrain_close(terrain);
    return ug_count_bits(levels);
}

TEST(random_views_are_closed_near_and_far)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    int levels = 0;
    for (int seed = 0; seed < view_count; seed++) {
        levels += check_view(runtime, (uint64_t)seed);
    }
    assert_true(levels > 2 * view_count);
    ug_runtime_destroy(runtime);
}

enum { PIECE = UG_DUAL_MAX_SIZE, INSIDE = PIECE / 2 - 4 };

static bool is_inside_piece(ug_point at)
{
    return fabs(at.x) < INSIDE && fabs(at.y) < INSIDE && fabs(at.z) < INSIDE;
}

static void mesh_in_one_piece(ug_build *build, const char *text, double far, ug_dual_mesh *mesh)
{
    const ug_field field = compile_field(build, text);
    float *samples = UG_SCRATCH(build, float, PIECE *PIECE *PIECE);
    uint64_t *open = UG_SCRATCH(build, uint64_t, PIECE * PIECE);
    ug_dual_table *table = UG_SCRATCH(build, ug_dual_table, 1);
    ug_sampler sampler;
    require(samples && open && table && ug_sampler_begin(build, &field, PIECE, &sampler));
    const int32_t first = -PIECE / 2;
    for (int32_t row = 0; row < PIECE * PIECE; row++) {
        const int32_t z = row / PIECE;
        for (int32_t x = 0; x < PIECE; x++) {
            sampler.at[0][x] = far + first + x;
            sampler.at[1][x] = first + row % PIECE;
            sampler.at[2][x] = first + z;
        }
        const float *densities = ug_sample_places(&sampler, PIECE);
        for (int32_t x = 0; x < PIECE; x++) {
            samples[row * PIECE + x] = -densities[x];
        }
    }
    ug_dual_table_derive(table);
    table->place = ug_portable_kernels.place_vertices;
    ug_dual_signs(samples, PIECE, open);
    /* Chunks round their vertices to a 1024th of a cell, as floats of this size are. */
    const int32_t origin = 10000 + first;
    require(ug_dual_march(build, table,
                          &(ug_dual_chunk){PIECE, {origin, origin, origin}, samples, open}, mesh));
}

static int compare_triangles(const void *first, const void *second)
{
    const ug_point *a = first, *b = second;
    const int order = compare_points(a, b) ? compare_points(a, b) : compare_points(a + 1, b + 1);
    return order ? order : compare_points(a + 2, b + 2);
}

/* In any rotation, in a mesh whose triangles are sorted. */
static bool has_triangle(const joined_mesh *mesh, ug_point a, ug_point b, ug_point c)
{
    const ug_point twice[5] = {a, b, c, a, b};
    bool found = false;
    for (int i = 0; i < 3; i++) {
        found |= bsearch(twice + i, mesh->corners, mesh->count / 3, 3 * sizeof a, compare_triangles)
              != NULL;
    }
    return found;
}

static void require_same_faces(joined_mesh *chunks, const ug_dual_mesh *piece)
{
    qsort(chunks->corners, chunks->count / 3, 3 * sizeof(ug_point), compare_triangles);
    size_t unmatched = 0;
    for (size_t i = 0; i < chunks->count; i += 3) {
        const ug_point *at = &chunks->corners[i];
        unmatched += is_inside_piece(at[0]) && is_inside_piece(at[1]) && is_inside_piece(at[2]);
    }
    require(unmatched > 1000);
    for (size_t i = 0; i < piece->quads.count; i++) {
        ug_point at[4];
        for (int j = 0; j < 4; j++) {
            const ug_vec3 position =
                piece->vertices.items[piece->quads.items[i].vertices[j]].position;
            at[j] = (ug_point){position.x - 10000, position.y - 10000, position.z - 10000};
        }
        int found = 0;
        for (int j = 0; j < 4; j++) {
            const ug_point a = at[j], b = at[(j + 1) % 4], c = at[(j + 2) % 4];
            const bool is_there = has_triangle(chunks, a, b, c);
            found += is_there;
            unmatched -= is_there && is_inside_piece(a) && is_inside_piece(b) && is_inside_piece(c);
        }
        assert_int_equal(found, 2);
    }
    assert_int_equal(unmatched, 0);
}

TEST(one_level_is_manifold_and_equals_the_mesh_in_one_piece)
{
    for (int seed = 0; seed < view_count; seed++) {
        const double far = seed % 2 ? 1e7 : 0;
        field_text field = {"f.perlin(2.5) + f.y / 100"}; /* full of ambiguous cells */
        field = seed > 0 ? random_field((uint64_t)seed + 1000) : field;
        char region[200];
        snprintf(region, sizeof region,
                 "origin = { %.0f, 0, 0 }, region = { from = { %.0f, -32, -32 }, size = 64 }", far,
                 far - 32);
        const ug_result *result =
            script_generate(terrain_source(field.text, region).text, .seed = 1);
        joined_mesh mesh = {0};
        joined_add(&mesh, result, (ug_point){0});
        const joined_edges edges =
            joined_count_edges(&mesh, (ug_point){-32, -32, -32}, (ug_point){32, 32, 32}, 1);
        assert_int_equal(edges.open + edges.crowded + edges.pinches, 0);
        require_sound(result);

        ug_build *build = build_open(1, 1);
        ug_dual_mesh *piece = UG_SCRATCH_ZEROED(build, ug_dual_mesh, 1);
        require(piece);
        mesh_in_one_piece(build, field.text, far, piece);
        if (piece->quads.count > 2000) {
            require_same_faces(&mesh, piece);
        }
        build_close(build);
        joined_free(&mesh);
        ug_result_release(result);
    }
}

TEST(tiles_fit_each_other)
{
    joined_mesh mesh = {0};
    for (int tile = 0; tile < 4; tile++) {
        char region[200];
        snprintf(
            region, sizeof region,
            "cell_size = 0.3, region = { from = { %g, -19.2, %g }, size = { 9.6, 38.4, 9.6 } }",
            9.6 * (tile & 1), 9.6 * (tile >> 1));
        const ug_result *result =
            script_generate(terrain_source("6 * f.perlin(5) - f.y", region).text);
        joined_add(&mesh, result, (ug_point){0});
        ug_result_release(result);
    }
    const joined_edges edges =
        joined_count_edges(&mesh, (ug_point){0, -20, 0}, (ug_point){19.2, 20, 19.2}, 0.3);
    assert_true(edges.border > 0);
    assert_int_equal(edges.open + edges.crowded, 0);
    joined_free(&mesh);
}

TEST(a_sphere_has_its_volume_and_area)
{
    const char *const ways[] = {"region = { from = -64, size = 128 }",
                                "viewer = { 50, 0, 0 }, view = 256, levels = 3, detail = 1"};
    for (size_t i = 0; i < UG_COUNT(ways); i++) {
        const ug_result *result = script_generate(terrain_source("f.sphere(40)", ways[i]).text);
        joined_mesh mesh = {0};
        joined_add(&mesh, result, (ug_point){0});
        double volume = 0, area = 0;
        for (const ug_point *at = mesh.corners; at < mesh.corners + mesh.count; at += 3) {
            const ug_point u = {at[1].x - at->x, at[1].y - at->y, at[1].z - at->z};
            const ug_point v = {at[2].x - at->x, at[2].y - at->y, at[2].z - at->z};
            const ug_point n = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z,
                                u.x * v.y - u.y * v.x};
            volume += (n.x * at->x + n.y * at->y + n.z * at->z) / 6;
            area += sqrt(n.x * n.x + n.y * n.y + n.z * n.z) / 2;
        }
        assert_near(volume / (4 * UG_PI / 3 * 40 * 40 * 40), 1, 0.01);
        assert_near(area / (4 * UG_PI * 40 * 40), 1, 0.01);
        print_message("volume %.4f, area %.4f of the true ones\n", volume / (4 * UG_PI / 3 * 64000),
                      area / (4 * UG_PI * 1600));
        joined_free(&mesh);
        ug_result_release(result);
    }
}

TEST(the_audit_excuses_the_border_but_no_hole)
{
    const ug_result *result =
        script_generate(terrain_source("3.5 - f.y", "view = 64, levels = 1, viewer = 0").text);
    require_sound(result);
    ug_section *section = result->components[0].mesh.lods[0].sections;
    memmove(section->indices + 1560, section->indices + section->index_count - 3,
            3 * sizeof(uint32_t));
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    require(ug_check(runtime, result, 0, &audit, NULL));
    assert_true(audit.open_edges >= 3);
    ug_runtime_destroy(runtime);
    ug_result_release(result);
}

TEST(too_much_is_refused)
{
    assert_script_fails("needs more memory than the limit of 64 MiB",
                        "return ug.terrain { region = { size = 1e6, from = -1000 } }",
                        .limits.memory_bytes = 64 << 20);
    assert_script_fails("needs more memory than the limit", "return ug.terrain { view = 1e7 }");
    assert_script_fails("set origin to a point near it", "return ug.terrain { viewer = 1e7 }");
}

int main(int argc, char **argv)
{
    view_count = argc > 1 ? atoi(argv[1]) : view_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_views_are_closed_near_and_far),
        cmocka_unit_test(one_level_is_manifold_and_equals_the_mesh_in_one_piece),
        cmocka_unit_test(tiles_fit_each_other),
        cmocka_unit_test(a_sphere_has_its_volume_and_area),
        cmocka_unit_test(the_audit_excuses_the_border_but_no_hole),
        cmocka_unit_test(too_much_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
