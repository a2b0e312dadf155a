/* Most random grammars draw a line or a knot. So this draws many candidates, scores each one's
 * floor plan, and keeps the best. */
#include "generators/cave/random_grammar.h"

#include "core/random.h"
#include "core/vec.h"
#include "voxel/capsule.h"

#include <stdio.h>
#include <string.h>

enum { CANDIDATES = 48, MAX_PLAN_SQUARES = 32, RULE_SIZE = 256 };

/* A good cave covers about this share of its plan, and is at most this high for its length. */
#define IDEAL_COVERAGE 0.36F
#define IDEAL_HEIGHT 0.2F

/* These weigh a plan's faults against one another. Being narrow has a weight of 1. */
enum { COVERAGE_WEIGHT = 4, INLAND_WEIGHT = 2, HEIGHT_WEIGHT = 3 };

typedef struct candidate {
    char rules[2][RULE_SIZE];
    int32_t iterations;
    float yaw, pitch;
} candidate;

static void append(char *rule, const char *text)
{
    const size_t length = strlen(rule);
    snprintf(rule + length, RULE_SIZE - length, "%s", text);
}

/* Writes a rule whose successor has two or three parts, each a turn, a passage and a module to
 * rewrite. The constant r is the usual radius, n that of a narrow passage and c that of a
 * chamber. */
static void random_rule(ug_random *random, const char *head, char *rule)
{
    static const char *const turns[] = {"+", "-", "+", "-", "++", "--", ""};
    static const char *const passages[] = {"!(r)F",   "!(r)F+F", "!(n)F-F",           "!(n)FF",
                                           "!(r)oF$", "!(r)uF$", "!(n)F[!(c)+F(0.4)]"};
    rule[0] = '\0';
    append(rule, head);
    for (uint32_t part = 0, parts = 2 + ug_random_below(random, 2); part < parts; part++) {
        const bool branches = part + 1 < parts && ug_random_below(random, 2);
        append(rule, branches ? "[" : "");
        append(rule, turns[ug_random_below(random, UG_COUNT(turns))]);
        append(rule, passages[ug_random_below(random, UG_COUNT(passages))]);
        append(rule, ug_random_below(random, 2) ? "X" : "Y");
        append(rule, branches ? "]" : "");
    }
}

static candidate random_candidate(uint64_t key)
{
    ug_random random = {key};
    candidate made;
    random_rule(&random, "X -> ", made.rules[0]);
    random_rule(&random, "Y -> ", made.rules[1]);
    made.iterations = 3 + (int32_t)ug_random_below(&random, 3);
    made.yaw = ug_random_range(&random, 25, 85);
    made.pitch = ug_random_range(&random, 8, 22);
    return made;
}

static bool derive(ug_build *build, const candidate *grammar, int32_t size, ug_turtle_def *turtle,
                   ug_word *word)
{
    const float radius = turtle->width;
    const float widest = ug_min((float)size / 6, UG_MAX_CAPSULE_RADIUS);
    const ug_constant radii[] = {
        {"c", ug_max(radius, ug_min(1.8F * radius, widest))}, {"n", 0.7F * radius}, {"r", radius}};
    const ug_rule_source rules[] = {{.text = grammar->rules[0]}, {.text = grammar->rules[1]}};
    const ug_grammar_def def = {.axiom = "X",
                                .rules = {rules, UG_COUNT(rules)},
                                .iterations = grammar->iterations,
                                .constants = {radii, UG_COUNT(radii)},
                                .ignore = ""};
    turtle->yaw = grammar->yaw;
    turtle->pitch = grammar->pitch;
    return ug_grammar_derive(build, &def, word);
}

/* Scores a drawing, where 0 is best. Its plan is rasterized from above, on `squares` squares a
 * side that are about as wide as a passage. A good cave is as wide as it is long, covers a fair
 * share of the plan, is low, and has few inland squares, whose four neighbours are all cave. */
static float plan_cost(const ug_drawing *drawing, int32_t squares)
{
    const ug_vec3 extent = ug_sub(drawing->bounds.max, drawing->bounds.min);
    const float longest = ug_max(ug_max(extent.x, extent.z), 1e-3F);
    const float scale = ((float)squares - 0.01F) / longest;
    /* Each word is a row of squares, and an empty row lies at either end. */
    uint64_t plan[MAX_PLAN_SQUARES + 2] = {0};
    for (size_t i = 0; i < drawing->strokes.count; i++) {
        const ug_stroke *stroke = &drawing->strokes.items[i];
        for (int j = 0; j <= 8; j++) {
            const ug_vec3 point = ug_lerp(stroke->from, stroke->to, (float)j / 8);
            const ug_vec3 at = ug_scale(ug_sub(point, drawing->bounds.min), scale);
            plan[1 + (int)ug_clamp(at.z, 0, MAX_PLAN_SQUARES - 1)] |=
                (uint64_t)1 << (int)ug_clamp(at.x, 0, MAX_PLAN_SQUARES - 1);
        }
    }
    int covered = 0, inland = 0;
    for (int z = 1; z <= MAX_PLAN_SQUARES; z++) {
        covered += ug_count_bits(plan[z]);
        inland += ug_count_bits(plan[z] & plan[z] << 1 & plan[z] >> 1 & plan[z - 1] & plan[z + 1]);
    }
    return COVERAGE_WEIGHT * fabsf((float)covered / (float)(squares * squares) - IDEAL_COVERAGE)
         + INLAND_WEIGHT * (float)inland / (float)UG_MAX(covered, 1)
         + (1 - ug_min(extent.x, extent.z) / longest)
         + HEIGHT_WEIGHT * ug_max(extent.y / longest - IDEAL_HEIGHT, 0);
}

bool ug_random_cave_word(ug_build *build, int32_t size, ug_turtle_def *turtle, ug_word *word)
{
    const uint64_t key = ug_key(build->seed, "cave grammar");
    const int32_t squares =
        (int32_t)ug_clamp((float)size / (2 * turtle->width), 6, MAX_PLAN_SQUARES);
    uint32_t best = 0;
    float least_cost = FLT_MAX;
    for (uint32_t i = 0; i < CANDIDATES; i++) {
        const candidate grammar = random_candidate(ug_hash(key, i));
        ug_drawing drawing;
        if (!derive(build, &grammar, size, turtle, word)
            || !ug_turtle_draw(build, turtle, word, &drawing)) {
            return false;
        }
        const float cost = plan_cost(&drawing, squares);
        best = cost < least_cost ? i : best;
        least_cost = ug_min(least_cost, cost);
        ug_word_free(build, word);
        ug_scratch_free(build, drawing.strokes.items);
    }
    const candidate grammar = random_candidate(ug_hash(key, best));
    return derive(build, &grammar, size, turtle, word);
}
