#include "support/shapes.h"

static ug_build *build;
static ug_result *result;

static ug_section *cube(float x, float y, float z, float side, uint32_t flags)
{
    if (!build) {
        build = build_open(1, 0);
        result = ug_result_create(build);
    }
    return add_box(build, result, ug_v3(x, y, z), ug_v3(x + side, y + side, z + side), flags);
}

/* Audits the cubes made so far, and forgets them. */
static void expect(ug_audit expected)
{
    ug_audit audit;
    require(ug_check(build->runtime, result, 0, &audit, NULL));
    build_close(build);
    build = NULL;
    assert_int_equal(audit.triangles, expected.triangles);
    assert_int_equal(audit.open_edges, expected.open_edges);
    assert_int_equal(audit.flipped_faces, expected.flipped_faces);
    assert_int_equal(audit.degenerate_faces, expected.degenerate_faces);
    assert_int_equal(audit.bad_values, expected.bad_values);
}

TEST(a_missing_face_opens_three_edges_except_in_a_sheet)
{
    cube(0, 0, 0, 1, 0);
    expect((ug_audit){.triangles = 12});
    cube(0, 0, 0, 1, 0)->index_count -= 3;
    expect((ug_audit){.triangles = 11, .open_edges = 3});
    cube(0, 0, 0, 1, UG_MATERIAL_TWO_SIDED)->index_count -= 3;
    expect((ug_audit){.triangles = 11});
}

TEST(components_weld_by_exact_position)
{
    for (int nudged = 0; nudged < 2; nudged++) {
        cube(0, 0, 0, 1, 0)->index_count = 33;
        ug_section *last_face = cube(-0.0F, 0, 0, 1, 0);
        last_face->indices += 33;
        last_face->index_count = 3;
        last_face->positions[7].x = nudged ? nextafterf(1, 2) : 1;
        expect((ug_audit){.triangles = 12, .open_edges = nudged ? 4 : 0});
    }
}

TEST(a_t_junction_is_open_but_an_edge_of_four_faces_is_not)
{
    cube(0, 0, 0, 1, 0)->index_count = 33;
    ug_section *halves = cube(0, 0, 0, 1, 0);
    halves->positions[5] = ug_v3(0.5F, 0.5F, 1);
    memcpy(halves->indices, (uint32_t[]){4, 5, 6, 5, 7, 6}, 6 * sizeof(uint32_t));
    halves->index_count = 6;
    expect((ug_audit){.triangles = 13, .open_edges = 3});

    cube(0, 0, 0, 1, 0);
    cube(1, 1, 0, 1, 0);
    expect((ug_audit){.triangles = 24});
}

TEST(faces_wound_against_their_neighbours_or_normals_are_flipped)
{
    cube(0, 0, 0, 1, 0)->index_count = 30;
    ug_section *side = cube(0, 0, 0, 1, 0);
    turn_inside_out(side);
    side->indices += 30;
    side->index_count = 6;
    expect((ug_audit){.triangles = 12, .open_edges = 4, .flipped_faces = 2});

    ug_section *section = cube(0, 0, 0, 1, 0);
    for (int i = 0; i < 8; i++) {
        section->normals[i] = ug_scale(section->normals[i], -1);
    }
    expect((ug_audit){.triangles = 12, .flipped_faces = 12});
}

TEST(a_solid_faces_the_way_its_material_says)
{
    turn_inside_out(cube(1000, 0, 0, 0.01F, 0));
    cube(5, 0, 0, 1, 0);
    expect((ug_audit){.triangles = 24, .flipped_faces = 12});
    cube(0, 0, 0, 1, UG_MATERIAL_INTERIOR);
    expect((ug_audit){.triangles = 12, .flipped_faces = 12});

    cube(1, 1, 1, 1, UG_MATERIAL_INTERIOR); /* rock that floats in a cave */
    turn_inside_out(cube(0, 0, 0, 3, UG_MATERIAL_INTERIOR));
    expect((ug_audit){.triangles = 24});
}

TEST(degenerate_faces_and_bad_values_are_counted)
{
    ug_section *sheet = cube(0, 0, 0, 1, UG_MATERIAL_TWO_SIDED);
    sheet->indices[0] = sheet->indices[1];
    sheet->indices[3] = 8;
    expect((ug_audit){.triangles = 12, .degenerate_faces = 2});

    ug_section *section = cube(0, 0, 0, 1, 0);
    section->positions[0].x = NAN;
    section->normals[1] = ug_scale(section->normals[1], 1.01F);
    section->tangents[2].w = 0;
    section->uv1[3].y = INFINITY;
    expect((ug_audit){.triangles = 12, .bad_values = 4});
}

TEST(an_instanced_mesh_is_checked_once)
{
    ug_transform places[3] = {0};
    cube(0, 0, 0, 1, 0)->index_count -= 3;
    result->components->kind = UG_COMPONENT_INSTANCES;
    result->components->instances = places;
    result->components->instance_count = 3;
    expect((ug_audit){.triangles = 11, .open_edges = 3});
}

TEST(instanced_components_join_only_if_their_instances_are_equal)
{
    for (int moved = 0; moved < 2; moved++) {
        ug_transform places[3][2] = {0};
        places[1][0].position.y = 5;
        places[2][1].position.x = (float)moved;
        cube(0, 0, 0, 1, 0)->index_count = 33;
        cube(0, 0, 0, 2, 0);
        ug_section *last_face = cube(0, 0, 0, 1, 0);
        last_face->indices += 33;
        last_face->index_count = 3;
        for (int i = 0; i < 3; i++) {
            result->components[i].kind = UG_COMPONENT_INSTANCES;
            result->components[i].instances = places[i];
            result->components[i].instance_count = 2;
        }
        expect((ug_audit){.triangles = 24, .open_edges = moved ? 6 : 0});
    }
}

RUN_TESTS(cmocka_unit_test(a_missing_face_opens_three_edges_except_in_a_sheet),
          cmocka_unit_test(components_weld_by_exact_position),
          cmocka_unit_test(a_t_junction_is_open_but_an_edge_of_four_faces_is_not),
          cmocka_unit_test(faces_wound_against_their_neighbours_or_normals_are_flipped),
          cmocka_unit_test(a_solid_faces_the_way_its_material_says),
          cmocka_unit_test(degenerate_faces_and_bad_values_are_counted),
          cmocka_unit_test(an_instanced_mesh_is_checked_once),
          cmocka_unit_test(instanced_components_join_only_if_their_instances_are_equal))
