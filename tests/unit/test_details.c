/* What a result says besides its meshes: shading, lights, water, collision and marker data. */
#include "result/input.h"
#include "result/merge.h"
#include "support/scripts.h"

#define PROPS(properties) \
    "return ug.dungeon { room_count = 2, torches = false, props = { ug.prop { name = 'thing', " \
    "where = 'room_floor', " properties " } } }"
#define SLOPE(properties) \
    "return ug.terrain { field = ug.field.x * 0.25 - ug.field.y, " \
    "region = { from = -16, size = 32 }, " properties " }"

static uint32_t find_component(const ug_result *result, const char *name)
{
    uint32_t index = 0;
    while (index < result->component_count && strcmp(result->components[index].name, name) != 0) {
        index++;
    }
    require(index < result->component_count);
    return index;
}

TEST(keys_tell_apart_materials_that_share_a_name)
{
    const ug_result *forest = script_generate("scripts/forests/mixed.lua");
    uint32_t namesakes = 0;
    for (uint32_t i = 0; i < forest->material_count; i++) {
        const ug_shading *shading = ug_result_shading(forest, i);
        assert_string_equal(shading->material.name, forest->materials[i].name);
        assert_int_equal(strlen(shading->key), strlen(shading->material.name) + 9);
        for (uint32_t j = 0; j < i; j++) {
            assert_string_not_equal(shading->key, ug_result_shading(forest, j)->key);
            namesakes += strcmp(forest->materials[i].name, forest->materials[j].name) == 0;
        }
    }
    assert_true(namesakes > 0);
    assert_null(ug_result_shading(forest, forest->material_count));
    ug_result_release(forest);
}

TEST(a_key_does_not_depend_on_the_seed)
{
    const ug_result *a = script_generate("scripts/trees/oak.lua", .seed = 1);
    const ug_result *b = script_generate("scripts/trees/oak.lua", .seed = 2);
    assert_string_equal(ug_result_shading(a, 0)->key, ug_result_shading(b, 0)->key);
    const ug_shading *leaves = ug_result_shading(a, 1);
    assert_int_equal(leaves->model, UG_SHADING_FOLIAGE);
    assert_true(leaves->translucency.y > 0);
    ug_result_release(a);
    ug_result_release(b);
}

TEST(every_light_marker_has_a_light_that_agrees_with_it)
{
    const ug_result *crypt = script_generate("scripts/dungeons/crypt.lua");
    uint32_t count = 0;
    for (const ug_marker *marker = crypt->markers; marker < crypt->markers + crypt->marker_count;
         marker++) {
        if (strcmp(marker->kind, "light") == 0) {
            const ug_light *light = ug_result_light(crypt, count++);
            require(light);
            assert_near(ug_distance(light->position, marker->transform.position), 0, 0);
            assert_near(ug_distance(ug_scale(light->color, light->range), marker->transform.scale),
                        0, 1e-5);
            assert_true(light->intensity > 1);
            assert_int_equal(light->flicker > 0, strcmp(light->name, "crystal") != 0);
        }
    }
    assert_true(count > 20);
    assert_null(ug_result_light(crypt, count));
    ug_result_release(crypt);
}

TEST(a_prop_sets_its_light)
{
    const ug_result *plain = script_generate(PROPS("shape = 'boulder', light = 5"));
    const ug_result *tuned = script_generate(
        PROPS("shape = 'boulder', light = 5, brightness = 3, flicker = 0.5, shadows = true"));
    const ug_light *before = ug_result_light(plain, 0), *after = ug_result_light(tuned, 0);
    require(before && after);
    assert_near(after->range, 5, 0);
    assert_near(after->intensity, 3 * before->intensity, 1e-4);
    assert_near(after->flicker, 0.5, 0);
    assert_true(after->casts_shadows && !before->casts_shadows);
    assert_true(ug_result_hash(plain) != ug_result_hash(tuned));
    ug_result_release(plain);
    ug_result_release(tuned);
}

TEST(marker_data_keeps_its_types_and_is_sorted)
{
    const ug_result *result = script_generate(PROPS("shape = 'boulder', marker = 'chest', data = { "
                                                    "owner = '12', gold = 0.1, locked = false }"));
    uint32_t chests = 0;
    for (uint32_t i = 0; i < result->marker_count; i++) {
        if (strcmp(result->markers[i].kind, "chest") != 0) {
            assert_null(ug_marker_datum(result, i, 0));
            continue;
        }
        chests++;
        const ug_datum *gold = ug_marker_datum(result, i, 0),
                       *locked = ug_marker_datum(result, i, 1),
                       *owner = ug_marker_datum(result, i, 2);
        require(gold && locked && owner && !ug_marker_datum(result, i, 3));
        assert_true(gold->type == UG_DATUM_NUMBER && gold->number == 0.1);
        assert_true(locked->type == UG_DATUM_BOOLEAN && !locked->boolean);
        assert_int_equal(owner->type, UG_DATUM_TEXT);
        assert_string_equal(owner->text, "12");
    }
    assert_true(chests > 0);
    assert_null(ug_marker_datum(result, result->marker_count, 0));
    ug_result_release(result);
}

TEST(data_that_no_marker_could_carry_is_refused)
{
    assert_script_fails("no marker", PROPS("shape = 'boulder', data = { gold = 1 }"));
    assert_script_fails("gold", PROPS("shape = 'boulder', marker = 'm', data = { gold = {} }"));
    assert_script_fails("gold", PROPS("shape = 'boulder', marker = 'm', data = { gold = 0/0 }"));
    assert_script_fails("data", PROPS("shape = 'boulder', marker = 'm', data = { 1, 2 }"));
}

TEST(props_collide_as_they_ask)
{
    const struct {
        const char *script;
        int kind;
    } cases[] = {{PROPS("shape = 'boulder'"), UG_SHAPE_CONVEX},
                 {PROPS("shape = 'boulder', collision = 'mesh'"), UG_SHAPE_MESH},
                 {PROPS("shape = 'boulder', collision = 'none'"), -1},
                 {PROPS("shape = 'torch'"), -1}};
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        const ug_result *result = script_generate(cases[i].script);
        const uint32_t thing = find_component(result, "thing");
        const ug_collision_shape *shape = ug_result_collision(result, thing, 0);
        assert_int_equal(shape ? (int)shape->kind : -1, cases[i].kind);
        assert_null(ug_result_collision(result, thing, 1));
        /* The released field keeps its value. */
        assert_int_equal(result->components[thing].mesh.collision.index_count, 0);
        ug_result_release(result);
    }
}

TEST(the_released_colliders_are_listed_too)
{
    const ug_result *oak = script_generate("scripts/trees/oak.lua");
    const ug_mesh *mesh = &oak->components->mesh;
    require(mesh->capsule_count > 0);
    for (uint32_t i = 0; i < mesh->capsule_count; i++) {
        const ug_collision_shape *shape = ug_result_collision(oak, 0, i);
        require(shape && shape->kind == UG_SHAPE_CAPSULE);
        assert_memory_equal(&shape->capsule, &mesh->capsules[i], sizeof shape->capsule);
    }
    assert_null(ug_result_collision(oak, 0, mesh->capsule_count));
    assert_null(ug_result_collision(oak, oak->component_count, 0));
    ug_result_release(oak);
}

TEST(terrain_has_layers_water_and_a_sky)
{
    const ug_result *lake = script_generate(SLOPE("water = { level = 1 }"));
    const ug_shading *ground =
        ug_result_shading(lake, lake->components->mesh.lods->sections->material);
    assert_int_equal(ground->model, UG_SHADING_TERRAIN);
    assert_true(ground->layer_count > 0 && ground->layers[0]->material.texture);
    const ug_water *water = ug_result_water(lake, 0);
    require(water && water->surface.index_count > 0);
    assert_near(water->transform.position.y, 1, 0);
    assert_int_equal(water->shading->model, UG_SHADING_WATER);
    assert_true(water->shading->opacity < 1);
    assert_true(ug_result_sky(lake)->fog_distance > 0);
    ug_result_release(lake);
}

TEST(merging_places_lights_and_water)
{
    ug_build *build = build_open(2, 1);
    const ug_transform placement = {{10, 20, 30}, {0, 0, 0, 1}, {2, 2, 2}};
    ug_result *merged = ug_result_create(build);
    const char *const scripts[] = {PROPS("shape = 'boulder', light = 5"),
                                   SLOPE("water = { level = 1 }")};
    for (size_t i = 0; i < UG_COUNT(scripts); i++) {
        const ug_input input = {.definition = script_definition(build, scripts[i])};
        ug_result *part =
            ug_input_build(build, &input, (ug_input_request){UG_PRODUCT_MESHES, .seed = 1});
        require(part);
        require(
            ug_result_merge(build, merged, part,
                            (ug_merge_options){.placements = &placement, .placement_count = 1}));
    }
    const ug_result *alone = script_generate(scripts[0], .seed = 1);
    const ug_light *own = ug_result_light(alone, 0), *placed = ug_result_light(merged, 0);
    require(own && placed);
    assert_near(placed->position.x, 10 + 2 * own->position.x, 1e-3);
    assert_near(placed->range, 2 * own->range, 1e-5);
    assert_near(placed->intensity, 4 * own->intensity, 1e-3);
    assert_near(ug_result_water(merged, 0)->transform.position.y, 22, 1e-5);
    assert_non_null(ug_result_sky(merged));
    ug_result_release(alone);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(keys_tell_apart_materials_that_share_a_name),
          cmocka_unit_test(a_key_does_not_depend_on_the_seed),
          cmocka_unit_test(every_light_marker_has_a_light_that_agrees_with_it),
          cmocka_unit_test(a_prop_sets_its_light),
          cmocka_unit_test(marker_data_keeps_its_types_and_is_sorted),
          cmocka_unit_test(data_that_no_marker_could_carry_is_refused),
          cmocka_unit_test(props_collide_as_they_ask),
          cmocka_unit_test(the_released_colliders_are_listed_too),
          cmocka_unit_test(terrain_has_layers_water_and_a_sky),
          cmocka_unit_test(merging_places_lights_and_water))
