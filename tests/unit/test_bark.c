#include "core/vec.h"
#include "support/scripts.h"

#include <stdio.h>

#define BARE "return ug.lsystem_tree { foliage = false, lods = 1, flare = 0, "

static const ug_section *bark_of(const ug_result *tree)
{
    return &tree->components[0].mesh.lods[0].sections[0];
}

static void assert_valid(const ug_result *tree)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    assert_true(ug_check(runtime, tree, 0, &audit, NULL));
    assert_int_equal(audit.open_edges, 0);
    assert_int_equal(audit.flipped_faces, 0);
    assert_int_equal(audit.degenerate_faces + audit.bad_values, 0);
    ug_runtime_destroy(runtime);
}

TEST(the_classic_grammars_have_their_known_counts)
{
    const char *const scripts[] = {"scripts/trees/classic/monopodial.lua",
                                   "scripts/trees/classic/sympodial.lua",
                                   "scripts/trees/classic/ternary.lua"};
    const int segments[3][4] = {
        {2048, 2048, 2048, 2048}, {1024, 1024, 1024, 1024}, {1456, 13120, 13120, 13120}};
    for (int i = 0; i < 12; i++) {
        const ug_result *tree = script_generate(
            scripts[i / 4], .settings = {{"variant", (char[]){(char)('a' + i % 4), 0}}});
        assert_int_equal(result_stat(tree, "segments"), segments[i / 4][i % 4]);
        assert_valid(tree);
        ug_result_release(tree);
    }
}

TEST(a_pole_has_a_cylinder_s_volume_and_square_texels)
{
    const ug_result *tree = script_generate(
        BARE "axiom = '!(0.955)F(5)F(5)', bark = { sides = { 64 }, texture_size = 1 } }");
    const ug_section *bark = bark_of(tree);
    double volume = 0;
    for (uint32_t i = 0; i < bark->index_count; i += 3) {
        const uint32_t *corner = bark->indices + i;
        volume += ug_dot(bark->positions[corner[0]],
                         ug_cross(bark->positions[corner[1]], bark->positions[corner[2]]))
                / 6;
    }
    assert_near(volume, UG_PI * 0.4775 * 0.4775 * 10, 0.08);
    assert_int_equal(bark->vertex_count, 2 * 65 + 1);

    /* Three metres around, ten along, and the tangent frame agrees with both. */
    assert_near(bark->uv0[64].x - bark->uv0[0].x, 3, 1e-5);
    assert_near(bark->uv0[65].y - bark->uv0[0].y, -10, 1e-5);
    ug_vec4 tangent = bark->tangents[0];
    ug_vec3 toward_u = ug_v3(tangent.x, tangent.y, tangent.z);
    assert_near(ug_dot(toward_u, ug_normalize(ug_sub(bark->positions[1], bark->positions[0]))), 1,
                0.01);
    assert_near(ug_cross(bark->normals[0], toward_u).y * tangent.w, 1, 0.01);
    ug_result_release(tree);
}

TEST(rolling_the_turtle_does_not_twist_the_rings)
{
    const ug_result *tree = script_generate(
        BARE "axiom = ('!(0.1)F+(10)/(77)'):rep(30), bark = { sides = { 8 }, reduction = 0 } }");
    const ug_section *bark = bark_of(tree);
    assert_true(bark->vertex_count > 30 * 9);
    for (uint32_t i = 9; i + 18 < bark->vertex_count; i++) {
        assert_true(ug_dot(bark->normals[i], bark->normals[i + 9]) > cos(11 * UG_TO_RADIANS));
    }
    ug_result_release(tree);
}

TEST(radii_follow_the_pipe_model)
{
    const ug_result *tree =
        script_generate(BARE "axiom = 'F(5)[+(90)F(5)][-(90)F(5)][&(90)F(5)][^(90)F(5)]', "
                             "trunk_radius = 0.4, pipe_exponent = 2 }");
    const ug_section *bark = bark_of(tree);
    assert_near(ug_length(bark->positions[0]), 0.4, 1e-6);
    assert_near(ug_distance(bark->positions[bark->vertex_count - 1],
                            bark->positions[bark->vertex_count - 2]),
                0.2 * sqrt(1.25), 1e-5);
    ug_result_release(tree);
}

TEST(awkward_skeletons_still_give_valid_bark)
{
    const char *const axioms[] = {
        "'F'",
        "'F(0)F(0)F'",
        "'F|F'",
        "'FfF[fF]'",
        "'F(-1)'",
        "('F+(60)'):rep(6)",
        "('F+(60)'):rep(7)",
        "'!(9)F+(70)F&(70)F'",
        "('F(rand(0.3))+(rand(79))/(rand(360))[&F(0.01)]'):rep(200)",
        "'[F][F][+F]'",
    };
    for (size_t i = 0; i < 12 * UG_COUNT(axioms); i++) {
        char source[300];
        snprintf(source, sizeof source, BARE "axiom = %s, bark = { reduction = %s } }",
                 axioms[i / 12], (const char *[]){"0", "0.002", "0.1"}[i % 3]);
        const ug_result *tree = script_generate(source, .seed = i);
        assert_true(result_triangles(tree, 0) > 0);
        assert_valid(tree);
        ug_result_release(tree);
    }
}

RUN_TESTS(cmocka_unit_test(the_classic_grammars_have_their_known_counts),
          cmocka_unit_test(a_pole_has_a_cylinder_s_volume_and_square_texels),
          cmocka_unit_test(rolling_the_turtle_does_not_twist_the_rings),
          cmocka_unit_test(radii_follow_the_pipe_model),
          cmocka_unit_test(awkward_skeletons_still_give_valid_bark))
