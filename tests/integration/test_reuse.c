/* A live actor skips its early stages when only a later one's property changes. */
#include "support/scripts.h"

#include <stdio.h>
#include <undergrowth/plugin.h>

#define CAVE \
    "ug.cave { axiom = 'F', rules = { 'F -> F+FoF' }, iterations = 2, size = 40, radius = 5, " \
    "pitch = 20 }"
#define LSYSTEM \
    "return ug.lsystem_tree { axiom = 'A', rules = { 'A -> F![+A~][-A{.f.+f.}]' }, iterations = " \
    "4, lods = 1 }"
#define COLONIZED \
    "return ug.colonized_tree { volumes = { ug.sphere { center = { 0, 3, 0 }, radius = 2, points " \
    "= 150 } }, lods = 1 }"

static bool has_stage(const ug_result *result, const char *name)
{
    bool found = false;
    for (uint32_t i = 0; i < result->stage_count; i++) {
        found |= strcmp(result->stages[i].name, name) == 0;
    }
    return found;
}

/* Another value that the property takes; false for types that this does not vary. */
static bool vary(const ug_property_info *property, char value[64])
{
    const double now = atof(property->value),
                 step = strcmp(property->type, "integer") == 0 ? 1 : 0.125;
    if (strcmp(property->type, "boolean") == 0) {
        snprintf(value, 64, "%s", strcmp(property->value, "true") == 0 ? "false" : "true");
    } else if (strcmp(property->type, "choice") == 0) {
        snprintf(value, 64, "%s",
                 property->choices[strcmp(property->choices[0], property->value) == 0]);
    } else if (strcmp(property->type, "vector") == 0 || strcmp(property->type, "color") == 0) {
        snprintf(value, 64, "0.5,0.75,0.25");
    } else if (strcmp(property->type, "integer") == 0 || strcmp(property->type, "number") == 0) {
        snprintf(value, 64, "%.9g", now + step <= property->max ? now + step : now - step);
    } else {
        return false;
    }
    return true;
}

/* So no property that an early stage reads can be marked as late. */
TEST(every_property_gives_the_same_bytes_with_and_without_reuse)
{
    const char *const sources[] = {"return " CAVE, LSYSTEM, COLONIZED};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    for (size_t i = 0; i < UG_COUNT(sources); i++) {
        ug_request request = {
            .size = sizeof request, .source = sources[i], .describes = true, .keeps_stages = true};
        const ug_result *first = ug_generate(runtime, &request, NULL);
        require(first);
        int reused = 0, redone = 0;
        for (uint32_t j = 0; j < first->property_count; j++) {
            char value[64];
            const ug_setting setting = {first->properties[j].name, value};
            request = (ug_request){.size = sizeof request,
                                   .source = sources[i],
                                   .settings = &setting,
                                   .setting_count = 1};
            const ug_result *fresh =
                vary(&first->properties[j], value) ? ug_generate(runtime, &request, NULL) : NULL;
            request.previous = first;
            const ug_result *again = fresh ? ug_generate(runtime, &request, NULL) : NULL;
            if (ug_result_hash(fresh) != ug_result_hash(again)) {
                fail_msg("%s = %s gives other bytes after reuse", setting.name, value);
            }
            if (again) {
                assert_int_equal(again->stat_count, fresh->stat_count);
                assert_near(again->stats->value, fresh->stats->value, 0);
                ++*(has_stage(again, "reuse") ? &reused : &redone);
            }
            ug_result_release(fresh);
            ug_result_release(again);
        }
        assert_true(reused >= 8 && redone >= 6);
        ug_result_release(first);
    }
    ug_runtime_destroy(runtime);
}

static const ug_result *change(ug_world *world, ug_actor actor, const char *name, const char *value)
{
    require(ug_actor_set(world, actor, name, value) && ug_world_build(world, NULL));
    return ug_actor_get(world, actor)->result;
}

TEST(an_actor_reuses_through_a_chain_of_changes)
{
    static const struct {
        const char *script, *late, *early, *stage;
    } cases[] = {{"scripts/caves/corridor.lua", "jitter", "roughness", "carve"},
                 {"scripts/dungeons/crypt.lua", "cave.jitter", "cave.wall_erosion", "carve"},
                 {"scripts/trees/fern.lua", "foliage.size", "bend", "derive"},
                 {"scripts/trees/shrub.lua", "foliage.size", "step", "attractors"}};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_world *world = ug_world_create(runtime, NULL, NULL);
    for (size_t i = 0; i < UG_COUNT(cases); i++) {
        const ug_actor_options options = {
            .size = sizeof options, .script = cases[i].script, .seed = 1};
        const ug_actor actor = ug_actor_spawn(world, &options, NULL);
        assert_true(has_stage(change(world, actor, cases[i].late, "0.1"), cases[i].stage));
        assert_false(has_stage(change(world, actor, cases[i].late, "0.2"), cases[i].stage));
        assert_false(has_stage(change(world, actor, cases[i].late, "0.3"), cases[i].stage));
        assert_true(has_stage(change(world, actor, cases[i].early, "0.3"), cases[i].stage));
        ug_actor_destroy(world, actor);
    }
    ug_world_destroy(world);
    ug_runtime_destroy(runtime);
}

TEST(warnings_and_lua_rules_are_never_skipped)
{
    const char *const sources[] = {
        "return ug.cave { axiom = 'A', rules = {}, size = 40, radius = 5 }",
        "return ug.lsystem_tree { axiom = 'A', rules = { A = function() return 'F' end }, "
        "iterations = 1 }"};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    for (size_t i = 0; i < UG_COUNT(sources); i++) {
        ug_request request = {.size = sizeof request, .source = sources[i], .keeps_stages = true};
        request.previous = ug_generate(runtime, &request, NULL);
        const ug_result *again = ug_generate(runtime, &request, NULL);
        require(request.previous && again);
        assert_false(has_stage(again, "reuse"));
        assert_int_equal(again->warning_count, request.previous->warning_count);
        ug_result_release(request.previous);
        ug_result_release(again);
    }
    ug_runtime_destroy(runtime);
}

RUN_TESTS(cmocka_unit_test(every_property_gives_the_same_bytes_with_and_without_reuse),
          cmocka_unit_test(an_actor_reuses_through_a_chain_of_changes),
          cmocka_unit_test(warnings_and_lua_rules_are_never_skipped))
