/* ug_check passes valid generated surfaces, and finds the holes that are then made in them. */
#include "core/vec.h"
#include "support/scripts.h"

#include <stdio.h>

#define CAVE "ug.cave { axiom = 'F', size = 96, radius = 8 }"
#define SLOPE "3.3 + 0.21 * ug.field.x + 0.13 * ug.field.z - ug.field.y"

static const char *const solids[] = {
    CAVE,
    "ug.terrain { field = " SLOPE ", region = { from = -32, size = 64 } }",
    "ug.dungeon { room_count = 3, cave = " CAVE " }",
    "ug.dungeon { room_count = 1, ground = 10 - ug.field.x - ug.field.z, cave = " CAVE " }",
};

static uint64_t count_open_edges(const ug_result *result, uint32_t lod)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_audit audit;
    require(ug_check(runtime, result, lod, &audit, NULL));
    ug_runtime_destroy(runtime);
    assert_int_equal(audit.flipped_faces + audit.degenerate_faces + audit.bad_values, 0);
    return audit.open_edges;
}

static void swap_with_last(ug_section *section, uint32_t first_index)
{
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t index = section->indices[first_index + i];
        section->indices[first_index + i] = section->indices[section->index_count - 3 + i];
        section->indices[section->index_count - 3 + i] = index;
    }
}

/* Returns the open edges of the result while one of its triangles is left out. */
static uint64_t count_open_edges_without(const ug_result *result, ug_section *section,
                                         uint32_t first_index)
{
    swap_with_last(section, first_index);
    section->index_count -= 3;
    const uint64_t open_edges = count_open_edges(result, 0);
    section->index_count += 3;
    swap_with_last(section, first_index);
    return open_edges;
}

/* Puts each solid between two pieces of a script, checks the scatter, and makes a hole in it. */
static void check_scattered_solids(const char *before, const char *after)
{
    for (size_t i = 0; i < UG_COUNT(solids); i++) {
        char source[500];
        snprintf(source, sizeof source, "%s%s%s", before, solids[i], after);
        const ug_result *result = script_generate(source, .seed = 1);
        assert_int_equal(count_open_edges(result, 0), 0);
        assert_int_equal(count_open_edges(result, 1), 0);
        ug_section *largest = NULL;
        for (uint32_t j = 0; j < result->component_count; j++) {
            ug_section *section = result->components[j].mesh.lods[0].sections;
            assert_int_equal(result->components[j].kind, UG_COMPONENT_INSTANCES);
            if (result->materials[section->material].flags
                    & (UG_MATERIAL_INTERIOR | UG_MATERIAL_TERRAIN)
                && (!largest || section->index_count > largest->index_count)) {
                largest = section;
            }
        }
        require(largest);
        assert_int_equal(count_open_edges_without(result, largest, largest->index_count / 6 * 3),
                         3);
        ug_result_release(result);
    }
}

TEST(the_blocks_of_a_scatters_surface_are_one_surface)
{
    check_scattered_solids("return ug.scatter { width = 30, spacing = 4, surface = { script = ",
                           " } }");
}

TEST(the_blocks_of_a_species_are_one_surface)
{
    check_scattered_solids("return ug.scatter { width = 900, count = 4, species = {"
                           " ug.species { script = ",
                           ", variants = 2 } } }");
}

static bool is_in(ug_bounds box, ug_vec3 point)
{
    return ug_bounds_touch(box, (ug_bounds){point, point});
}

/* Leaves out every `step`th triangle that lies wholly in the box, each on its own, and requires
 * that to be found. Returns how many it tried. */
static uint32_t check_holes_in(const ug_result *result, ug_bounds box, uint32_t step)
{
    uint32_t inside = 0, tried = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        ug_section *section = component->mesh.lods[0].sections;
        for (uint32_t j = 0; !component->instances && j < section->index_count; j += 3) {
            const uint32_t *corners = &section->indices[j];
            if (is_in(box, section->positions[corners[0]])
                && is_in(box, section->positions[corners[1]])
                && is_in(box, section->positions[corners[2]]) && inside++ % step == 0) {
                assert_true(count_open_edges_without(result, section, j) >= 2);
                tried++;
            }
        }
    }
    return tried;
}

/* Returns the box around a clipped rim, whose borders are points. */
static ug_bounds bounds_of_rim(const ug_result *result)
{
    ug_bounds rim = ug_no_bounds();
    for (uint32_t i = 0; i < result->border_count; i++) {
        if (ug_distance(result->borders[i].min, result->borders[i].max) == 0) {
            rim = ug_bounds_join(rim, result->borders[i]);
        }
    }
    return rim;
}

TEST(a_hole_beside_a_dungeons_mouth_is_found)
{
    const ug_result *result = script_generate("scripts/levels/showcase/dungeon.lua", .seed = 1);
    for (uint32_t lod = 0; lod < 3; lod++) {
        assert_int_equal(count_open_edges(result, lod), 0);
    }
    assert_true(check_holes_in(result, bounds_of_rim(result), 100) > 20);
    ug_result_release(result);
}

TEST(every_hole_beside_an_opening_in_a_terrain_is_found)
{
    const ug_result *result = script_generate("return ug.terrain { field = " SLOPE ","
                                              " openings = ug.field.sphere(7, { 16, 9, 16 }),"
                                              " region = { from = 0, size = 32 } }");
    assert_int_equal(count_open_edges(result, 0), 0);
    assert_true(check_holes_in(result, bounds_of_rim(result), 1) > 50);
    ug_result_release(result);
}

TEST(every_hole_at_the_sides_of_a_terrain_is_found)
{
    /* The ground is level, so that no face stands within one layer of grid cells at a side. */
    const char *const boxes[] = {"region = { from = 0, size = 32 }",
                                 "view = 1, levels = 1, viewer = 16"};
    for (size_t i = 0; i < UG_COUNT(boxes); i++) {
        char source[200];
        snprintf(source, sizeof source, "return ug.terrain { field = 9.5 - ug.field.y, %s }",
                 boxes[i]);
        const ug_result *result = script_generate(source);
        assert_int_equal(count_open_edges(result, 0), 0);
        const ug_vec3 min = result->bounds.min, max = result->bounds.max;
        /* In a corner, a triangle can have all its vertices on the border. */
        const ug_bounds low = {{min.x, min.y, min.z + 2}, {min.x + 2, max.y, max.z - 2}};
        const ug_bounds high = {{max.x - 2, min.y, min.z + 2}, {max.x, max.y, max.z - 2}};
        assert_true(check_holes_in(result, low, 1) > 50);
        assert_true(check_holes_in(result, high, 1) > 50);
        ug_result_release(result);
    }
}

TEST(streamed_chunks_of_all_levels_are_valid_alone)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    const ug_request request = {
        .size = sizeof request,
        .seed = 1,
        .source = "return ug.terrain { view = 256, levels = 3, detail = 1, cell_size = 0.7,"
                  " field = ug.field.perlin(25),"
                  " openings = ug.field.perlin(40) - 0.4 }"};
    ug_terrain *terrain = ug_terrain_open(runtime, &request, NULL);
    require(terrain);
    const ug_viewer viewer = {.size = sizeof viewer, .position = {9, 20, 5}, .waits = true};
    const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
    require(view);
    uint32_t levels = 0;
    for (uint32_t i = 0; i < view->chunk_count; i++) {
        ug_audit audit;
        require(ug_check(runtime, view->chunks[i].result, 0, &audit, NULL));
        assert_int_equal(audit.open_edges, 0);
        levels |= 1U << view->chunks[i].level;
    }
    assert_int_equal(levels, 7);
    ug_terrain_close(terrain);
    ug_runtime_destroy(runtime);
}

RUN_TESTS(cmocka_unit_test(the_blocks_of_a_scatters_surface_are_one_surface),
          cmocka_unit_test(the_blocks_of_a_species_are_one_surface),
          cmocka_unit_test(a_hole_beside_a_dungeons_mouth_is_found),
          cmocka_unit_test(every_hole_beside_an_opening_in_a_terrain_is_found),
          cmocka_unit_test(every_hole_at_the_sides_of_a_terrain_is_found),
          cmocka_unit_test(streamed_chunks_of_all_levels_are_valid_alone))
