#include "core/vec.h"
#include "oracle/reference_cave.h"
#include "support/scripts.h"

#include <stdio.h>

#define TUBE "return ug.cave { axiom = 'F', radius = 8, size = 128,\n"

static void assert_sound(const ug_result *result)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    require(ug_check(runtime, result, 0, &audit, NULL));
    assert_int_equal(audit.open_edges, 0);
    assert_int_equal(audit.flipped_faces, 0);
    assert_int_equal(audit.degenerate_faces + audit.bad_values, 0);
    ug_runtime_destroy(runtime);
}

/* Counted by the thesis's own library, whose rasteriser differs from ours. */
static const struct {
    const char *script;
    double symbols, voxels, triangles;
    ug_vec3 extent;
} known[] = {
    {"scripts/caves/ascending.lua", 826992, 1996989, 825044, {505, 181, 353}},
    {"scripts/caves/ring.lua", 181989, 2576376, 1371188, {481, 349, 505}},
    {"scripts/caves/deep.lua", 39061, 2866133, 893540, {281, 505, 299}},
    {"scripts/caves/wide.lua", 21845, 3523206, 1274464, {391, 33, 505}},
    {"scripts/caves/sphere.lua", 1367, 37620115, 2596436, {505, 499, 499}},
};

/* Sanitizers need the paths, not the bulk: there, every third cave will do. */
#ifdef __SANITIZE_ADDRESS__
#define KNOWN_STEP 3
#else
#define KNOWN_STEP 1
#endif

TEST(the_five_caves_meet_the_known_counts)
{
    for (size_t i = 0; i < UG_COUNT(known); i += KNOWN_STEP) {
        const ug_result *result = script_generate(
            known[i].script,
            .settings = {{"erosion", "{}"}, {"remove_floating", "false"}, {"jitter", "0"}});
        ug_vec3 extent = ug_scale(ug_sub(result->bounds.max, result->bounds.min), 2);
        assert_near(result_stat(result, "symbols"), known[i].symbols, 0);
        assert_near(result_stat(result, "open_voxels") / known[i].voxels, 1, 0.06);
        assert_near(extent.x, known[i].extent.x, 3);
        assert_near(extent.y, known[i].extent.y, 3);
        assert_near(extent.z, known[i].extent.z, 3);
        ug_result_release(result);

        result = script_generate(known[i].script, .seed = 1);
        assert_near((double)result_triangles(result, 0) / known[i].triangles, 1, 0.2);
        ug_result_release(result);
    }
}

TEST(the_corridor_cave_is_sealed_and_the_same_on_any_threads)
{
    uint64_t last_hash = 0;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        const char *script = "scripts/caves/corridor.lua";
        const ug_result *one = script_generate(script, .seed = seed, .threads = 1);
        const ug_result *many = script_generate(script, .seed = seed, .threads = seed == 1 ? 2 : 8);
        assert_sound(one);
        assert_near(result_stat(one, "corridors"), 1, 0);
        assert_int_equal(ug_result_hash(one), ug_result_hash(many));
        assert_int_not_equal(ug_result_hash(one), last_hash);
        last_hash = ug_result_hash(one);
        ug_result_release(one);
        ug_result_release(many);
    }
}

TEST(a_script_gives_as_many_triangles_as_the_reference)
{
    const char *script = "return ug.cave { axiom = 'F', rules = { 'F -> F+FoF' }, iterations = 4, "
                         "pitch = 40, radius = 3, size = 45 }";
    const ug_result *result = script_generate(script, .seed = 1);
    assert_int_equal(result_triangles(result, 0), reference_cave(script));
    ug_result_release(result);
}

static bool pierces(ug_vec3 from, ug_vec3 to, const ug_vec3 corners[3])
{
    ug_vec3 way = ug_sub(to, from), offset = ug_sub(from, corners[0]);
    ug_vec3 one = ug_sub(corners[1], corners[0]), two = ug_sub(corners[2], corners[0]);
    float volume = ug_dot(one, ug_cross(way, two));
    if (fabsf(volume) < 1e-5F) {
        return false;
    }
    float u = ug_dot(offset, ug_cross(way, two)) / volume;
    float v = ug_dot(way, ug_cross(offset, one)) / volume;
    float t = ug_dot(two, ug_cross(offset, one)) / volume;
    return u > 0.01F && v > 0.01F && u + v < 0.99F && t > 0.01F && t < 0.99F;
}

/* No edge of the last corridor or its adapters passes through a triangle of the result. */
static void assert_cuts_nothing(const ug_result *result)
{
    const ug_mesh *corridor = &result->components[result->component_count - 1].mesh;
    for (uint32_t i = 0; i < result->component_count * 3; i++) {
        const ug_lod *lod = result->components[i / 3].mesh.lods;
        for (uint32_t j = 0; i % 3 < lod->section_count && j < lod->sections[i % 3].index_count;
             j += 3) {
            const ug_section *other = &lod->sections[i % 3];
            const ug_vec3 corners[3] = {other->positions[other->indices[j]],
                                        other->positions[other->indices[j + 1]],
                                        other->positions[other->indices[j + 2]]};
            for (uint32_t part = 0; part < 3; part++) {
                const ug_section *own = &corridor->lods[0].sections[part];
                for (uint32_t k = 0; k < own->index_count; k += 3) {
                    require(!pierces(own->positions[own->indices[k]],
                                     own->positions[own->indices[k + 1]], corners));
                }
            }
        }
    }
}

TEST(a_corridor_cuts_through_nothing)
{
    const ug_result *result =
        script_generate("return ug.cave { axiom = 'F', radius = 3, size = 40,"
                        "voxel_size = 1, corridors = { ug.corridor { spacing = 2,"
                        "profile = { {0,0}, {2,0}, {2,2}, {0,2} } } } }");
    assert_sound(result);
    assert_cuts_nothing(result);
    ug_result_release(result);
}

TEST(corridors_of_any_profile_are_sealed_and_evenly_spaced)
{
    const char *const corridors[] = {
        "ug.corridor {}",
        "ug.corridor { from_direction = {0,0,-1}, profile = { {-1,0}, {0,2}, {1,0}, {-1,0} } }",
        "ug.corridor { profile = { {0,-2}, {.5,-.5}, {2,0}, {.5,.5}, {0,2}, {-.5,.5}, {-2,0} } }",
        ("ug.corridor { from = {10,0,0}, from_direction = {0,0,1}, to = {-10,0,0},"
         "to_direction = {0,0,-1}, via = { {10,8,24}, {0,16,0}, {-10,8,-24} } }"),
        ("ug.corridor { from_direction = {0,0,1} }, ug.corridor { from = {-8,0,0},"
         "to = {8,0,0}, width = 1, height = 2 }"),
    };
    for (size_t i = 0; i < UG_COUNT(corridors); i++) {
        char source[512];
        snprintf(source, sizeof source, TUBE "corridors = { %s } }", corridors[i]);
        const ug_result *result = script_generate(source, .seed = i);
        assert_sound(result);
        const ug_section *tube =
            result->components[result->component_count - 1].mesh.lods->sections;
        assert_string_equal(result->materials[tube->material].name, "corridor");
        /* A vertex's first triangle leads to the same vertex of the next ring. */
        uint32_t stride = tube->indices[1];
        for (uint32_t j = stride; i == 1 && j < tube->vertex_count; j += stride) {
            const ug_vec3 *ring = &tube->positions[j], *before = ring - stride;
            ug_vec3 step = ug_add(ug_sub(ring[0], before[0]), ug_sub(ring[3], before[3]));
            assert_near(ug_length(step) / 2, 0.75, 0.15);
        }
        ug_result_release(result);
    }
}

TEST(what_cannot_be_built_is_refused_with_its_cause)
{
    const char *const cases[][2] = {
        {"return ug.cave { axiom = 'F',\nsize = 32 }", "does not fit a size of 32"},
        {"return ug.cave { axiom = 'F',\nerosion = { 2 } }", "erosion"},
        {TUBE "corridors = { ug.corridor { width = 90 } } }", "cannot dock"},
        {TUBE "corridors = { ug.corridor { to_direction = {0,1,0} } } }", "straight up"},
        {TUBE "corridors = { ug.corridor { profile = { {0,0}, {2,2}, {2,0}, {0,2} } } } }",
         "crosses or touches itself"},
        {TUBE "corridors = { ug.corridor { from_direction = {0,0,1}, to_direction = {0,0,-1} } } }",
         "cut through the cave"},
        {TUBE "corridors = { ug.corridor { from = {0,0,0}, to = {0,0,0},"
              "from_direction = {0,0,1}, to_direction = {0,0,1} } } }",
         "the corridor would"},
        {TUBE "corridors = { ug.corridor { from_direction = {0,0,1}, to_direction = {0,0,1},"
              "via = { {20,-3,40}, {0,-3,60}, {-20,-3,40} } } } }",
         "itself or another corridor"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        ug_error error;
        assert_null(script_try((script_run){.script = cases[i][0]}, &error));
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(error.line, 2);
    }
}

RUN_TESTS(cmocka_unit_test(the_five_caves_meet_the_known_counts),
          cmocka_unit_test(the_corridor_cave_is_sealed_and_the_same_on_any_threads),
          cmocka_unit_test(a_script_gives_as_many_triangles_as_the_reference),
          cmocka_unit_test(a_corridor_cuts_through_nothing),
          cmocka_unit_test(corridors_of_any_profile_are_sealed_and_evenly_spaced),
          cmocka_unit_test(what_cannot_be_built_is_refused_with_its_cause))
