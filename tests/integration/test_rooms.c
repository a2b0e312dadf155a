#include "generators/dungeon/props.h"
#include "support/files.h"
#include "support/scripts.h"

#include <stdio.h>

static ug_runtime *runtime_of_own(void)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    require(runtime);
    return runtime;
}

static ug_audit audit_of(const ug_result *result)
{
    ug_runtime *runtime = runtime_of_own();
    ug_audit audit;
    require(ug_check(runtime, result, 0, &audit, NULL));
    ug_runtime_destroy(runtime);
    assert_int_equal(audit.flipped_faces + audit.degenerate_faces + audit.bad_values, 0);
    return audit;
}

static uint32_t count_markers(const ug_result *result, const char *kind)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < result->marker_count; i++) {
        count += strcmp(result->markers[i].kind, kind) == 0;
    }
    return count;
}

TEST(a_room_leaves_just_the_rims_of_its_open_doors_open)
{
    const char *const scripts[] = {"return ug.dungeon { rooms = { ug.hall {} } }",
                                   "return ug.dungeon { rooms = { ug.rotunda { size = 0.5 } } }",
                                   "return ug.dungeon { rooms = { ug.crypt { size = 2 } } }"};
    const ug_vec2 corridors[] = {{3, 3.5F}, {1, 2}, {7, 3}, {2, 8}};
    for (uint32_t i = 0; i < 24; i++) {
        ug_build *build = build_open(1, 1);
        const ug_object dungeon = script_definition(build, scripts[i % 3]);
        size_t offset = 0;
        require(ug_find_property(dungeon.type, "rooms", &offset));
        const ug_objects *rooms = (const void *)((const char *)dungeon.def + offset);
        ug_profile profile;
        ug_profile_arch(corridors[i % 4].x, corridors[i % 4].y, &profile);
        ug_room room = {.name = "room", .open_doors = i % 16};
        room.transform = ug_transform_at(ug_v3(31.7F, -4, 5));
        room.transform.rotation = ug_quat_about(ug_v3(0, 1, 0), 17 * (float)i);
        ug_result *result = ug_result_create(build);
        require(result && ug_room_plan_make(build, rooms->items[0], &profile, i, &room.plan)
                && ug_room_mesh(build, &room, result));
        uint32_t rim_edges = 0;
        for (uint32_t door = 0; door < room.plan.door_count; door++) {
            rim_edges += room.open_doors >> door & 1 ? room.plan.doors[door].rim.count : 0;
        }
        assert_int_equal(room.plan.door_count, 4);
        assert_int_equal(audit_of(result).open_edges, rim_edges);
        build_close(build);
    }
}

TEST(props_are_instances_markers_and_lights)
{
    const ug_result *result =
        script_generate("return ug.dungeon { room_count = 3, rooms = { ug.hall {} }, props = {"
                        "ug.prop { where = 'room_floor', marker = 'chest' },"
                        "ug.prop { where = 'room', marker = 'never', chance = 0 } } }");
    uint32_t instances = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        instances += result->components[i].instance_count;
    }
    assert_int_equal(count_markers(result, "chest"), 3 * 8);
    assert_int_equal(count_markers(result, "never"), 0);
    assert_true(instances > 3 * 8);
    assert_int_equal(count_markers(result, "light"), instances);
    assert_int_equal(audit_of(result).open_edges, 0);
    ug_result_release(result);
    assert_script_fails("min_scale is above",
                        "return ug.dungeon { props = { ug.prop { min_scale = 2 } } }");
}

TEST(the_map_shows_the_start_where_it_is)
{
    enum { SIDE = 400 };
    static ug_color pixels[SIDE * SIDE];
    const ug_result *result = script_generate("return ug.dungeon { room_count = 3 }");
    ug_runtime *runtime = runtime_of_own();
    float scale = 0;
    require(ug_draw_map(runtime, result, &(ug_image){pixels, SIDE, SIDE}, &scale, NULL));
    const ug_marker *start = result->markers;
    while (strcmp(start->kind, "start") != 0) {
        start++;
    }
    const ug_vec3 off =
        ug_sub(start->transform.position, ug_lerp(result->bounds.min, result->bounds.max, 0.5F));
    const ug_color seen =
        pixels[(int)(SIDE / 2.0F + off.z * scale) * SIDE + (int)(SIDE / 2.0F + off.x * scale)];
    assert_true(seen.g > 2 * seen.r && seen.g > 2 * seen.b);
    assert_false(ug_draw_map(runtime, result, &(ug_image){pixels, 1, 1}, NULL, NULL));
    ug_runtime_destroy(runtime);
    ug_result_release(result);
}

TEST(box_mapping_repeats_every_six_metres)
{
    const ug_section wall = {.vertex_count = 3,
                             .index_count = 3,
                             .indices = (uint32_t[]){0, 1, 2},
                             .positions = (ug_vec3[]){{0, 0, 0}, {6, 0, 0}, {0, 3, 0}},
                             .normals = (ug_vec3[]){{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}};
    ug_vec2 uvs[3];
    ug_vec4 tangents[3];
    ug_box_map(&wall, uvs, tangents);
    assert_near(uvs[1].x, 1, 1e-6);
    assert_near(uvs[2].y, -0.5, 1e-6);
    assert_near(tangents[0].x, 1, 1e-6);
}

static const ug_result *try_prefab(const char *objects, ug_error *error)
{
    char model[1024];
    snprintf(model, sizeof model,
             "v -4 0 -4\nv 4 0 -4\nv 4 0 4\nv -4 0 4\nv -4 4 -4\nv 4 4 -4\nv 4 4 4\nv -4 4 4\n"
             "o room\nf 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 3 4 8 7\n%s",
             objects);
    const test_file files[] = {
        {.path = "test.lua",
         .bytes = "return ug.dungeon { room_count = 2, "
                  "rooms = { ug.prefab { model = 'box.obj' } } }"},
        {.path = "box.obj", .bytes = model},
        {0},
    };
    return files_try(files, 1, error);
}

TEST(prefabs_are_sealed_or_say_why_not)
{
    ug_error error;
    /* One dock faces outward, and the other is named as in the thesis. */
    const ug_result *result =
        try_prefab("o dock_a\nf 6 7 3 2\no West_Andockstelle\nf 4 1 5 8\n", &error);
    if (!result && error.status == UG_ERROR_UNSUPPORTED) {
        skip();
    }
    require(result);
    assert_int_equal(result->warning_count, 0);
    assert_int_equal(audit_of(result).open_edges, 0);
    ug_result_release(result);
    const char *const faults[][2] = {
        {"", "has no docks"},
        {"o dock_a\nf 2 3 7 6\nf 4 1 5 8\n", "'a' of 'box.obj' has more than one outline"},
        {"o dock_a\nf 1 2 3\nf 3 7 8\n", "touches itself"},
        {"o dock_a\nf 1 2 3\nf 1 2 5\nf 2 3 5\nf 1 3 5\n", "has no border"},
        {"o dock_a\nf 1 2 3 4\n", "lies flat"},
        {"o dock_a\nf 2 3 7 6\no open_b\nf 4 1 5 8\n", "belongs to no dock"},
    };
    for (size_t i = 0; i < UG_COUNT(faults); i++) {
        assert_null(try_prefab(faults[i][0], &error));
        assert_contains(error.message, faults[i][1]);
    }
    result = script_generate("return ug.dungeon { room_count = 5, rooms = {"
                             "ug.prefab { model = 'samples/assets/shrine.obj' } } }");
    assert_int_equal(result->warning_count, 0);
    assert_int_equal(audit_of(result).open_edges, 0);
    ug_result_release(result);
}

RUN_TESTS(cmocka_unit_test(a_room_leaves_just_the_rims_of_its_open_doors_open),
          cmocka_unit_test(props_are_instances_markers_and_lights),
          cmocka_unit_test(the_map_shows_the_start_where_it_is),
          cmocka_unit_test(box_mapping_repeats_every_six_metres),
          cmocka_unit_test(prefabs_are_sealed_or_say_why_not))
