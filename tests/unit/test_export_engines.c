/* What Unreal and Unity are given, read back by Assimp. These tests run neither engine. */
#include "asset/file.h"
#include "support/scripts.h"
#include "support/shapes.h"

#include <assimp/cimport.h>
#include <assimp/scene.h>
#include <stdio.h>

#define OUT UG_TEST_OUTPUT "/engines_"

enum { MAX_WARNINGS = 4, MAX_ACTORS = 8 };

typedef struct warnings {
    char texts[MAX_WARNINGS][400];
    int count;
} warnings;

static void note_warning(void *user, const char *message)
{
    warnings *said = user;
    require(said->count < MAX_WARNINGS);
    snprintf(said->texts[said->count++], sizeof said->texts[0], "%s", message);
}

/* Writes an actor of `result` for each name. The list of names ends with NULL. */
static warnings write_actors(const char *path, ug_engine engine, bool instancing,
                             const ug_result *result, const char *const *names)
{
    ug_export_node nodes[MAX_ACTORS];
    warnings said = {0};
    ug_export_options options = {.size = sizeof options,
                                 .path = path,
                                 .nodes = nodes,
                                 .engine = engine,
                                 .instancing = instancing,
                                 .warning = note_warning,
                                 .warning_user = &said};
    for (; *names; names++) {
        nodes[options.node_count++] = (ug_export_node){.name = *names, .result = result};
    }
    ug_build *build = build_open(2, 0);
    require(ug_export(build->runtime, &options, NULL));
    build_close(build);
    return said;
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const struct aiScene *round_trip(const char *path, ug_engine engine, const ug_result *result,
                                        const char *const *names)
{
    write_actors(path, engine, false, result, names);
    const struct aiScene *scene = aiImportFile(path, 0);
    require(scene);
    return scene;
}

static const struct aiNode *child(const struct aiNode *parent, const char *name)
{
    for (unsigned i = 0; i < parent->mNumChildren; i++) {
        if (strcmp(parent->mChildren[i]->mName.data, name) == 0) {
            return parent->mChildren[i];
        }
    }
    fail_msg("%s has no child %s", parent->mName.data, name);
    abort();
}

static const struct aiMesh *mesh_of(const struct aiScene *scene, const struct aiNode *node)
{
    require(node->mNumMeshes > 0);
    return scene->mMeshes[node->mMeshes[0]];
}

static ug_bounds bounds_of(const struct aiMesh *mesh)
{
    return ug_bounds_of((const ug_vec3 *)mesh->mVertices, mesh->mNumVertices);
}

/* Returns the JSON of an FBX node's user property. */
static const char *extras_of(const struct aiNode *node)
{
    for (unsigned i = 0; node->mMetaData && i < node->mMetaData->mNumProperties; i++) {
        if (strcmp(node->mMetaData->mKeys[i].data, "undergrowth") == 0) {
            return ((const struct aiString *)node->mMetaData->mValues[i].mData)->data;
        }
    }
    return "";
}

/* A mesh called `post` that sways in the wind. It is 4 m high, and 3 m in its second level of
 * detail. It has a capsule and a convex hull. */
static const ug_result *make_post(ug_build *build)
{
    ug_result *parts = ug_result_create(build), *result = ug_result_create(build);
    ug_component *post = ug_add_component(build, result, "post", 2);
    require(post);
    for (uint32_t i = 0; i < 2; i++) {
        ug_section box = *add_box(build, parts, ug_v3(0, 0, 0), ug_v3(1, 4 - (float)i, 1), 0);
        for (uint32_t j = 0; j < box.vertex_count; j++) {
            box.uv1[j] = (ug_vec2){7, 3};
            box.colors[j] = (ug_color){51, 102, 153, 204};
        }
        const ug_material bark = {.name = "bark", .roughness = 1, .flags = UG_MATERIAL_WIND};
        require(ug_add_material(build, result, bark, &box.material));
        require(ug_add_section(build, &post->mesh.lods[i], box));
    }
    post->mesh.lods[1].distance = 25;
    ug_collision_shape capsule = {UG_SHAPE_CAPSULE, .capsule = {{0, 1, 0}, {0, 3, 0}, 0.5F}};
    ug_collision_shape hull = {.kind = UG_SHAPE_CONVEX};
    require(ug_lod_triangles(build, post->mesh.lods, &hull.triangles));
    require(ug_add_collision_shape(build, result, (ug_added_shape){post->mesh.lods, capsule}));
    require(ug_add_collision_shape(build, result, (ug_added_shape){post->mesh.lods, hull}));
    return ug_result_finish(build, result);
}

typedef struct fixture {
    ug_build *build;
    const ug_result *post;
} fixture;

static fixture open_fixture(void)
{
    ug_build *build = build_open(1, 0);
    const fixture made = {build, make_post(build)};
    require(made.post);
    return made;
}

static void close_fixture(fixture own)
{
    ug_result_release(own.post);
    build_close(own.build);
}

/* Counts the places at which a file has these bytes. */
static int count_in_file(ug_build *build, const char *path, const void *part, size_t size)
{
    ug_bytes file;
    require(ug_file_read(build, path, (ug_location){0}, &file));
    int count = 0;
    for (size_t i = 0; i + size <= file.size; i++) {
        count += memcmp(file.data + i, part, size) == 0;
    }
    return count;
}

#define COUNT_IN_FILE(build, path, text) count_in_file(build, path, text, sizeof(text) - 1)

TEST(levels_are_the_only_children_of_an_lod_group)
{
    const fixture own = open_fixture();
    for (ug_engine engine = UG_ENGINE_UNREAL; engine <= UG_ENGINE_UNITY; engine++) {
        const struct aiScene *scene = round_trip(OUT "lods.fbx", engine, own.post, NAMES("a"));
        const struct aiNode *group =
            child(child(child(scene->mRootNode, "a"), "post"), "post_LODs");
        assert_int_equal(group->mNumChildren, 2);
        assert_ptr_equal(group->mChildren[0], child(group, "post_LOD0"));
        assert_near(bounds_of(mesh_of(scene, child(group, "post_LOD0"))).max.y, 4, 1e-6);
        assert_near(bounds_of(mesh_of(scene, child(group, "post_LOD1"))).max.y, 3, 1e-6);
        assert_contains(extras_of(child(group, "post_LOD0")), "\"to_distance\":25");
        aiReleaseImport(scene);
        /* Assimp does not report a node's class, which both the model and its attribute state. */
        assert_int_equal(COUNT_IN_FILE(own.build, OUT "lods.fbx", "LodGroup"), 2);
        assert_int_equal(COUNT_IN_FILE(own.build, OUT "lods.fbx", "Thresholds|Level"), 1);
    }
    close_fixture(own);
}

TEST(unreal_colliders_repeat_the_name_of_their_own_finest_level)
{
    const fixture own = open_fixture();
    const struct aiScene *scene =
        round_trip(OUT "unreal.fbx", UG_ENGINE_UNREAL, own.post, NAMES("a", "b"));
    const struct aiNode *first = child(child(scene->mRootNode, "a"), "post");
    const ug_bounds capsule = bounds_of(mesh_of(scene, child(first, "UCP_post_LOD0_00")));
    assert_near(ug_distance(capsule.min, ug_v3(-0.5F, 0.5F, -0.5F)), 0, 1e-5);
    assert_near(ug_distance(capsule.max, ug_v3(0.5F, 3.5F, 0.5F)), 0, 1e-5);
    assert_int_equal(mesh_of(scene, child(first, "UCX_post_LOD0_01"))->mNumFaces, 12);

    const struct aiNode *second = child(child(scene->mRootNode, "b"), "post_n2");
    child(child(second, "post_n2_LODs"), "post_n2_LOD0");
    child(second, "UCP_post_n2_LOD0_00");
    child(second, "UCX_post_n2_LOD0_01");
    aiReleaseImport(scene);
    close_fixture(own);
}

TEST(unity_colliders_are_hidden_and_tell_the_script_their_kind)
{
    const fixture own = open_fixture();
    remove(UG_TEST_OUTPUT "/UndergrowthImport.cs");
    const struct aiScene *scene =
        round_trip(OUT "unity.fbx", UG_ENGINE_UNITY, own.post, NAMES("a"));
    const struct aiNode *post = child(child(scene->mRootNode, "a"), "post");
    assert_contains(extras_of(child(post, "post_collider_0")), "\"collision\":\"capsule\"");
    assert_contains(extras_of(child(post, "post_collider_1")), "\"collision\":\"convex\"");
    assert_int_equal(mesh_of(scene, child(post, "post_collider_1"))->mNumFaces, 12);
    aiReleaseImport(scene);
    /* The property has the word twice. The coarser level must not be hidden as well. */
    assert_int_equal(COUNT_IN_FILE(own.build, OUT "unity.fbx", "Visibility"), 2 * 2);
    assert_int_equal(
        COUNT_IN_FILE(own.build, UG_TEST_OUTPUT "/UndergrowthImport.cs", "namespace Undergrowth_"),
        1);
    close_fixture(own);
}

TEST(only_unity_gets_a_mesh_for_concave_collision)
{
    ug_build *build = build_open(1, 0);
    ug_result *made = ug_result_create(build);
    add_box(build, made, ug_v3(0, 0, 0), ug_v3(1, 1, 1), 0);
    require(ug_add_collision(build, &made->components->mesh));
    const ug_result *room = ug_result_finish(build, made);

    const struct aiScene *scene = round_trip(OUT "room.fbx", UG_ENGINE_UNREAL, room, NAMES("a"));
    const struct aiNode *box = child(child(scene->mRootNode, "a"), "box");
    assert_int_equal(child(box, "box_complex_collision")->mNumMeshes, 0);
    aiReleaseImport(scene);

    scene = round_trip(OUT "room.fbx", UG_ENGINE_UNITY, room, NAMES("a"));
    box = child(child(scene->mRootNode, "a"), "box");
    assert_int_equal(mesh_of(scene, child(box, "box_collider_0"))->mNumFaces, 12);
    assert_contains(extras_of(child(box, "box_collider_0")), "\"collision\":\"mesh\"");
    aiReleaseImport(scene);
    ug_result_release(room);
    build_close(build);
}

static void assert_actors_become(ug_engine engine, const char *const *given,
                                 const char *const *written)
{
    const fixture own = open_fixture();
    const struct aiScene *scene = round_trip(OUT "names.fbx", engine, own.post, given);
    for (unsigned i = 0; written[i]; i++) {
        assert_string_equal(scene->mRootNode->mChildren[i]->mName.data, written[i]);
    }
    aiReleaseImport(scene);
    close_fixture(own);
}

TEST(names_are_distinct_and_are_no_instructions)
{
    assert_actors_become(
        UG_ENGINE_UNREAL, NAMES("ucx_crate", "Socket_1", "old oak", "old.oak", "Elm", "elm"),
        NAMES("node_ucx_crate", "node_Socket_1", "old_oak", "old_oak_n2", "Elm", "elm_n2"));
    assert_actors_become(UG_ENGINE_UNITY, NAMES("rock_LOD1", "rock_lod", "old oak", "old_oak"),
                         NAMES("rock_LOD1_node", "rock_lod", "old_oak", "old_oak_n2"));
}

TEST(levels_and_colliders_do_not_take_a_name_of_the_users)
{
    const fixture own = open_fixture();
    const struct aiScene *scene =
        round_trip(OUT "clash.fbx", UG_ENGINE_UNREAL, own.post, NAMES("post_LOD0"));
    child(child(child(scene->mRootNode, "post_LOD0"), "post_n2"), "UCP_post_n2_LOD0_00");
    aiReleaseImport(scene);
    scene = round_trip(OUT "clash.fbx", UG_ENGINE_UNITY, own.post, NAMES("post_collider_1"));
    child(child(child(scene->mRootNode, "post_collider_1"), "post_n2"), "post_n2_collider_1");
    aiReleaseImport(scene);
    close_fixture(own);
}

/* Assimp's V runs upward in both formats, like Unity's. Unreal's runs downward. */
TEST(a_shader_reads_true_wind_from_the_uvs)
{
    static const ug_vec2 wind[] = {{7, 3}, {0.2F, 0.4F}, {0.6F, 0.8F}};
    static const char *const paths[] = {OUT "wind.fbx", OUT "wind.glb"};
    const fixture own = open_fixture();
    for (size_t i = 0; i < 2 * UG_COUNT(paths); i++) {
        const ug_engine engine = i % 2 ? UG_ENGINE_UNITY : UG_ENGINE_UNREAL;
        const struct aiScene *scene = round_trip(paths[i / 2], engine, own.post, NAMES("a"));
        const struct aiMesh *mesh = scene->mMeshes[0];
        assert_string_equal(mesh->mName.data, "post_LOD0");
        assert_null(mesh->mColors[0]);
        assert_near(mesh->mTextureCoords[0]->y, 0.75, 1e-6);
        for (size_t set = 0; set < UG_COUNT(wind); set++) {
            const struct aiVector3D *uv = mesh->mTextureCoords[set + 1];
            require(uv);
            assert_near(uv->x, wind[set].x, 1e-6);
            assert_near(engine == UG_ENGINE_UNITY ? uv->y : 1 - uv->y, wind[set].y, 1e-6);
        }
        aiReleaseImport(scene);
    }
    close_fixture(own);
}

/* Each file has two actors, and the dungeon has many meshes, lights and markers. */
TEST(each_warning_is_said_once)
{
    const fixture own = open_fixture();
    const ug_result *dungeon = script_generate("return ug.dungeon { room_count = 2 }");
    const struct {
        const char *path;
        ug_engine engine;
        const ug_result *result;
        const char *said[2];
    } cases[] = {
        {OUT "said.glb", UG_ENGINE_NONE, dungeon, {NULL}},
        {OUT "said.fbx", UG_ENGINE_UNREAL, own.post, {NULL}},
        {OUT "said.fbx", UG_ENGINE_UNITY, own.post, {NULL}},
        {OUT "said.glb", UG_ENGINE_UNREAL, own.post, {"write .fbx to have them joined"}},
        {OUT "said.glb", UG_ENGINE_UNITY, own.post, {"Finish Model"}},
        {OUT "said.fbx", UG_ENGINE_UNREAL, dungeon, {"roughness maps", "Complex Collision"}},
        {OUT "said.obj", UG_ENGINE_NONE, own.post, {"out: wind;"}},
        {OUT "said.obj", UG_ENGINE_UNITY, own.post, {"out: wind, collision, further levels"}},
        {OUT "said.ply", UG_ENGINE_NONE, dungeon, {"lights, markers"}},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        const warnings said =
            write_actors(cases[i].path, cases[i].engine, false, cases[i].result, NAMES("a", "b"));
        assert_int_equal(said.count, (cases[i].said[0] != NULL) + (cases[i].said[1] != NULL));
        for (int j = 0; j < said.count && j < 2; j++) {
            assert_contains(said.texts[j], cases[i].said[j]);
        }
    }
    ug_result_release(dungeon);
    close_fixture(own);
}

TEST(instancing_is_refused_with_a_warning_where_it_is_not_read)
{
    ug_build *build = build_open(1, 0);
    ug_result *made = ug_result_create(build);
    add_box(build, made, ug_v3(0, 0, 0), ug_v3(1, 1, 1), 0)->colors = NULL;
    ug_transform places[] = {ug_transform_at(ug_v3(-4, 0, 0)), ug_transform_at(ug_v3(4, 0, 0))};
    made->components->kind = UG_COMPONENT_INSTANCES;
    made->components->instances = places;
    made->components->instance_count = 2;
    const ug_result *boxes = ug_result_finish(build, made);
    for (ug_engine engine = UG_ENGINE_UNREAL; engine <= UG_ENGINE_UNITY; engine++) {
        const bool is_read = engine == UG_ENGINE_UNITY;
        warnings said = write_actors(OUT "boxes.glb", engine, true, boxes, NAMES("a", "b"));
        assert_int_equal(said.count, !is_read);
        assert_int_equal(COUNT_IN_FILE(build, OUT "boxes.glb", "gpu_instancing") > 0, is_read);
        said = write_actors(OUT "boxes.fbx", engine, true, boxes, NAMES("a", "b"));
        assert_int_equal(said.count, 1);
        assert_contains(said.texts[0], "out: GPU instancing;");
    }
    ug_result_release(boxes);
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(levels_are_the_only_children_of_an_lod_group),
          cmocka_unit_test(unreal_colliders_repeat_the_name_of_their_own_finest_level),
          cmocka_unit_test(unity_colliders_are_hidden_and_tell_the_script_their_kind),
          cmocka_unit_test(only_unity_gets_a_mesh_for_concave_collision),
          cmocka_unit_test(names_are_distinct_and_are_no_instructions),
          cmocka_unit_test(levels_and_colliders_do_not_take_a_name_of_the_users),
          cmocka_unit_test(a_shader_reads_true_wind_from_the_uvs),
          cmocka_unit_test(each_warning_is_said_once),
          cmocka_unit_test(instancing_is_refused_with_a_warning_where_it_is_not_read))
