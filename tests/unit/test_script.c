#include "support/scripts.h"

#include <stdio.h>

#define TREE "ug.lsystem_tree"

/* Runs Lua that states its own expectations with assert. */
static void assert_lua(const char *code)
{
    char source[2000];
    snprintf(source, sizeof source, "%s return ug.level {}", code);
    ug_result_release(script_generate(source, .seed = 7));
}

TEST(the_sandbox_reaches_nothing_outside)
{
    assert_lua(
        "assert(not (io or os or debug or package or load or dofile or loadfile or string.dump))");
    assert_lua(
        "assert(not pcall(setmetatable, {}, { __gc = print })) assert(tostring({}) == 'table')");
    assert_lua("assert(select(2, xpcall(error, function(e) return e .. '!' end, 'x', 0)) == 'x!')"
               "assert(select(3, xpcall(function(a) return a, 2 end, error, 1)) == 2)");
    assert_script_fails("test.lua:1: cannot open 'missing.lua'", "require 'missing' ");
}

TEST(no_address_and_no_collector_shows)
{
    assert_lua(
        "local named = setmetatable({}, { __tostring = function() return 'n' end }) "
        "assert(('%%p %d %-6s|%s %s'):format(1, {}, print, named) == '%p 1 table |function n')");
    assert_script_fails("test.lua:1: '%p' shows an address", "return ('%5p'):format('') ");
    assert_script_fails("#1 to 'format'", "return ('%d'):format({}) ");
    assert_script_fails("test.lua:2: scripts cannot use __mode",
                        "local m = {} setmetatable({}, m)\nm.__mode = 'k'");
    assert_script_fails("cannot use __mode", "local m = {} setmetatable({}, m) m['__mode'] = 'k'");
    assert_script_fails("cannot use __mode", "setmetatable({}, { ['__mo' .. 'de'] = 'k' })");
    assert_lua("local __model = '__mode is absent' --[[ __mode ]]");
}

TEST(a_rule_may_empty_its_own_definition)
{
    const char *tree = "local def = { axiom = 'A', constants = { [('k'):rep(9)] = 2.5 } } "
                       "def.rules = { A = function() def.constants = nil "
                       "for i = 1, 1e5 do local _ = ('%09d'):format(i) end return 'F(' .. "
                       "('k'):rep(9) .. ')' end } return " TREE "(def)";
    assert_true(script_hash(tree)
                == script_hash("return " TREE " { axiom = 'F(2.5)', rules = {} }"));
}

TEST(what_is_made_on_demand_cannot_be_missed)
{
    assert_lua("assert(_G['ma' .. 'th'].pow and _G['ut' .. 'f8'].char)");
    assert_lua("assert(_ENV['corou' .. 'tine'].wrap and _ENV['tab' .. 'le'].sort)");
    assert_lua("local seen = {} for k, v in pairs(ug) do seen[k] = v end "
               "assert(seen.cave == ug.cave and seen.sphere and seen.param and seen.seed == 7)");
}

TEST(names_are_walked_in_the_order_of_their_bytes)
{
    assert_lua("for n = 0, 40 do local t, last, count = {}, '', 0 "
               "for i = 1, n do t[string.char(i * 37 % 251, 65)] = i end "
               "if n % 5 == 4 then t['a\\0b'], t['a\\0a'] = 0, 0 end "
               "for k, v in pairs(t) do assert(next(t, last) == k) last = k "
               "count = count + math.min(v, 1) end assert(count == n) end");
}

TEST(order_and_chance_repeat)
{
    assert_lua(
        "local t, s = { 'x', 'y', b = 1, a = 1, [0.5] = 1, [true] = 1 }, ''"
        "for k in pairs(t) do s = s .. tostring(k) .. ' ' end assert(s == 'true 0.5 1 2 a b ', s)"
        "local n = '' for k in next, t do n = n .. tostring(k) .. ' ' end assert(n == s, n)");
    assert_lua("local t = {} for i = 1, 500 do t[i] = i end table.sort(t, function(a, b) return a "
               "% 3 < b % 3 end)"
               "for i = 2, 500 do assert(t[i - 1] % 3 < t[i] % 3 or t[i - 1] < t[i]) end "
               "assert(t[1] == 3)");
    assert_lua("local first = math.random() math.randomseed(ug.seed) assert(math.random() == first "
               "and ug.seed == 7)"
               "for _ = 1, 99 do local n = math.random(-1, 1) assert(n >= -1 and n <= 1) end "
               "assert(math.log(8, 2) == 3)");
    const char *tree = "return " TREE " { step = 1 + math.random() }";
    assert_true(script_hash(tree, .seed = 1) == script_hash(tree, .seed = 1));
    assert_true(script_hash(tree, .seed = 1) != script_hash(tree, .seed = 2));
}

TEST(endless_scripts_are_stopped)
{
    const char *const loops[] = {
        "\nwhile true do end",
        "\nwhile true do pcall(function() while true do end end) end",
        "\nwhile true do xpcall(function() while true do end end, function() while true do end "
        "end) end",
        "\nwhile true do coroutine.resume(coroutine.create(function() while true do end end)) end",
        "return " TREE " { rules = { F = function()\nwhile true do end end } }",
    };
    for (size_t i = 0; i < UG_COUNT(loops); i++) {
        assert_script_fails("test.lua:2: the script runs longer", loops[i],
                            .limits.script_seconds = 0.05);
    }
    assert_script_fails("limit of 1 MiB", "pcall(string.rep, 'x', 1e8) return ug.level {}",
                        .limits.memory_bytes = 1 << 20);
    assert_script_fails("stack overflow", "local function f() return 1 + f() end f()");
}

TEST(messages_give_the_line_and_the_cause)
{
    const char *const cases[][2] = {
        {"local x = = 1", "test.lua:1: unexpected symbol"},
        {"\nlocal x = nil + 1", "test.lua:2: attempt to perform arithmetic"},
        {"\n\nerror({})", "test.lua:3: the script raised"},
        {"local a = 1\nlocal b = 2\n", "test.lua:2: the script returns nil"},
        {"return ug.lsystem_tre {}", "did you mean ug.lsystem_tree?"},
        {"return " TREE " {\n-- angel = 1,\naxiom = 'angel = }',\nangel = 3 }",
         "test.lua:4: lsystem_tree has no property 'angel'; did you mean 'angle'?"},
        {"return " TREE " {\nbark = {\nreduction = 7 } }",
         "test.lua:3: 'reduction' is 7, which is out of range; use 0 to 0.1"},
        {"return " TREE " {\niterations = 1.5 }",
         "test.lua:2: 'iterations' cannot be 1.5; it takes a whole number"},
        {"return " TREE " { step = 0/0 }", "a finite number"},
        {"return " TREE " { tropism = { 1, 2 } }", "three numbers"},
        {"return " TREE " { rules = {\n'A -> B',\n'A(' } }", "test.lua:3: in \"A(\""},
        {"local rules = {\n'F -> F(1/0)' }\nreturn " TREE " { rules = rules }",
         "test.lua:2: \"F -> F(1/0)\" gives an infinite"},
        {"return ug.colonized_tree { volumes = {\nug.sphere { radius = -1 } } }",
         "test.lua:2: 'radius' is -1"},
        {"return ug.colonized_tree { volumes = { ug.actor {} } }",
         "cannot be ug.actor; it takes a volume"},
        {"return ug.colonized_tree {\n\nkill_radius = 9 }", "test.lua:3: kill_radius is not less"},
        {"\nug.param('x', 5, { min = 0, max = 1 })", "test.lua:2: 'x' is 5"},
        {"ug.param('x', 5, { mx = 1 })", "did you mean 'max'"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_script_fails(cases[i][1], cases[i][0]);
    }
}

TEST(settings_reach_parameters_and_properties)
{
    const char *tree = "return " TREE " { axiom = 'F(h)F', constants = { h = ug.param('height', 1, "
                       "{ min = 0.1, max = 9 }) }, rules = {} }";
    uint64_t tall = script_hash("return " TREE " { axiom = 'F(2.5)F' }");
    assert_true(script_hash(tree, .settings = {{"height", "2.5"}}) == tall);
    assert_true(script_hash(tree, .settings = {{"constants.h", "2.5"}}) == tall);
    assert_true(script_hash(tree, .settings = {{"axiom", "A"}, {"rules", "A -> F(2.5)F"}}) == tall);
    assert_true(script_hash(tree, .settings = {{"bark.sides", "5,4"}})
                == script_hash(tree, .settings = {{"bark", "{ sides = { 5, 4 } }"}}));
    assert_script_fails("'height' is 10", tree, .settings = {{"height", "10"}});
    assert_script_fails("'height' cannot be \"tall\"", tree, .settings = {{"height", "tall"}});
    assert_script_fails("did you mean 'height'", tree, .settings = {{"hieght", "1"}});
    assert_script_fails("no entry '2'", "scripts/trees/classic/colonized.lua",
                        .settings = {{"volumes.2.points", "1"}});
    assert_true(
        script_hash("scripts/trees/classic/colonized.lua",
                    .settings = {{"volumes.1.points", "200"}})
        == script_hash("scripts/trees/classic/colonized.lua", .settings = {{"points", "200"}}));
}

TEST(settings_reach_what_a_script_leaves_unwritten)
{
#define FOREST(species) "return ug.scatter { count = 1, species = { " species " } }"
#define FERN "'scripts/trees/fern.lua'"
    assert_true(script_hash(FOREST(FERN), .settings = {{"species.1.lean", "40"}})
                == script_hash(FOREST("{ script = " FERN ", lean = 40 }")));
    assert_true(script_hash(FOREST(TREE " {}"), .settings = {{"species.1.lean", "40"}})
                == script_hash(FOREST("{ script = " TREE " {}, lean = 40 }")));
#define GROUND "return ug.terrain { field = -ug.field.y, region = { from = -1, size = 2 }, "
    assert_true(script_hash(GROUND "}", .settings = {{"layers.1.pattern", "snow"}})
                == script_hash(GROUND "layers = { { pattern = 'snow', max_slope = 36 }, { pattern "
                                      "= 'gravel', min_slope = 120 } } }"));
    ug_result_release(
        script_generate("assert(ug.param('x', 1) == math.pow(1.7, 12.3)) return ug.level {}",
                        .settings = {{"x", "1.7^12.3"}}));
}

TEST(described_paths_are_as_the_script_wrote_them)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_request request = {.size = sizeof request,
                          .script = "cells/a.lua",
                          .source = "return ug.wfc { sample = 'art/b.vox' }"};
    const ug_result *described = ug_describe(runtime, &request, NULL);
    require(described);
    assert_string_equal(described->properties[0].value, "art/b.vox");
    ug_result_release(described);
    ug_runtime_destroy(runtime);
}

TEST(described_values_are_valid_settings)
{
    const char *const scripts[] = {"scripts/trees/classic/ternary.lua",
                                   "scripts/trees/classic/tiered.lua"};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    for (size_t s = 0; s < UG_COUNT(scripts); s++) {
        ug_request request = {.size = sizeof request, .script = scripts[s]};
        const ug_result *described = ug_describe(runtime, &request, NULL);
        require(described && described->property_count > 15 && described->property_count < 300);
        ug_setting settings[300];
        for (uint32_t i = 0; i < described->property_count; i++) {
            settings[i] =
                (ug_setting){described->properties[i].name, described->properties[i].value};
            assert_true(described->properties[i].help[0]);
        }
        request.settings = settings;
        request.setting_count = described->property_count;
        ug_error error;
        const ug_result *result = ug_generate(runtime, &request, &error);
        assert_string_equal(error.message, "");
        assert_true(ug_result_hash(result) == script_hash(scripts[s]));
        ug_result_release(result);
        ug_result_release(described);
    }
    ug_runtime_destroy(runtime);
}

RUN_TESTS(cmocka_unit_test(the_sandbox_reaches_nothing_outside),
          cmocka_unit_test(no_address_and_no_collector_shows),
          cmocka_unit_test(a_rule_may_empty_its_own_definition),
          cmocka_unit_test(what_is_made_on_demand_cannot_be_missed),
          cmocka_unit_test(names_are_walked_in_the_order_of_their_bytes),
          cmocka_unit_test(order_and_chance_repeat), cmocka_unit_test(endless_scripts_are_stopped),
          cmocka_unit_test(messages_give_the_line_and_the_cause),
          cmocka_unit_test(settings_reach_parameters_and_properties),
          cmocka_unit_test(settings_reach_what_a_script_leaves_unwritten),
          cmocka_unit_test(described_paths_are_as_the_script_wrote_them),
          cmocka_unit_test(described_values_are_valid_settings))
