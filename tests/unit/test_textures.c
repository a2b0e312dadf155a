#include "asset/file.h"
#include "asset/image.h"
#include "export/scene.h"
#include "material/impostor.h"
#include "material/plant_materials.h"
#include "material/texture.h"
#include "support/testing.h"

static ug_color pixel_at(const ug_image *image, uint32_t x, uint32_t y)
{
    return image->pixels[(size_t)(y % image->height) * image->width + x % image->width];
}

static ug_map_set maps_of(ug_build *build, const ug_result *result, uint32_t material)
{
    ug_map_set maps;
    require(ug_material_maps(build, &result->materials[material], &maps));
    return maps;
}

/* Between a column or row and the next. */
static int step_after(const ug_image *image, uint32_t line, bool row)
{
    int sum = 0;
    for (uint32_t i = 0; i < image->width; i++) {
        sum += row ? abs(pixel_at(image, i, line).g - pixel_at(image, i, line + 1).g)
                   : abs(pixel_at(image, line, i).g - pixel_at(image, line + 1, i).g);
    }
    return sum;
}

TEST(bark_has_no_seam)
{
    ug_build *build = build_open(2, 1);
    ug_result *result = ug_result_create(build);
    for (int pattern = 0; pattern <= UG_BARK_WEATHERED; pattern++) {
        uint32_t index;
        require(ug_add_bark_material(build, result, &(ug_bark_material_def){.pattern = pattern},
                                     &index));
        ug_image image = maps_of(build, result, index).color;
        for (int row = 0; row < 2; row++) {
            int steepest = 0;
            for (uint32_t i = 0; i + 1 < image.width; i++) {
                steepest = UG_MAX(steepest, step_after(&image, i, row));
            }
            assert_in_range(step_after(&image, image.width - 1, row), 1, steepest);
        }
    }
    build_close(build);
}

TEST(sprigs_are_full_upright_and_alike_on_any_thread_count)
{
    ug_build *builds[] = {build_open(1, 1), build_open(3, 2)};
    for (int shape = 0; shape <= UG_LEAF_BERRIES; shape++) {
        ug_image images[2];
        for (int i = 0; i < 2; i++) {
            ug_result *result = ug_result_create(builds[i]);
            uint32_t index;
            require(ug_add_leaf_material(builds[i], result, "leaves",
                                         &(ug_leaf_material_def){.shape = shape}, true, &index));
            images[i] = maps_of(builds[i], result, index).color;
        }
        size_t count = (size_t)images->width * images->height;
        assert_memory_equal(images[0].pixels, images[1].pixels, count * 4);
        assert_true(pixel_at(images, images->width / 2, images->height - 3).a > 128);
        size_t solid = 0;
        for (size_t i = 0; i < count; i++) {
            solid += images->pixels[i].a >= 128;
            require(images->pixels[i].r + images->pixels[i].g > 30);
        }
        assert_in_range(solid, count / 5, count * 7 / 10);
    }
    build_close(builds[0]);
    build_close(builds[1]);
}

TEST(an_impostor_has_its_sources_outline_and_reaches_the_glb_upright)
{
    ug_build *build = build_open(2, 1);
    ug_result *result = ug_result_create(build);
    ug_vec3 positions[] = {{-1, 0, 0}, {1, 0, 0}, {0, 2, 0}};
    ug_vec3 normals[] = {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}};
    uint32_t indices[] = {0, 1, 2};
    ug_section triangle = {3, 3, .indices = indices, .positions = positions, .normals = normals};
    ug_component *component = ug_add_component(build, result, "tree", 1);
    require(ug_add_material(build, result, (ug_material){.name = "plain"}, &triangle.material));
    require(ug_add_impostor(build, result, &(ug_lod){&triangle, 1, 0}, component->mesh.lods));

    const char *path = UG_TEST_OUTPUT "/impostor.glb";
    ug_export_options options = {sizeof options, path, &(ug_export_node){.result = result}, 1,
                                 .lod = 0};
    ug_bytes glb;
    require(ug_export(build->runtime, &options, NULL));
    require(ug_file_read(build, path, (ug_location){0}, &glb));
    assert_contains(glb.data + 20, "\"MASK\"");
    size_t start = 0;
    while (start + 4 < glb.size && memcmp(glb.data + start, "\x89PNG", 4) != 0) {
        start++;
    }
    const ug_image *image =
        ug_image_decode(build, (ug_location){0}, path, glb.data + start, glb.size - start);
    require(image);
    for (uint32_t y = 16; y < 256; y += 16) {
        int solid = 0;
        for (uint32_t x = 0; x < 256; x++) {
            solid += pixel_at(image, x, y).a > 0;
        }
        assert_near(solid, (1.03 * y - 0.03 * 256) / 1.02, 3);
    }
    build_close(build);
}

TEST(a_bad_image_is_named)
{
    const char *const paths[] = {"no/such.png", "README.md"};
    for (size_t i = 0; i < UG_COUNT(paths); i++) {
        ug_build *build = build_open(1, 1);
        assert_null(ug_image_load(build, (ug_location){0}, paths[i]));
        assert_int_equal(build->error.status, UG_ERROR_FILE);
        assert_contains(build->error.message, paths[i]);
        build_close(build);
    }
}

RUN_TESTS(cmocka_unit_test(bark_has_no_seam),
          cmocka_unit_test(sprigs_are_full_upright_and_alike_on_any_thread_count),
          cmocka_unit_test(an_impostor_has_its_sources_outline_and_reaches_the_glb_upright),
          cmocka_unit_test(a_bad_image_is_named))
