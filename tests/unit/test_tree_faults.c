/* What users of other tree generators report, tried on the species. Textures in exports and
 * exploding grammars have their tests beside the exporters and the grammar. */
#include "core/vec.h"
#include "support/scripts.h"

#include <stdio.h>

#define OAK "scripts/trees/oak.lua"

static const char *const species[] = {"oak",    "birch", "pine",  "spruce", "poplar",
                                      "willow", "palm",  "shrub", "fern",   "dead"};

static const ug_result *grow(const char *name, uint64_t seed, ug_setting setting)
{
    char path[100];
    snprintf(path, sizeof path, "scripts/trees/%s.lua", name);
    return script_generate(path, .seed = seed, .settings = {setting});
}

static const ug_section *find_section(const ug_result *tree, uint32_t lod, const char *material)
{
    const ug_lod *level = &tree->components[0].mesh.lods[lod];
    for (uint32_t i = 0; i < level->section_count; i++) {
        if (strcmp(tree->materials[level->sections[i].material].name, material) == 0) {
            return &level->sections[i];
        }
    }
    return NULL;
}

static const ug_section *section_of(const ug_result *tree, uint32_t lod, const char *material)
{
    const ug_section *section = find_section(tree, lod, material);
    require(section);
    return section;
}

static ug_bounds bounds_of(const ug_result *tree, uint32_t lod)
{
    ug_bounds bounds = ug_no_bounds();
    const ug_lod *level = &tree->components[0].mesh.lods[lod];
    for (uint32_t i = 0; i < level->section_count; i++) {
        bounds = ug_bounds_join(
            bounds, ug_bounds_of(level->sections[i].positions, level->sections[i].vertex_count));
    }
    return bounds;
}

static void assert_valid(const ug_result *tree, uint32_t lod)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    assert_true(ug_check(runtime, tree, lod, &audit, NULL));
    assert_int_equal(audit.open_edges, 0);
    assert_int_equal(audit.flipped_faces, 0);
    assert_int_equal(audit.degenerate_faces + audit.bad_values, 0);
    ug_runtime_destroy(runtime);
}

TEST(no_level_of_any_species_is_open_inside_out_or_loses_its_outline)
{
    for (size_t i = 0; i < UG_COUNT(species); i++) {
        const ug_result *tree = grow(species[i], i + 2, (ug_setting){0});
        assert_int_equal(tree->components[0].mesh.lod_count, 4);
        assert_in_range(result_triangles(tree, 0), 500, 30000);
        ug_bounds full = bounds_of(tree, 0);
        for (uint32_t lod = 0; lod < 3; lod++) {
            assert_valid(tree, lod);
            assert_true(result_triangles(tree, lod + 1) < result_triangles(tree, lod) / 2);
            ug_bounds reduced = bounds_of(tree, lod);
            assert_true(ug_distance(reduced.min, full.min) + ug_distance(reduced.max, full.max)
                        < 0.2F * ug_distance(full.min, full.max));
        }
        section_of(tree, 3, "impostor");
        ug_result_release(tree);
    }
}

TEST(bark_is_neither_turned_nor_stretched_with_the_radius)
{
    const ug_result *tree = script_generate(OAK);
    const ug_section *bark = section_of(tree, 0, "bark");
    double even = 0;
    double total = 0;
    for (uint32_t i = 0; i < bark->index_count; i += 3) {
        const uint32_t *corner = bark->indices + i;
        ug_vec2 a = bark->uv0[corner[0]], b = bark->uv0[corner[1]], c = bark->uv0[corner[2]];
        ug_vec3 origin = bark->positions[corner[0]];
        double area = ug_length(ug_cross(ug_sub(bark->positions[corner[1]], origin),
                                         ug_sub(bark->positions[corner[2]], origin)));
        double uv_area = fabsf((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
        total += area;
        even += uv_area > 0.6 * area && uv_area < 1.7 * area ? area : 0;
    }
    assert_true(even > 0.95 * total);
    assert_near(bark->tangents[0].y, 0, 0.2);
    ug_result_release(tree);
}

TEST(leaves_have_their_stems_at_the_bottom_of_the_texture)
{
    const ug_result *tree = script_generate("return ug.lsystem_tree { axiom = 'F~', foliage = { "
                                            "size = 1, variation = 0, kind = 'leaves' } }");
    const ug_section *leaves = section_of(tree, 0, "leaves");
    assert_int_equal(leaves->vertex_count, 4);
    for (uint32_t i = 0; i < 4; i++) {
        assert_near(leaves->positions[i].y, 2 - leaves->uv0[i].y, 1e-5);
        assert_int_equal(leaves->colors[i].b, leaves->uv0[i].y == 1 ? 0 : 255);
    }
    ug_result_release(tree);
}

/* How many closed surfaces lie around a point, by the solid angle of some triangles. */
static double winding(const ug_section *mesh, uint32_t index_count, ug_vec3 point)
{
    double angle = 0;
    for (uint32_t i = 0; i < index_count; i += 3) {
        ug_vec3 a = ug_normalize(ug_sub(mesh->positions[mesh->indices[i]], point));
        ug_vec3 b = ug_normalize(ug_sub(mesh->positions[mesh->indices[i + 1]], point));
        ug_vec3 c = ug_normalize(ug_sub(mesh->positions[mesh->indices[i + 2]], point));
        angle +=
            2 * atan2f(ug_dot(a, ug_cross(b, c)), 1 + ug_dot(a, b) + ug_dot(b, c) + ug_dot(c, a));
    }
    return angle / (4 * UG_PI);
}

/* A tube's triangles open with its cap, which alone has one V throughout. */
static bool is_cap(const ug_section *bark, uint32_t index)
{
    const uint32_t *corner = bark->indices + index;
    return bark->uv0[corner[0]].y == bark->uv0[corner[1]].y
        && bark->uv0[corner[0]].y == bark->uv0[corner[2]].y;
}

TEST(no_branch_floats_beside_a_coarse_trunk)
{
    const ug_result *tree =
        script_generate(OAK, .settings = {{"bark.sides", "3"}, {"bark.reduction", "0.02"}});
    const ug_section *bark = section_of(tree, 2, "bark");
    int branches = 0;
    for (uint32_t i = 3; i < bark->index_count; i += 3) {
        if (is_cap(bark, i)) {
            const uint32_t *corner = bark->indices + i;
            ug_vec3 sum = ug_add(ug_add(bark->positions[corner[0]], bark->positions[corner[1]]),
                                 bark->positions[corner[2]]);
            assert_true(winding(bark, i, ug_scale(sum, 1.0F / 3)) > 0.9);
            branches++;
        }
    }
    assert_true(branches > 30);
    ug_result_release(tree);
}

TEST(no_twig_tip_is_bare)
{
    const ug_result *tree =
        script_generate("scripts/trees/classic/ternary.lua",
                        .settings = {{"foliage", "{ count = 10, size = 0.3, variation = 0 }"}});
    const ug_section *bark = section_of(tree, 0, "bark");
    const ug_section *leaves = section_of(tree, 0, "leaves");
    int tips = 0;
    for (uint32_t i = 3; i <= bark->index_count; i += 3) {
        if (i == bark->index_count || (is_cap(bark, i) && !is_cap(bark, i - 3))) {
            float nearest = FLT_MAX;
            for (uint32_t v = 0; v < leaves->vertex_count; v += 8) {
                nearest = ug_min(nearest, ug_distance(ug_lerp(leaves->positions[v],
                                                              leaves->positions[v + 1], 0.5F),
                                                      bark->positions[bark->indices[i - 1]]));
            }
            assert_true(nearest < 0.05F);
            tips++;
        }
    }
    assert_int_equal(tips, 729);
    ug_result_release(tree);
}

TEST(one_option_does_not_reshuffle_the_tree)
{
    const ug_setting changes[] = {{"density", "0.5"},
                                  {"foliage.kind", "leaves"},
                                  {"fruit", "true"},
                                  {"bark.pattern", "smooth"},
                                  {"lods", "1"}};
    const ug_result *tree = script_generate(OAK, .settings = {{"max_triangles", "0"}});
    const ug_section *bark = section_of(tree, 0, "bark");
    for (size_t i = 0; i < UG_COUNT(changes); i++) {
        const ug_result *changed =
            script_generate(OAK, .settings = {{"max_triangles", "0"}, changes[i]});
        assert_true(ug_result_hash(changed) != ug_result_hash(tree));
        assert_int_equal(section_of(changed, 0, "bark")->vertex_count, bark->vertex_count);
        assert_memory_equal(section_of(changed, 0, "bark")->positions, bark->positions,
                            bark->vertex_count * sizeof(ug_vec3));
        ug_result_release(changed);
    }
    ug_result_release(tree);
}

TEST(indices_pass_sixteen_bits)
{
    const ug_result *tree = script_generate(
        OAK, .settings = {{"max_triangles", "0"}, {"foliage.count", "10000"}, {"lods", "1"}});
    const ug_section *leaves = section_of(tree, 0, "leaves");
    assert_near(leaves->vertex_count, 80000, 8);
    assert_int_equal(leaves->indices[leaves->index_count - 1], leaves->vertex_count - 1);
    ug_result_release(tree);
}

TEST(budgets_are_kept_and_used)
{
    const char *const budgets[] = {"50", "700", "9000"};
    for (size_t i = 0; i < UG_COUNT(budgets) * 2; i++) {
        const ug_result *tree =
            grow(i % 2 ? "oak" : "dead", 1, (ug_setting){"max_triangles", budgets[i / 2]});
        assert_in_range(result_triangles(tree, 0), 10, strtol(budgets[i / 2], NULL, 10));
        assert_true(i != 5 || result_triangles(tree, 0) > 8000);
        assert_valid(tree, 0);
        ug_result_release(tree);
    }
}

TEST(age_grows_the_same_tree)
{
    const char *const ages[] = {"0", "0.3", "0.6", "0.9", "1"};
    for (size_t kind = 0; kind < 2; kind++) {
        float height = 0;
        double branches = 0;
        for (size_t i = 0; i < UG_COUNT(ages); i++) {
            const ug_result *tree = grow(kind ? "shrub" : "oak", 1, (ug_setting){"age", ages[i]});
            assert_true(tree->bounds.max.y > height && result_stat(tree, "branches") >= branches
                        && result_stat(tree, "leaves") > 5);
            height = tree->bounds.max.y;
            branches = result_stat(tree, "branches");
            assert_valid(tree, 0);
            ug_result_release(tree);
        }
    }
}

TEST(the_foot_stands_still_in_the_wind_and_inside_a_capsule)
{
    const ug_result *tree = script_generate(OAK);
    const ug_section *bark = section_of(tree, 0, "bark");
    ug_color most = {0};
    for (uint32_t i = 0; i < bark->vertex_count; i++) {
        ug_color wind = bark->colors[i];
        assert_true(bark->positions[i].y > 0.5F || wind.r + wind.g + wind.b == 0);
        most = (ug_color){UG_MAX(most.r, wind.r), UG_MAX(most.g, wind.g), 0, 0};
    }
    assert_true(most.r > 240 && most.g > 240);
    const ug_mesh *mesh = &tree->components[0].mesh;
    assert_in_range(mesh->capsule_count, 1, 24);
    assert_near(ug_length(mesh->capsules[0].from), 0, 1e-6);
    assert_near(mesh->capsules[0].radius, 16 * 0.036, 0.15);
    assert_true(mesh->capsules[0].to.y > 2);
    ug_result_release(tree);
}

TEST(marks_and_polygons_of_the_grammar_become_foliage)
{
    const ug_result *tree =
        script_generate("return ug.lsystem_tree { axiom = 'F[+(90){f+(90)f+(90)f}]F[&~K][^~R(2)]', "
                        "blossoms = true, fruit = true }");
    assert_int_equal(section_of(tree, 0, "leaves")->index_count, 4 * 3);
    assert_int_equal(section_of(tree, 0, "blossoms")->index_count, 4 * 3);
    assert_int_equal(section_of(tree, 0, "fruit")->index_count, 4 * 3);
    assert_valid(tree, 0);
    ug_result_release(tree);
}

TEST(grammars_keep_to_envelopes_and_avoid_obstacles)
{
    const ug_result *tree = script_generate(
        "scripts/trees/classic/ternary.lua",
        .settings = {{"envelope", "ug.sphere { center = { 0, 4.5, 0 }, radius = 3 }"},
                     {"obstacles", "ug.sphere { center = { 0.5, 4, 0 }, radius = 1 }"}});
    const ug_section *bark = section_of(tree, 0, "bark");
    assert_true(result_stat(tree, "branches") > 100);
    for (uint32_t i = 0; i < bark->vertex_count; i++) {
        ug_vec3 at = bark->positions[i];
        assert_true(ug_distance(at, ug_v3(0.5F, 4, 0)) > 0.9F);
        assert_true(ug_distance(at, ug_v3(0, 4.5F, 0)) < 3.1F || at.y < 1.8F);
    }
    ug_result_release(tree);
}

RUN_TESTS(cmocka_unit_test(no_level_of_any_species_is_open_inside_out_or_loses_its_outline),
          cmocka_unit_test(bark_is_neither_turned_nor_stretched_with_the_radius),
          cmocka_unit_test(leaves_have_their_stems_at_the_bottom_of_the_texture),
          cmocka_unit_test(no_branch_floats_beside_a_coarse_trunk),
          cmocka_unit_test(no_twig_tip_is_bare),
          cmocka_unit_test(one_option_does_not_reshuffle_the_tree),
          cmocka_unit_test(indices_pass_sixteen_bits), cmocka_unit_test(budgets_are_kept_and_used),
          cmocka_unit_test(age_grows_the_same_tree),
          cmocka_unit_test(the_foot_stands_still_in_the_wind_and_inside_a_capsule),
          cmocka_unit_test(marks_and_polygons_of_the_grammar_become_foliage),
          cmocka_unit_test(grammars_keep_to_envelopes_and_avoid_obstacles))
