#include "grammar/derive.h"
#include "support/scripts.h"

#include <stdio.h>

/* The word, or else the error. It lasts until the next call. */
static const char *derive_with(const char *properties, uint64_t seed)
{
    static char outcome[20000];
    char source[2000];
    snprintf(source, sizeof source, "return ug.lsystem_tree { iterations = 1, %s }", properties);
    ug_runtime *runtime = ug_runtime_create(
        &(ug_runtime_options){.size = sizeof(ug_runtime_options), .limits.symbols = 1000000}, NULL);
    ug_request request = {.size = sizeof request, .source = source, .seed = seed};
    ug_error error;
    const ug_result *result = ug_derive(runtime, &request, -1, &error);
    snprintf(outcome, sizeof outcome, "%s", result ? result->word : error.message);
    ug_result_release(result);
    ug_runtime_destroy(runtime);
    return outcome;
}

static const char *derive(const char *axiom, const char *rule)
{
    char properties[1000];
    snprintf(properties, sizeof properties,
             "axiom = [==[%s]==], rules = { [==[%s]==] }, ignore = '+-'", axiom, rule);
    return derive_with(properties, 1);
}

TEST(rules_read_as_books_print_them)
{
    const char *const cases[][3] = {
        {"A", "A->AB", "AB"},
        {"A", " A --> A B ", "AB"},
        {"A", "A → A−B∧", "A-B^"},
        {"A", "A=AB", "AB"},
        {"A", "A - > B", "B"},
        {"A", "A->-A", "-A"},
        {"-", "-->+", "+"},
        {"-", "*<->*->+", "+"},
        {"AB", "A -> ", "B"},
        {"AB", "A -> *", "B"},
        {"01", "0 < 1 > * : * -> 1[0]", "01[0]"},
        {"ω : A(2)", "p1 : A(x) : x = 2 → A(x∗3)", "A(6)"},
        {"A(2)", "A(x) : x = 2 = B", "B"},
        {"A(2)", "A(α) : α ≤ 2 -> β(α)", "β(2)"},
        {"A(1)A(1,2)A", "A(x) -> B", "BA(1,2)A"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_string_equal(derive(cases[i][0], cases[i][1]), cases[i][2]);
    }
    assert_string_equal(derive_with("modules = { 'Bud', 'Buds' }, axiom = 'BudsBud(1)B', rules = { "
                                    "'Bud(x) -> Buds', B = 'C' }",
                                    1),
                        "BudsBudsC");
}

TEST(expressions_follow_lua)
{
    const char *const cases[][2] = {
        {"1+2*x", "7"},
        {"-x^2", "-9"},
        {"2^x^2", "512"},
        {"2^-1", "0.5"},
        {"-7%x", "2"},
        {"7//x", "2"},
        {"8-x-1", "4"},
        {"x>2 && !(x==4) || 0", "1"},
        {"not x or x~=3", "0"},
        {"sin(10*x)", "0.5"},
        {"atan2(x,x)", "45"},
        {"min(x,2)+max(x,1e1)", "12"},
        {"clamp(x,0,1),mix(0,x,.5)", "1,1.5"},
        {"select(x<1,5,6)", "6"},
        {"0.1+0.2", "0.3"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        char rule[100];
        char expected[100];
        snprintf(rule, sizeof rule, "A(x) -> A(%s)", cases[i][0]);
        snprintf(expected, sizeof expected, "A(%s)", cases[i][1]);
        assert_string_equal(derive("A(3)", rule), expected);
    }
}

TEST(contexts_follow_branches)
{
    const char *const cases[][3] = {
        {"A[C][+B]B", "A < B -> X", "A[C][+X]X"},
        {"[A]B", "A < B -> X", "[A]B"},
        {"A[C]-B", "A > B -> X", "X[C]-B"},
        {"[A]B", "A > B -> X", "[A]B"},
        {"A[B]", "A > B -> X", "A[B]"},
        {"A[C][BD[E]]F", "A > [B]F -> X", "X[C][BD[E]]F"},
        {"A[B]G", "A > [B]F -> X", "A[B]G"},
        {"A(1)B(2)[C(3)D(4)]", "A(a)B(b) < C(c) > D(d) -> C(a,b,c,d)", "A(1)B(2)[C(1,2,3,4)D(4)]"},
        {"A]B[", "A < B > C -> X", "A]B["},
        {"A+B", "+ < B -> X", "A+X"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_string_equal(derive(cases[i][0], cases[i][1]), cases[i][2]);
    }
}

TEST(weights_share_out_the_draws)
{
    const char *grammar = "axiom = ('A'):rep(10000), rules = { 'A -> B : 1', 'A : 0 -> X : 9', 'A "
                          "-> C : 3', 'A -> Y' }";
    int counts[128] = {0};
    for (const char *c = derive_with(grammar, 1); *c; c++) {
        counts[(int)*c]++;
    }
    assert_near(counts['B'], 2500, 150);
    assert_int_equal(counts['B'] + counts['C'], 10000);
    char first[65];
    snprintf(first, sizeof first, "%.64s", derive_with(grammar, 1));
    assert_memory_equal(derive_with(grammar, 1), first, 64);
    assert_memory_not_equal(derive_with(grammar, 2), first, 64);
}

TEST(one_branch_does_not_reshuffle_another)
{
    char last[100];
    snprintf(
        last, sizeof last, "%s",
        strrchr(
            derive_with(
                "iterations = 2, axiom = 'AB', rules = { 'A -> C', 'B -> C', 'C -> D(rand())' }",
                1),
            'D'));
    assert_string_equal(
        strrchr(
            derive_with(
                "iterations = 2, axiom = 'AB', rules = { 'A -> CCC', 'B -> C', 'C -> D(rand())' }",
                1),
            'D'),
        last);
}

TEST(rules_may_be_functions)
{
    assert_string_equal(derive_with("iterations = 5, axiom = 'A(1)', rules = { A = function(x) if "
                                    "x < 8 then return ('F A(%s)'):format(x * 2) end end }",
                                    1),
                        "FFFA(8)");
    assert_string_equal(derive_with("axiom = 'A(1)B(2)', rules = { ['A(a) < B(b)'] = function(a, "
                                    "b) return 'C(' .. a + b .. ')' end }",
                                    1),
                        "A(1)C(3)");
    assert_contains(derive_with("rules = { F = function()\nerror('stop') end }", 1),
                    "script:2: stop");
    assert_contains(derive_with("rules = { F = function() return 3 end }", 1), "returned a number");
}

TEST(copying_equals_rewriting)
{
    ug_build *build = build_open(1, 1);
    ug_object tree =
        script_definition(build, "return ug.lsystem_tree { axiom = 'AXB', iterations = 9, rules = "
                                 "{ 'A -> B[+A]C', 'B -> AXB', 'C ->', 'A -> Z' } }");
    ug_rules rules;
    ug_word copied;
    ug_word rewritten;
    require(ug_rules_compile(build, tree.def, &rules) && rules.is_plain);
    require(ug_derive_by_copying(&rules, &copied) && ug_derive_by_rewriting(&rules, &rewritten));
    assert_true(copied.length > 2000 && copied.length == rewritten.length);
    assert_memory_equal(copied.symbols, rewritten.symbols, copied.length);
    build_close(build);
}

TEST(descending_equals_rewriting)
{
    ug_build *build = build_open(1, 1);
    ug_object tree = script_definition(
        build, "return ug.lsystem_tree { axiom = 'A(rand())B', iterations = 14, rules = {"
               "'A(x) : x > 0.1 -> A(rand(x, 1))[B]C(x, 2) : 2', 'A(x) -> A(x/2)A(1) : x', 'B : "
               "rand() < 0.3 -> A(1)', 'C(a, b) : b > 0 -> C(a, b - 1)' } }");
    ug_rules rules;
    ug_word descended;
    ug_word rewritten;
    require(ug_rules_compile(build, tree.def, &rules));
    require(ug_derive_by_descending(&rules, &descended)
            && ug_derive_by_rewriting(&rules, &rewritten));
    assert_true(descended.length > 500);
    assert_string_equal(ug_word_text(build, &descended), ug_word_text(build, &rewritten));
    build_close(build);
}

TEST(faults_name_their_cause)
{
    const char *const cases[][2] = {
        {"A B", "no predecessor with an arrow"},
        {"AB -> C", "one module, not 2"},
        {"A(x) -> A(x", "column 12"},
        {"A(x) -> A(y)", "'y' is neither"},
        {"A(x) -> A(sine(x))", "did you mean 'sin'"},
        {"A(x) -> A(x+)", "a value is missing"},
        {"A(1) -> B", "parameter's name"},
        {"A(x) -> B)", "expected a module"},
        {"A(x) -> A(1/(x-1))", "infinite or NaN"},
        {"A(x) -> A(sqrt(-x))", "infinite or NaN"},
        {"A(x) -> B : -1", "negative weight"},
        {"A(x) : x x -> B", "does not belong"},
    };
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        assert_contains(derive("A(1)", cases[i][0]), cases[i][1]);
    }
    assert_contains(derive_with("iterations = 999, rules = { 'F -> FF' }", 1),
                    "1000000 symbols by iteration 20");
    assert_contains(derive_with("iterations = 999, rules = { 'F : 1 -> FFFF' }", 1),
                    "1000000 symbols");
    assert_contains(derive_with("iterations = 999, rules = { 'X < F -> F', 'F -> FFFF' }", 1),
                    "1000000 symbols by iteration 10");
    assert_contains(derive_with("axiom = 'F(' .. ('('):rep(500)", 1), "nests deeper");
}

RUN_TESTS(cmocka_unit_test(rules_read_as_books_print_them),
          cmocka_unit_test(expressions_follow_lua), cmocka_unit_test(contexts_follow_branches),
          cmocka_unit_test(weights_share_out_the_draws),
          cmocka_unit_test(one_branch_does_not_reshuffle_another),
          cmocka_unit_test(rules_may_be_functions), cmocka_unit_test(copying_equals_rewriting),
          cmocka_unit_test(descending_equals_rewriting), cmocka_unit_test(faults_name_their_cause))
