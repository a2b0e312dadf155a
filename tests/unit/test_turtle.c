#include "core/vec.h"
#include "grammar/turtle.h"
#include "support/testing.h"

static ug_drawing draw(ug_build *build, const char *axiom, ug_turtle_def def)
{
    ug_grammar_def grammar = {.axiom = axiom, .ignore = ""};
    def.yaw = def.pitch = def.roll = 90;
    def.step = 1;
    ug_word word;
    ug_drawing drawing = {0};
    require(ug_grammar_derive(build, &grammar, &word));
    ug_turtle_draw(build, &def, &word, &drawing);
    return drawing;
}

static void assert_ends_at(const char *axiom, ug_turtle_def def, ug_vec3 expected)
{
    ug_build *build = build_open(1, 1);
    ug_drawing drawing = draw(build, axiom, def);
    require(drawing.strokes.count > 0);
    assert_near(ug_distance(drawing.strokes.items[drawing.strokes.count - 1].to, expected), 0,
                1e-6);
    build_close(build);
}

TEST(a_plant_turns_as_the_book_says)
{
    const struct {
        const char *axiom;
        ug_vec3 end;
    } cases[] = {
        {"F(2)", {0, 2, 0}},      {"+F", {-1, 0, 0}},
        {"-F", {1, 0, 0}},        {"^F", {0, 0, 1}},
        {"&F", {0, 0, -1}},       {"\\+F", {0, 0, -1}},
        {"/+F", {0, 0, 1}},       {"|G", {0, -1, 0}},
        {"f[+F]F", {0, 2, 0}},    {"F[F%F[F]F]+F%F", {-1, 1, 0}},
        {"+/(33)$^F", {0, 1, 0}}, {"ouF", {0, 1, 0}},
        {"+@(1)F", {0, -1, 0}},   {"+(135)@(-1/3)F", {-1, 0, 0}},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_ends_at(cases[i].axiom, (ug_turtle_def){0}, cases[i].end);
    }
}

TEST(a_cave_has_its_own_letters_and_levels_itself)
{
    ug_turtle_def cave = {.dialect = UG_TURTLE_CAVE};
    assert_ends_at("FoF", cave, ug_v3(1, 1, 0));
    assert_ends_at("+F", cave, ug_v3(0, 0, -1));
    assert_ends_at("g+F", cave, ug_v3(0, -1, 0));
    assert_ends_at("o(70)$F", cave, ug_v3(1, 0, 0));
    assert_ends_at("u$F", cave, ug_v3(1, 0, 0));
}

TEST(tropism_turns_the_turtle_by_bend_times_the_torque)
{
    ug_turtle_def def = {.tropism = {0, -2, 0}, .bend = 0.1F};
    assert_ends_at("-FF", def, ug_v3(1 + cosf(0.2F), -sinf(0.2F), 0));
}

TEST(widths_polygons_and_sprouts_are_recorded)
{
    ug_build *build = build_open(1, 1);
    ug_drawing drawing = draw(build, "!(4)F!F{f+f+f+f}{.G.+G.}~L(2)~",
                              (ug_turtle_def){.width_factor = 0.5F, .width_decrement = 1});
    require(drawing.strokes.count == 2 && drawing.polygons.count == 2
            && drawing.sprouts.count == 2);
    assert_true(drawing.strokes.items[0].width == 4 && drawing.strokes.items[1].width == 1);
    assert_true(drawing.polygons.items[0].corner_count == 4
                && drawing.polygons.items[1].corner_count == 3);
    assert_true(drawing.sprouts.items[0].symbol == 'L' && drawing.sprouts.items[0].scale == 2);
    build_close(build);
}

TEST(stray_brackets_fail_a_plant_and_only_warn_in_a_cave)
{
    ug_build *build = build_open(1, 1);
    draw(build, "F]F[", (ug_turtle_def){.dialect = UG_TURTLE_CAVE});
    assert_true(!ug_failed(build) && build->warning_count == 1);
    draw(build, "F[F", (ug_turtle_def){0});
    assert_contains(build->error.message, "1 left open");
    build_close(build);
}

RUN_TESTS(cmocka_unit_test(a_plant_turns_as_the_book_says),
          cmocka_unit_test(a_cave_has_its_own_letters_and_levels_itself),
          cmocka_unit_test(tropism_turns_the_turtle_by_bend_times_the_torque),
          cmocka_unit_test(widths_polygons_and_sprouts_are_recorded),
          cmocka_unit_test(stray_brackets_fail_a_plant_and_only_warn_in_a_cave))
