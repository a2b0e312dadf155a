/* Inputs, which are how generators read each other, and merging their results. */
#include "generators/cave/cavity.h"
#include "result/input.h"
#include "result/merge.h"
#include "support/scripts.h"

#define DUNGEON \
    "return ug.dungeon { room_count = 6, locks = 1, " \
    "cave = ug.cave { axiom = 'F', rules = {}, size = 96, radius = 8 } }"
#define AUTOMATON \
    "ug.automaton { size = { 20, 8, 20 }, cell_size = 2, surface = 'faceted', keep_largest = " \
    "true }"

static ug_result *build_input(ug_build *build, const char *script, ug_input_request request)
{
    const ug_input input = {.definition = script_definition(build, script)};
    ug_result *result = ug_input_build(build, &input, request);
    assert_string_equal(build->error.message, "");
    require(result);
    return result;
}

static ug_result *build_dungeon(ug_build *build, uint64_t seed)
{
    return build_input(build, DUNGEON, (ug_input_request){UG_PRODUCT_MESHES, .seed = seed});
}

static void assert_same_marker(const ug_result *merged, int32_t index, const ug_result *alone,
                               int32_t own_index, float x_offset)
{
    assert_int_equal(index < 0, own_index < 0);
    if (index >= 0) {
        const ug_marker *marker = &merged->markers[index], *own = &alone->markers[own_index];
        assert_string_equal(marker->kind, own->kind);
        assert_string_equal(marker->name, own->name);
        assert_near(marker->transform.position.x, own->transform.position.x + x_offset, 1e-3);
    }
}

/* Checks that the links from `first` on lead to the same markers as they did alone. */
static void assert_same_links(const ug_result *merged, uint32_t first, const ug_result *alone,
                              float x_offset)
{
    require(alone->link_count >= 5);
    bool has_lock = false;
    for (uint32_t i = 0; i < alone->link_count; i++) {
        const ug_link *link = &merged->links[first + i], *own = &alone->links[i];
        assert_same_marker(merged, link->from, alone, own->from, x_offset);
        assert_same_marker(merged, link->to, alone, own->to, x_offset);
        assert_same_marker(merged, link->door, alone, own->door, x_offset);
        assert_same_marker(merged, link->key, alone, own->key, x_offset);
        assert_near(link->length, own->length, 1e-4);
        has_lock |= own->door >= 0;
    }
    assert_true(has_lock);
}

TEST(an_input_gives_what_its_script_gives_alone)
{
    ug_build *build = build_open(2, 1);
    const ug_result *alone = script_generate(DUNGEON, .seed = 5);
    assert_true(ug_result_hash(build_dungeon(build, 5)) == ug_result_hash(alone));
    assert_int_equal(build->seed, 1);
    ug_result_release(alone);
    build_close(build);
}

TEST(an_input_skips_the_meshes_that_nobody_wants)
{
    const char *const scripts[] = {"return ug.cave { axiom = 'F', rules = {}, size = 64 }",
                                   "return " AUTOMATON};
    for (size_t i = 0; i < UG_COUNT(scripts); i++) {
        ug_build *build = build_open(2, 1);
        const ug_result *result =
            build_input(build, scripts[i], (ug_input_request){UG_PRODUCT_CAVITY, .seed = 1});
        const ug_cavity *cavity = ug_result_product(result, UG_PRODUCT_CAVITY);
        assert_true(cavity->voxels.size[0] >= 20);
        assert_int_equal(result->component_count, 0);
        build_close(build);
    }
}

TEST(merging_keeps_markers_links_and_materials)
{
    ug_build *build = build_open(2, 1);
    const ug_result *a = build_dungeon(build, 1), *b = build_dungeon(build, 2);
    ug_result *merged = ug_result_create(build);
    require(ug_result_merge(build, merged, build_dungeon(build, 1), (ug_merge_options){0}));
    require(ug_result_merge(build, merged, build_dungeon(build, 2), (ug_merge_options){0}));

    assert_int_equal(merged->marker_count, a->marker_count + b->marker_count);
    assert_int_equal(merged->link_count, a->link_count + b->link_count);
    assert_same_links(merged, 0, a, 0);
    assert_same_links(merged, a->link_count, b, 0);
    assert_near(result_stat(merged, "rooms"), result_stat(a, "rooms") + result_stat(b, "rooms"), 0);
    assert_true(merged->material_count < a->material_count + b->material_count);
    for (uint32_t i = 0; i < b->component_count; i++) {
        const ug_section *own = b->components[i].mesh.lods->sections;
        const ug_section *section = merged->components[a->component_count + i].mesh.lods->sections;
        assert_string_equal(ug_result_shading(b, own->material)->key,
                            ug_result_shading(merged, section->material)->key);
    }
    build_close(build);
}

TEST(placements_repeat_markers_and_links)
{
    ug_build *build = build_open(2, 1);
    const ug_result *alone = build_dungeon(build, 1);
    const ug_transform placements[] = {ug_transform_at(ug_v3(0, 0, 0)),
                                       ug_transform_at(ug_v3(500, 0, 0))};
    ug_result *merged = ug_result_create(build);
    require(ug_result_merge(build, merged, build_dungeon(build, 1),
                            (ug_merge_options){.placements = placements, .placement_count = 2}));
    assert_int_equal(merged->marker_count, 2 * alone->marker_count);
    assert_same_links(merged, alone->link_count, alone, 500);
    for (uint32_t i = 0; i < alone->component_count; i++) {
        assert_int_equal(merged->components[i].instance_count,
                         2 * ug_copy_count(&alone->components[i]));
    }
    build_close(build);
}

/* Sets the bounds, which a result otherwise gets when it is finished. */
static void compute_bounds(const ug_result *result)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        ug_mesh_compute_bounds(&result->components[i].mesh);
    }
}

TEST(merging_keeps_visibility_and_hides_nothing_of_other_parts)
{
    ug_build *build = build_open(2, 1);
    const ug_result *alone = build_dungeon(build, 2);
    ug_result *first =
        build_input(build, "return " AUTOMATON, (ug_input_request){UG_PRODUCT_MESHES, .seed = 1});
    const uint32_t offset = first->component_count;
    ug_result *merged = ug_result_create(build);
    require(first->visibility && ug_result_merge(build, merged, first, (ug_merge_options){0}));
    require(ug_result_merge(build, merged, build_dungeon(build, 2), (ug_merge_options){0}));
    compute_bounds(alone);
    compute_bounds(merged);

    bool expected[512], visible[512];
    require(merged->component_count <= UG_COUNT(visible));
    uint32_t hidden = 0;
    for (uint32_t i = 0; i < alone->marker_count; i++) {
        if (strcmp(alone->markers[i].kind, "room") == 0) {
            const ug_vec3 eye = ug_add(alone->markers[i].transform.position, ug_v3(0, 1.6F, 0));
            const uint32_t count = ug_visible_from(alone, eye, expected);
            assert_int_equal(ug_visible_from(merged, eye, visible), offset + count);
            assert_memory_equal(visible + offset, expected, alone->component_count);
            hidden += alone->component_count - count;
        }
    }
    assert_true(hidden > 0);
    build_close(build);
}

static void assert_field_lies_at(const char *field_script, const char *mesh_script)
{
    const ug_result *field = script_generate(field_script), *mesh = script_generate(mesh_script);
    ug_bounds walls = ug_no_bounds();
    for (uint32_t i = 0; i < mesh->component_count; i++) {
        if (strncmp(mesh->components[i].name, "cave", 4) == 0) {
            walls = ug_bounds_join(walls, mesh->components[i].mesh.bounds);
        }
    }
    assert_near(field->bounds.min.y, walls.min.y, 1.5);
    assert_near(field->bounds.max.y, walls.max.y, 1.5);
    assert_near(field->bounds.min.x, walls.min.x, 1.5);
    assert_near(field->bounds.max.z, walls.max.z, 1.5);
    ug_result_release(field);
    ug_result_release(mesh);
}

#define CARVED(options) \
    "return ug.terrain { field = -ug.field.cave { cave = " AUTOMATON options " }, cell_size = 1, " \
    "region = { from = -32, size = 64 } }"

TEST(a_field_puts_an_automaton_where_its_actor_lies)
{
    assert_field_lies_at(CARVED(""), "return " AUTOMATON);
}

TEST(a_centered_field_puts_an_automaton_where_a_dungeon_does)
{
    assert_field_lies_at(CARVED(", centered = true"),
                         "return ug.dungeon { room_count = 1, cave = " AUTOMATON " }");
}

TEST(a_script_never_sees_a_negative_seed)
{
    ug_result_release(script_generate("assert(ug.seed == math.maxinteger) return ug.level {}",
                                      .seed = UINT64_MAX));
    ug_result_release(script_generate("assert(ug.seed == 7) return ug.level {}", .seed = 7));
}

RUN_TESTS(cmocka_unit_test(an_input_gives_what_its_script_gives_alone),
          cmocka_unit_test(an_input_skips_the_meshes_that_nobody_wants),
          cmocka_unit_test(merging_keeps_markers_links_and_materials),
          cmocka_unit_test(placements_repeat_markers_and_links),
          cmocka_unit_test(merging_keeps_visibility_and_hides_nothing_of_other_parts),
          cmocka_unit_test(a_field_puts_an_automaton_where_its_actor_lies),
          cmocka_unit_test(a_centered_field_puts_an_automaton_where_a_dungeon_does),
          cmocka_unit_test(a_script_never_sees_a_negative_seed))
