#include "core/random.h"
#include "geometry/simplify.h"
#include "oracle/reference_visibility.h"
#include "support/scripts.h"

#include <stdio.h>

#define CAVE "scripts/caves/corridor.lua"

static void assert_any_mix_is_sound(const ug_result *result, uint64_t key)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_result mixed = *result;
    mixed.components = calloc(result->component_count, sizeof *mixed.components);
    require(mixed.components);
    for (uint32_t i = 0; i < result->component_count; i++) {
        mixed.components[i] = result->components[i];
        ug_mesh *mesh = &mixed.components[i].mesh;
        mesh->lods += ug_hash(key, i) % mesh->lod_count;
        mesh->lod_count = 1;
    }
    ug_audit audit;
    require(ug_check(runtime, &mixed, 0, &audit, NULL));
    assert_int_equal(audit.open_edges, 0);
    assert_int_equal(audit.flipped_faces, 0);
    assert_int_equal(audit.degenerate_faces + audit.bad_values, 0);
    free(mixed.components);
    ug_runtime_destroy(runtime);
}

TEST(any_mix_of_levels_fits_and_each_is_coarser)
{
    const ug_setting variants[] = {
        {"surface", "faceted"}, {"surface", "smooth"}, {"jitter", "0"}, {"reduction", "quadric"}};
    for (size_t i = 0; i < UG_COUNT(variants) - !ug_can_simplify_by_quadrics(); i++) {
        const ug_result *result =
            script_generate(CAVE, .seed = i, .settings = {{"lods", "4"}, variants[i]});
        for (uint32_t level = 1; level < 4; level++) {
            assert_any_mix_is_sound(result, 4 * i + level);
            assert_true(result_triangles(result, level) < result_triangles(result, level - 1));
        }
        assert_true(result_triangles(result, 1) < result_triangles(result, 0) / 3);
        const ug_mesh *corridor = &result->components[result->component_count - 1].mesh;
        assert_true(corridor->lods[3].sections->index_count
                    < corridor->lods[0].sections->index_count / 2);
        assert_int_equal(
            ug_result_hash(result),
            script_hash(CAVE, .seed = i, .threads = 1, .settings = {{"lods", "4"}, variants[i]}));
        ug_result_release(result);
    }
}

TEST(collision_is_the_finest_level)
{
    const ug_result *result = script_generate(CAVE, .settings = {{"lods", "2"}});
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_mesh *mesh = &result->components[i].mesh;
        uint32_t at = 0;
        for (uint32_t j = 0; j < mesh->lods->section_count; j++) {
            const ug_section *section = &mesh->lods->sections[j];
            require(at + section->index_count <= mesh->collision.index_count);
            for (uint32_t k = 0; k < section->index_count; k++) {
                ug_vec3 point = mesh->collision.positions[mesh->collision.indices[at++]];
                require(ug_distance_squared(point, section->positions[section->indices[k]]) == 0);
            }
        }
        assert_int_equal(at, mesh->collision.index_count);
    }
    ug_result_release(result);
}

static void check_sight(const char *script, uint64_t seed, double least_hidden, uint32_t effort)
{
    const ug_result *result = script_generate(script, .seed = seed);
    const visibility_report report = reference_visibility(result, 24 * effort, 100, seed);
    printf("%s hides %.0f%%\n", script, 100 * report.hidden_share);
    assert_true(report.hits > 2000);
    assert_int_equal(report.wrongly_hidden, 0);
    assert_true(report.hidden_share > least_hidden);

    bool *visible = calloc(result->component_count, sizeof *visible);
    assert_int_equal(ug_visible_from(result, ug_v3(0, 1000, 0), visible), result->component_count);
    assert_int_equal(ug_visible_from(result, ug_v3(NAN, 0, 0), visible), result->component_count);
    free(visible);
    ug_result_release(result);
}

TEST(the_query_hides_much_but_nothing_that_a_ray_reaches)
{
    check_sight(CAVE, 1, 0.1, 1);
    check_sight("scripts/caves/random.lua", 1, 0.3, 1);
    check_sight("scripts/dungeons/crypt.lua", 1, 0.2, 1);
}

TEST(random_grammars_give_caves_that_spread)
{
    for (uint64_t seed = 1; seed <= 8; seed++) {
        const ug_result *result = script_generate(
            "return ug.cave { random_grammar = true, radius = 4, size = 128, erosion = {} }",
            .seed = seed);
        const ug_vec3 extent = ug_scale(ug_sub(result->bounds.max, result->bounds.min), 2);
        const double layers = result_stat(result, "open_voxels") / (extent.x * extent.z);
        assert_true(ug_min(extent.x, extent.z) > 64);
        assert_true(layers > 1 && layers < 6); /* a slab as thick as a passage would have 8 */
        ug_result_release(result);
    }
}

RUN_TESTS(cmocka_unit_test(any_mix_of_levels_fits_and_each_is_coarser),
          cmocka_unit_test(collision_is_the_finest_level),
          cmocka_unit_test(the_query_hides_much_but_nothing_that_a_ray_reaches),
          cmocka_unit_test(random_grammars_give_caves_that_spread))
