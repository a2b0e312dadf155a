#include "asset/model_load.h"
#include "support/files.h"
#include "support/scripts.h"

#include <stdio.h>

#define QUAD \
    "v 0 0 0\nv 100 0 0\nv 100 0 200\nv 0 0 200\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl leaf\nf " \
    "1/1 2/2 3/3 4/4\n"
#define SHOW(model) "return ug.scatter { count = 1, species = { { model = " model " } } }"

static const char one_pixel[] = {0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 8, 0, 99};

TEST(an_obj_comes_upright_in_metres_with_its_side_files)
{
    const ug_result *result = files_generate(
        (test_file[]){{"art/a.lua", SHOW("{ path = 'leaf.obj', scale = 0.01, up = 'z' }"), 0},
                      {"art/leaf.obj", "\xEF\xBB\xBFmtllib leaf.mtl\n" QUAD, 0},
                      {"art/leaf.mtl", "newmtl leaf\nmap_Kd C:\\textures\\leaf.tga\n", 0},
                      {"art/leaf.tga", one_pixel, sizeof one_pixel},
                      {0}});
    const ug_section *leaf = result->components[0].mesh.lods[0].sections;
    assert_int_equal(leaf->vertex_count, 4);
    for (int i = 0; i < 4; i++) {
        assert_near(leaf->positions[i].x, leaf->uv0[i].x, 1e-6);
        assert_near(leaf->positions[i].y, 2 - 2 * leaf->uv0[i].y, 1e-6);
        assert_near(leaf->normals[i].z, 1, 1e-6);
        assert_near(leaf->tangents[i].x, 1, 1e-6);
        assert_near(leaf->tangents[i].w, 1, 0);
    }
    assert_non_null(result->materials[leaf->material].texture);
    assert_int_equal(result->file_count, 4);
    ug_result_release(result);
}

TEST(what_is_exported_reads_back_in_the_same_place)
{
    const ug_result *tree =
        script_generate("return ug.lsystem_tree { axiom = 'F&F+F', foliage = false }");
    const char *const paths[] = {UG_TEST_OUTPUT "/back.glb", UG_TEST_OUTPUT "/back.fbx",
                                 UG_TEST_OUTPUT "/back.obj", UG_TEST_OUTPUT "/back.ply"};
    ug_build *build = build_open(1, 1);
    for (size_t i = 0; i < UG_COUNT(paths); i++) {
        ug_export_node node = {"tree", tree, {.position = {5, 0, 0}}};
        ug_export_options options = {
            .size = sizeof options, .path = paths[i], .nodes = &node, .node_count = 1};
        require(ug_export(build->runtime, &options, NULL));
        ug_model model = {.path = paths[i], .scale = 1};
        if (!ug_model_load(build, (ug_location){0}, &model)) {
            fail_msg("%s", build->error.message);
        }
        assert_near(ug_distance(model.bounds.min, tree->bounds.min), 5, 1e-3);
        assert_near(ug_distance(model.bounds.max, ug_add(tree->bounds.max, ug_v3(5, 0, 0))), 0,
                    1e-3);
    }
    build_close(build);
    ug_result_release(tree);
}

TEST(faults_name_the_file)
{
    const char *const cases[][4] = {
        {SHOW("'gone.obj'"), "x.obj", QUAD, "a.lua:1: cannot open 'gone.obj'"},
        {SHOW("'x.glb'"), "x.glb", "not a model at all", "cannot read the model 'x.glb'"},
        {SHOW("'x.txt'"), "x.txt", QUAD, "'x.txt' is not a model"},
        {SHOW("'x.obj'"), "x.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nl 1 2\n",
         "'x.obj' has no triangles"},
        {SHOW("'x.obj'"), "x.obj", "v 0 0 0\nv 1 1 1\nv 2 2 1e30\nf 1 2 3\n",
         "'x.obj' has a vertex"},
        {SHOW("'x.obj'"), "x.obj", "mtllib m.mtl\n" QUAD, "cannot open 'gone.png'"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_files_fail((test_file[]){{"a.lua", cases[i][0], 0},
                                        {cases[i][1], cases[i][2], 0},
                                        {"m.mtl", "newmtl leaf\nmap_Kd gone.png\n", 0},
                                        {0}},
                          cases[i][3]);
    }
}

RUN_TESTS(cmocka_unit_test(an_obj_comes_upright_in_metres_with_its_side_files),
          cmocka_unit_test(what_is_exported_reads_back_in_the_same_place),
          cmocka_unit_test(faults_name_the_file))
