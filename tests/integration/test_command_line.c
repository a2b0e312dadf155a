/* The program, run as a user runs it. */
#include "support/testing.h"

#include <stb_image.h>
#include <stdio.h>
#include <sys/wait.h>

#define FOLDER UG_TEST_OUTPUT "/command_line/"
#define RUN "'" UG_PROGRAM "' "

static char output[1 << 16];
static char errors[1 << 16];

static void read_file(const char *path, char *text, size_t size)
{
    FILE *stream = fopen(path, "rb");
    require(stream);
    text[fread(text, 1, size - 1, stream)] = '\0';
    fclose(stream);
}

static void write_file(const char *path, const char *text)
{
    FILE *stream = fopen(path, "wb");
    require(stream);
    fputs(text, stream);
    fclose(stream);
}

/* Returns the exit status, and fills `output` and `errors`. */
static int shell(const char *command)
{
    char line[2048];
    snprintf(line, sizeof line, "cd '" FOLDER "' && { %s; } >stdout 2>stderr", command);
    int status = system(line);
    read_file(FOLDER "stdout", output, sizeof output);
    read_file(FOLDER "stderr", errors, sizeof errors);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static int write_scripts(void **state)
{
    (void)state;
    require(system("rm -rf '" FOLDER "' && mkdir '" FOLDER "'") == 0);
    write_file(
        FOLDER "tree.lua",
        "local tall = ug.param('tall', 2, { min = 1, max = 9, help = 'Trunk length' })\n"
        "return ug.lsystem_tree { axiom = 'A(t)', constants = { t = tall }, iterations = 3,\n"
        "  rules = { 'A(l) -> F(l)[+A(l/2)][-A(l/2)]' }, foliage = false, lods = 1 }\n");
    return 0;
}

TEST(help_and_version_succeed)
{
    assert_int_equal(shell(RUN "--help"), 0);
    assert_contains(output, "describe");
    assert_int_equal(shell(RUN "render --help"), 0);
    assert_contains(output, "--camera");
    assert_int_equal(shell(RUN "--version"), 0);
    assert_contains(output, ug_version());
}

TEST(a_wrong_call_gives_2)
{
    const char *calls[] = {
        RUN,
        RUN "grow tree.lua",
        RUN "generate",
        RUN "generate tree.lua tree.lua",
        RUN "generate tree.lua --sede 1",
        RUN "generate tree.lua --seed",
        RUN "generate tree.lua --seed -1",
        RUN "generate tree.lua --seed 99999999999999999999",
        RUN "generate tree.lua --set tall",
        RUN "generate tree.lua -o tree.xyz",
        RUN "derive tree.lua --iterations many",
        RUN "render tree.lua",
        RUN "render tree.lua -o tree.png --size 0x10",
        RUN "render tree.lua -o tree.png --camera 1,2,3:1,2,3",
    };
    for (size_t i = 0; i < UG_COUNT(calls); i++) {
        if (shell(calls[i]) != 2 || output[0] || !errors[0]) {
            fail_msg("%s printed '%s' and '%s'", calls[i], output, errors);
        }
    }
}

TEST(commands_keep_their_contract)
{
    assert_int_equal(shell(RUN "derive tree.lua --iterations 1 --set tall=7"), 0);
    assert_string_equal(output, "F(7)[+A(3.5)][-A(3.5)]\n");
    assert_int_equal(shell(RUN "generate tree.lua --json --seed=7 --threads 2"), 0);
    assert_contains(output, "{\"class\": \"lsystem_tree\", \"seed\": 7, \"hash\": \"");
    assert_contains(output, "\"segments\": 7");
    assert_string_equal(errors, ""); /* no progress bar off a terminal */
    assert_int_equal(shell(RUN "check tree.lua"), 0);
    assert_contains(output, " 0 open edges");
    assert_int_equal(shell(RUN "describe tree.lua --set tall=3"), 0);
    assert_contains(output, "1 to 9, default 2)\n      Trunk length");
    assert_int_equal(shell(RUN "describe"), 0);
    assert_contains(output, "lsystem_tree");
    assert_int_equal(shell(RUN "describe lsystem_tree"), 0);
    assert_contains(output, "iterations");
    assert_int_equal(shell(RUN "describe field.perlin --json"), 0);
    assert_contains(output, "{\"class\": \"field.perlin\", ");
    assert_int_equal(shell(RUN "describe ug.field.perlin"), 0);
}

TEST(bad_input_gives_1_with_file_line_and_cause)
{
    const char *cases[][2] = {
        {"\nreturn nothing.here", "nothing"},
        {"\nreturn = 1", "near '='"},
        {"return ug.lsystem_tree { axiom = 'A',\nrules = { 'A(x -> B' } }", "A(x"},
        {"return ug.lsystem_tree { axiom = 'A(0)',\nrules = { 'A(x) -> A(1/x)' } }", "infinite"},
        {"return ug.lsystem_tree { axiom = 'F',\niteratons = 2 }", "'iterations'"},
        {"return ug.lsystem_tree { axiom = 'F',\niterations = -2 }", "iterations"},
        {"\nwhile true do end", "seconds"},
        {"\nreturn ug.lsystem_tree { axiom = 'F', rules = { 'F -> FFFFFFFF' }, iterations = 30 }",
         "limit"},
    };
    write_file(FOLDER "old.glb", "old");
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        write_file(FOLDER "bad.lua", cases[i][0]);
        assert_int_equal(shell(RUN "generate bad.lua -o old.glb"), 1);
        assert_contains(errors, "bad.lua:2: ");
        assert_contains(errors, cases[i][1]);
    }
    assert_int_equal(shell(RUN "generate missing.lua -o old.glb"), 1);
    assert_contains(errors, "missing.lua");
    assert_int_equal(shell(RUN "generate tree.lua --set tall=10 -o old.glb"), 1);
    assert_contains(errors, "tall");
    assert_int_equal(shell("cat old.glb"), 0);
    assert_string_equal(output, "old");
}

TEST(folders_and_limits_are_set_and_a_level_may_warn)
{
    assert_int_equal(shell("mkdir -p levels && echo 'return ug.lsystem_tree {}' >beside.lua"), 0);
    write_file(FOLDER "levels/a.lua",
               "print('mind') return ug.level { actors = { { script = '../beside.lua' } } }");
    assert_int_equal(shell(RUN "generate levels/a.lua"), 1);
    assert_contains(errors, "--allow");
    assert_int_equal(shell(RUN "generate levels/a.lua --allow . --json"), 0);
    assert_contains(errors, "levels/a.lua:1: mind");
    assert_contains(output, "levels/a.lua:1: mind");
    assert_int_equal(shell(RUN "generate beside.lua --limit file_bytes=1e1"), 1);
    assert_contains(errors, "limit of 10 bytes");
    assert_int_equal(shell(RUN "generate beside.lua --limit file_bytes=0"), 2);
    assert_int_equal(shell(RUN "generate beside.lua --limit bytes=9"), 2);
}

TEST(a_write_that_fails_midway_keeps_the_old_file)
{
    write_file(FOLDER "full.glb", "old");
    assert_int_equal(shell("ulimit -f 1; " RUN "generate tree.lua -o full.glb"), 1);
    assert_contains(errors, "full.glb: cannot write");
    assert_int_equal(shell("cat full.*"), 0);
    assert_string_equal(output, "old");
}

/* Bark is the only thing in the picture that is redder than it is green. */
TEST(render_frames_its_subject_without_a_display)
{
    assert_int_equal(shell("unset DISPLAY; " RUN "render tree.lua -o tree.png --size 301x200"), 0);
    int width;
    int height;
    uint8_t *pixels = stbi_load(FOLDER "tree.png", &width, &height, NULL, 3);
    require(pixels && width == 301 && height == 200);
    int top = height;
    int bottom = 0;
    for (int i = 0; i < width * height; i++) {
        if (pixels[i * 3] > pixels[i * 3 + 1] + 2) {
            top = UG_MIN(top, i / width);
            bottom = i / width;
        }
    }
    stbi_image_free(pixels);
    assert_in_range(top, 2, 50);
    assert_in_range(bottom, 170, 197);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_succeed),
        cmocka_unit_test(a_wrong_call_gives_2),
        cmocka_unit_test(commands_keep_their_contract),
        cmocka_unit_test(bad_input_gives_1_with_file_line_and_cause),
        cmocka_unit_test(folders_and_limits_are_set_and_a_level_may_warn),
        cmocka_unit_test(a_write_that_fails_midway_keeps_the_old_file),
        cmocka_unit_test(render_frames_its_subject_without_a_display),
    };
    return cmocka_run_group_tests(tests, write_scripts, NULL);
}
