/* The GLB files that this leaves behind also go to the Khronos validator. */
#include "asset/file.h"
#include "support/shapes.h"

#ifdef UG_HAS_ASSIMP
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#endif

#define OUT UG_TEST_OUTPUT "/export_"

/* Two actors share a box, two instances of another and a marker. The second is moved, turned by
 * 90 degrees and doubled. */
static bool export_sample(ug_build *build, const char *path, float box_height, ug_error *error)
{
    ug_result *result = ug_result_create(build);
    add_box(build, result, ug_v3(0, 0, 0), ug_v3(1, box_height, 3), 0)->uv0 = NULL;
    add_box(build, result, ug_v3(0, 0, 0), ug_v3(1, 1, 1), UG_MATERIAL_TWO_SIDED);
    add_box(build, result, ug_v3(0, 0, 0), ug_v3(9, 9, 9), 0)->index_count = 0;
    ug_transform places[] = {ug_transform_at(ug_v3(-4, 0, 0)), ug_transform_at(ug_v3(0, 5, 0))};
    result->components[1].kind = UG_COMPONENT_INSTANCES;
    result->components[1].instances = places;
    result->components[1].instance_count = 2;
    require(ug_add_marker(build, result, (ug_marker){"start", "door", places[0]}));
    ug_export_node nodes[] = {
        {.name = "a \"b\"\\\n\xc3\xa9\xff", .result = result},
        {"second", result, {{10.5F, 0, 0}, ug_quat_about(ug_v3(0, 1, 0), 90), {2, 2, 2}}},
    };
    ug_export_options options = {sizeof options, path, nodes, 2, .lod = 0};
    return ug_export(build->runtime, &options, error);
}

/* The JSON of a GLB. */
static const char *read_json(ug_build *build, const char *path)
{
    ug_bytes bytes;
    require(ug_file_read(build, path, (ug_location){0}, &bytes) && bytes.size > 20);
    return bytes.data + 20;
}

TEST(a_glb_shares_meshes_and_escapes_names)
{
    ug_build *build = build_open(1, 0);
    require(export_sample(build, OUT "sample.glb", 2, NULL));
    const char *json = read_json(build, OUT "sample.glb");
    assert_contains(json, "\"a \\\"b\\\"\\\\\\u000a\xc3\xa9\\ufffd\"");
    assert_contains(json,
                    "\"extras\":{\"kind\":\"start\",\"name\":\"door\",\"index\":0,\"data\":{}}");
    assert_contains(json, "\"_COLOR\"");
    assert_contains(json, "\"mesh\":1");
    assert_null(strstr(json, "\"mesh\":2"));
    build_close(build);
}

TEST(an_empty_glb_has_no_buffer)
{
    ug_build *build = build_open(1, 0);
    ug_export_node node = {.result = ug_result_create(build)};
    for (uint32_t count = 0; count < 2; count++) {
        const char *path = count ? OUT "empty_actor.glb" : OUT "empty_world.glb";
        ug_export_options options = {sizeof options, path, &node, count, .lod = 0};
        require(ug_export(build->runtime, &options, NULL));
        assert_null(strstr(read_json(build, path), "buffers"));
    }
    build_close(build);
}

TEST(a_failure_names_its_cause_and_keeps_the_old_file)
{
    ug_build *build = build_open(1, 0);
    ug_error error;
    require(export_sample(build, OUT "kept.glb", 2, NULL));
    const char *before = read_json(build, OUT "kept.glb");
    assert_false(export_sample(build, OUT "kept.glb", INFINITY, &error));
    assert_contains(error.message, "infinite");
    assert_string_equal(read_json(build, OUT "kept.glb"), before);
    assert_false(export_sample(build, OUT "sample.stl", 2, &error));
    assert_int_equal(error.status, UG_ERROR_ARGUMENT);
    assert_false(export_sample(build, OUT "nowhere/sample.glb", 2, &error));
    assert_contains(error.message, "nowhere/sample.glb: cannot write");
    build_close(build);
}

#ifdef UG_HAS_ASSIMP
static void read_back(const char *path)
{
    const struct aiScene *scene =
        aiImportFile(path, aiProcess_PreTransformVertices | aiProcess_GlobalScale);
    if (!scene) {
        fail_msg("%s: %s", path, aiGetErrorString());
        return;
    }
    ug_bounds bounds = ug_no_bounds();
    unsigned faces = 0;
    for (unsigned i = 0; i < scene->mNumMeshes; i++) {
        const struct aiMesh *mesh = scene->mMeshes[i];
        bounds =
            ug_bounds_join(bounds, ug_bounds_of((ug_vec3 *)mesh->mVertices, mesh->mNumVertices));
        faces += mesh->mNumFaces;
        require(mesh->mTextureCoords[0]);
        assert_near(mesh->mTextureCoords[0]->y, 0.75, 1e-6); /* Assimp's V runs upward */
    }
    assert_int_equal(faces, 72);
    assert_near(ug_distance(bounds.min, ug_v3(-4, 0, -2)), 0, 1e-3);
    assert_near(ug_distance(bounds.max, ug_v3(16.5F, 12, 8)), 0, 1e-3);
    aiReleaseImport(scene);
}
#endif

/* Every build writes these formats. Assimp is only their independent reader. */
TEST(every_format_reads_back_at_true_size)
{
    const char *paths[] = {OUT "back.obj", OUT "back.FBX", OUT "back.ply", OUT "back.glb"};
    ug_build *build = build_open(1, 0);
    for (size_t i = 0; i < UG_COUNT(paths); i++) {
        require(export_sample(build, paths[i], 2, NULL));
#ifdef UG_HAS_ASSIMP
        read_back(paths[i]);
#endif
    }
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(a_glb_shares_meshes_and_escapes_names),
          cmocka_unit_test(an_empty_glb_has_no_buffer),
          cmocka_unit_test(a_failure_names_its_cause_and_keeps_the_old_file),
          cmocka_unit_test(every_format_reads_back_at_true_size))
