/* Files as people save them give the clean file's result, or a message that names the cause. */
#include "support/files.h"
#include "support/scripts.h"

#include <locale.h>
#include <stdio.h>

#define SCRIPT \
    "-- a tree\nreturn ug.lsystem_tree {\n  axiom = 'F(' .. 1.5 .. ')A', step = " \
    "tonumber('0.5'),\n" \
    "  rules = { [[A ->\nF(0.25)[+F]A]], ('F(x) -> F(x*%.2f)'):format(1.25) }, iterations = 2 }\n"
#define LEVEL "return ug.level { actors = { { name = 'a', script = 't.lua', position = 1.5 } } }\n"
#define MODEL "mtllib m.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 2 0.5\nusemtl m\nf 1 2 3\n"
#define MATERIAL "newmtl m\nKd 0.5 0.25 0\n"
#define SHOW(model) "return ug.scatter { count = 1, species = { { model = " model " } } }"

typedef enum form { CLEAN, MARKED, CRLF, CR, LITTLE, BIG, UNMARKED_LITTLE, FORM_COUNT } form;

static test_file saved_as(const char *path, const char *text, form how, char *room)
{
    const char *mark = how == MARKED ? "\xef\xbb\xbf"
                     : how == LITTLE ? "\xff\xfe"
                     : how == BIG    ? "\xfe\xff"
                                     : "";
    size_t size = (size_t)sprintf(room, "%s", mark);
    for (; *text; text++) {
        const char *units = *text != '\n' || how < CRLF ? (char[]){*text, 0}
                          : how == CR                   ? "\r"
                                                        : "\r\n";
        for (; *units; units++) {
            room[size] = room[size + 1] = 0;
            room[size + (how == BIG)] = *units;
            size += how >= LITTLE ? 2 : 1;
        }
    }
    return (test_file){path, room, size};
}

static uint64_t hash_of(const test_file *files)
{
    const ug_result *result = files_generate(files);
    uint64_t hash = ug_result_hash(result);
    ug_result_release(result);
    return hash;
}

static uint64_t hash_text(const char *script)
{
    return hash_of((test_file[]){{"a.lua", script, 0}, {0}});
}

static uint64_t hash_model(form how)
{
    char rooms[2][400];
    return hash_of((test_file[]){{"a.lua", SHOW("'m.obj'"), 0},
                                 saved_as("m.obj", MODEL, how, rooms[0]),
                                 saved_as("m.mtl", MATERIAL, how, rooms[1]),
                                 {0}});
}

TEST(encodings_and_line_ends_change_nothing)
{
    for (form how = CLEAN; how < FORM_COUNT; how++) {
        char room[800];
        assert_true(hash_of((test_file[]){saved_as("a.lua", SCRIPT, how, room), {0}})
                    == hash_text(SCRIPT));
        const ug_result *level =
            files_generate((test_file[]){saved_as("a.lua", LEVEL, how, room), {0}});
        assert_near(level->placements[0].transform.position.y, 1.5, 0);
        ug_result_release(level);
        assert_true(hash_model(how) == hash_model(CLEAN));
        assert_files_fail((test_file[]){saved_as("a.lua", "\n\nerror('x')", how, room), {0}},
                          "a.lua:3: x");
    }
    assert_true(hash_text("-- \xe4rger\n" SCRIPT) == hash_text(SCRIPT));
    assert_files_fail((test_file[]){{"a.lua", "\nlocal s = '\xe4'", 0}, {0}},
                      "a.lua:2: the byte 0xE4 is in some code page");
}

TEST(pasted_text_is_read_or_named)
{
    assert_true(
        hash_text("return\u00a0ug.lsystem_tree {\u200b bend\u202f= 1 \u2212 0.5, "
                  "axiom = 'A(1)', rules = { 'A(x)\u00a0\u2192 F(x\u22172)[\u2212F][\u2227F]' } }")
        == hash_text("return ug.lsystem_tree { bend = 0.5, axiom = 'A(1)', "
                     "rules = { 'A(x) -> F(x*2)[-F][^F]' } }"));
    assert_script_fails("test.lua:2: Lua takes '\u201c' in strings", "\nlocal s = \u201cF\u201d");
}

TEST(typed_models_are_read_and_damaged_ones_refused)
{
    const char *typed =
        "mtllib m.mtl\n\tv 0 0 0 # foot\n  v 1.5 0\\\n 0\nv 0 2 .5\n usemtl m\n f 1 2 3 # only";
    assert_true(
        hash_model(CLEAN)
        == hash_of((test_file[]){
            {"a.lua", SHOW("'m.obj'"), 0}, {"m.obj", typed, 0}, {"m.mtl", MATERIAL, 0}, {0}}));
    assert_files_fail((test_file[]){{"a.lua", SHOW("'m.obj'"), 0},
                                    {"m.obj", "v 0 0 0\nv 1 0 0\nv 0 1.#QNAN 0\nf 1 2 3\n", 0},
                                    {0}},
                      "not a number");
    assert_files_fail(
        (test_file[]){{"a.lua", SHOW("'m.glb'"), 0}, {"m.glb", "glTF\2\0\0\0\14\0\0\0\r", 13}, {0}},
        "cut short");
}

TEST(a_ply_is_refused_wherever_it_is_cut)
{
    const char *ply =
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
        "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
        "0 0 0\n1.5 0 0\n0 2 0\n3 0 1 2\n";
    test_file files[] = {{"a.lua", SHOW("'m.ply'"), 0}, {"m.ply", ply, 0}, {0}};
    ug_result_release(files_generate(files));
    const size_t missing[] = {2, 8, 20,
                              60}; /* in the face, before it, in a vertex, in the header */
    for (size_t i = 0; i < UG_COUNT(missing); i++) {
        files[1].size = strlen(ply) - missing[i];
        assert_files_fail(files, "cut short");
    }
}

TEST(paths_and_units_change_nothing)
{
    const char *in_centimetres =
        "mtllib m.mtl\nv 0 0 0\nv 150 0 0\nv 0 -50 200\nusemtl m\nf 1 2 3\n";
    const ug_result *result = files_generate(
        (test_file[]){{"mon for\u00eat/A.LUA", "return require 'sub dir\\\\B.LUA'", 0},
                      {"mon for\u00eat/sub dir/B.LUA",
                       SHOW("{ path = [[\u00e9\\M 1.OBJ]], scale = 0.01, up = 'z' }"), 0},
                      {"mon for\u00eat/sub dir/\u00e9/M 1.OBJ", in_centimetres, 0},
                      {"mon for\u00eat/sub dir/\u00e9/m.mtl", MATERIAL, 0},
                      {0}});
    ug_vec3 corner = result->components[0].mesh.bounds.max;
    assert_near(corner.x, 1.5, 1e-6);
    assert_near(corner.y, 2, 1e-6);
    assert_near(corner.z, 0.5, 1e-6);
    assert_int_equal(result->warning_count, 0);
    ug_result_release(result);
}

static size_t add_chunk(char *png, size_t size, const char *name, const char *body, size_t length)
{
    memset(png + size, 0, length + 12); /* the reader ignores checksums */
    png[size + 3] = (char)length;
    memcpy(png + size + 4, name, 4);
    memcpy(png + size + 8, body, length);
    return size + length + 12;
}

/* A row of three pixels: white, black, white. */
static uint64_t hash_png(char depth, char kind, const char *row, size_t length)
{
    char png[200] = "\x89PNG\r\n\x1a\n";
    char stored[40] = {0x78, 1, 1, (char)(length + 1), 0, (char)~(length + 1), (char)0xff, 0};
    memcpy(stored + 8, row, length);
    size_t size = add_chunk(png, 8, "IHDR", (char[13]){0, 0, 0, 3, 0, 0, 0, 1, depth, kind}, 13);
    size = kind == 3 ? add_chunk(png, size, "PLTE", "\xff\xff\xff\0\0\0", 6) : size;
    size = add_chunk(png, add_chunk(png, size, "IDAT", stored, length + 12), "IEND", "", 0);
    const ug_result *result = files_generate((test_file[]){
        {"a.lua",
         "return ug.automaton { rule = '2D/(<2)/(=3)/2/M', start = 'P.PNG', generations = 0, "
         "keep_largest = false }",
         0},
        {"P.PNG", png, size},
        {0}});
    const uint8_t *kinds = result->cells->kinds;
    assert_true(kinds[0] && !kinds[1] && kinds[2]);
    uint64_t hash = ug_result_hash(result);
    ug_result_release(result);
    return hash;
}

TEST(every_kind_of_png_gives_the_same_cells)
{
    uint64_t clean = hash_png(8, 2, "\xff\xff\xff\0\0\0\xff\xff\xff", 9);
    assert_true(hash_png(8, 0, "\xff\0\xff", 3) == clean);
    assert_true(hash_png(1, 0, "\xa0", 1) == clean);
    assert_true(hash_png(16, 0, "\xff\xff\0\0\xff\xff", 6) == clean);
    assert_true(hash_png(8, 3, "\0\1\0", 3) == clean);
    assert_true(hash_png(8, 4, "\xff\xff\0\xff\xff\xff", 6) == clean);
}

static size_t export_to(const char *path, char *bytes, size_t room)
{
    const ug_result *result = script_generate(SCRIPT, .settings = {{"step", "0.75"}});
    ug_build *build = build_open(1, 1);
    ug_export_node node = {"a\"\nv 9 9 9\\", result, {.position = {0.5F, 0, 0}}};
    ug_export_options options = {sizeof options, path, &node, 1, .lod = 0};
    assert_true(ug_export(build->runtime, &options, NULL));
    build_close(build);
    ug_result_release(result);
    FILE *stream = fopen(path, "rb");
    require(stream);
    size_t size = fread(bytes, 1, room - 1, stream);
    bytes[size] = '\0';
    fclose(stream);
    return size;
}

TEST(a_hosts_decimal_comma_changes_nothing)
{
    static char files[2][1 << 16];
    const char *const paths[] = {UG_TEST_OUTPUT "/comma.glb", UG_TEST_OUTPUT "/comma.obj"};
    const uint64_t tree = hash_text(SCRIPT);
    const uint64_t model = hash_model(CLEAN);
    require(system("localedef -i de_DE -f ISO-8859-1 '" UG_TEST_OUTPUT "/comma'") == 0);
    setenv("LOCPATH", UG_TEST_OUTPUT, 1);
    for (size_t i = 0; i < UG_COUNT(paths); i++) {
        size_t size = export_to(paths[i], files[0], sizeof files[0]);
        assert_null(strstr(files[0], "\nv 9 9 9"));
        require(setlocale(LC_ALL, "comma"));
        assert_true(hash_text(SCRIPT) == tree && hash_model(CLEAN) == model);
        assert_int_equal(export_to(paths[i], files[1], sizeof files[1]), size);
        assert_memory_equal(files[0], files[1], size);
        assert_string_equal(localeconv()->decimal_point, ",");
        setlocale(LC_ALL, "C");
    }
}

RUN_TESTS(cmocka_unit_test(encodings_and_line_ends_change_nothing),
          cmocka_unit_test(pasted_text_is_read_or_named),
          cmocka_unit_test(typed_models_are_read_and_damaged_ones_refused),
          cmocka_unit_test(a_ply_is_refused_wherever_it_is_cut),
          cmocka_unit_test(paths_and_units_change_nothing),
          cmocka_unit_test(every_kind_of_png_gives_the_same_cells),
          cmocka_unit_test(a_hosts_decimal_comma_changes_nothing))
