/* A recursive-descent parser for the two notations of a rule.
 *
 * The common one is survives/born/states/neighbourhood, as in 4,6-8/5/2/M. Stolze's (2022) is
 * dimension/dies/born/states/neighbourhood, whose conditions are comparisons; in it a fading cell
 * still counts as a neighbour. Either way, a set of counts is parsed into a bit mask. */
#include "generators/automaton/life.h"

#include <string.h>

#define MAX_DEPTH 16

typedef struct parser {
    const char *at;
    const char *expected;   /* set by the first error, after which `at` stays */
    uint32_t max_neighbors; /* the number of neighbours that a cell can have */
} parser;

/* Skips spaces and returns the next character. After an error, the text seems to have ended. */
static char peek(parser *self)
{
    while (!self->expected && *self->at == ' ') {
        self->at++;
    }
    return self->expected ? '\0' : *self->at;
}

/* Takes the next character if it is the wanted one, in either case. */
static bool accept(parser *self, char wanted)
{
    const char found = peek(self);
    const bool same = found == wanted || (found >= 'a' && found - 'a' + 'A' == wanted);
    self->at += same;
    return same;
}

/* Records what was expected, unless the condition holds or there is an earlier error. */
static void demand(parser *self, bool holds, const char *expected)
{
    if (!holds && !self->expected) {
        self->expected = expected;
    }
}

static uint32_t number(parser *self, uint32_t low, uint32_t high, const char *expected)
{
    uint32_t value = 0;
    peek(self);
    const char *end = self->at;
    for (; *end >= '0' && *end <= '9' && value <= high; end++) {
        value = 10 * value + (uint32_t)(*end - '0');
    }
    demand(self, end > self->at && value >= low && value <= high, expected);
    self->at = self->expected ? self->at : end;
    return self->expected ? low : value;
}

static uint32_t neighbors(parser *self, uint32_t low)
{
    return number(self, low, self->max_neighbors,
                  self->max_neighbors == 8
                      ? "a count up to 8, with commas between counts and ranges rising"
                      : "a count up to 26, with commas between counts and ranges rising");
}

/* Parses counts and ranges such as 4,6-8, or nothing. */
static uint32_t ranges(parser *self)
{
    uint32_t set = 0;
    if (peek(self) == '/') {
        return set;
    }
    do {
        const uint32_t low = neighbors(self, 0);
        const uint32_t high = accept(self, '-') ? neighbors(self, low) : low;
        set |= (2U << high) - (1U << low);
    } while (accept(self, ','));
    return set;
}

/* Parses a comparison such as <=3. */
static uint32_t comparison(parser *self)
{
    const bool less = accept(self, '<');
    const bool more = !less && accept(self, '>');
    const bool equal = accept(self, '=');
    demand(self, less || more || equal, "<, >, = or (");
    const uint32_t bit = 1U << number(self, 0, 27, "a count up to 27");
    return (less ? bit - 1 : 0) | (equal ? bit : 0) | (more ? ~(2 * bit - 1) : 0);
}

/* Parses a condition such as ((<2),(>3)). A comma means "or", and & means "and", which binds more
 * tightly. */
static uint32_t condition(parser *self, int depth)
{
    uint32_t any = 0;
    demand(self, depth < MAX_DEPTH, "fewer nested brackets");
    do {
        uint32_t all = UINT32_MAX;
        do {
            if (accept(self, '(')) {
                all &= condition(self, depth + 1);
                demand(self, accept(self, ')'), "a closing )");
            } else {
                all &= comparison(self);
            }
        } while (accept(self, '&'));
        any |= all;
    } while (accept(self, ','));
    return any;
}

static void slash(parser *self)
{
    demand(self, accept(self, '/'), "a /");
}

int ug_life_dimension(const char *text)
{
    parser self = {.at = text};
    const int dimension = accept(&self, '2') ? 2 : accept(&self, '3') ? 3 : 0;
    return accept(&self, 'D') ? dimension : 0;
}

bool ug_life_parse(ug_build *build, const char *const *field, bool flat, ug_life_rule *rule)
{
    parser self = {.at = *field, .max_neighbors = flat ? 8 : 26};
    const int dimension = ug_life_dimension(*field);
    if (dimension && flat != (dimension == 2)) {
        return ug_fail_at(build, UG_ERROR_GRAMMAR, field,
                          "the rule is %dD but the grid is not; give a size or a start of %d "
                          "dimensions",
                          dimension, dimension);
    }
    *rule = (ug_life_rule){.fading_counts = dimension != 0};
    if (dimension) {
        self.at += strcspn(self.at, "Dd") + 1;
        slash(&self);
    }
    rule->survives = dimension ? ~condition(&self, 0) : ranges(&self);
    slash(&self);
    rule->born = dimension ? condition(&self, 0) : ranges(&self);
    slash(&self);
    rule->states = number(&self, 2, 256, "a number of states from 2 to 256");
    slash(&self);
    rule->moore = accept(&self, 'M');
    if (!rule->moore) {
        const bool von = accept(&self, 'V');
        demand(&self, accept(&self, 'N') || von, "M for Moore or N for von Neumann");
    }
    demand(&self, peek(&self) == '\0', "nothing more");
    return !self.expected
        || ug_fail_at(build, UG_ERROR_GRAMMAR, field,
                      "the rule '%.80s' goes wrong at column %d; write %s", *field,
                      (int)(self.at - *field) + 1, self.expected);
}
