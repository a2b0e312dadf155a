/* Derives a context-free L-system depth first, with an explicit stack of successors. */
#include "grammar/chooser.h"
#include "grammar/derive.h"

/* A frame is a successor whose modules are being worked through. */
typedef struct frame {
    uint32_t first, next, end; /* modules */
    size_t first_argument, next_argument;
    uint64_t key;
    int32_t iteration; /* the iteration that made it */
} frame;

typedef struct descent {
    ug_build *build;
    ug_chooser chooser;
    frame *frames; /* one for each iteration at most, and the axiom */
    size_t depth;
    UG_ARRAY(double) waiting; /* the arguments of all frames */
    UG_ARRAY(uint8_t) symbols;
    UG_ARRAY(uint8_t) arities;
    UG_ARRAY(double) arguments;
} descent;

/* Pushes a frame for a successor, and computes its arguments. */
static bool enter(descent *self, const ug_rule *rule, const ug_successor *successor, uint64_t key)
{
    UG_ASSERT(self->depth <= (size_t)self->chooser.rules->def->iterations);
    ug_slice modules = successor->modules;
    size_t first = self->waiting.count;
    if (!UG_RESERVE(self->build, &self->waiting, successor->argument_count)) {
        return false;
    }
    self->frames[self->depth++] =
        (frame){modules.first, modules.first, modules.first + modules.count, first,
                first,         key,           self->chooser.iteration};
    self->waiting.count += successor->argument_count;
    return ug_compute_arguments(&self->chooser, rule, successor, self->waiting.items + first);
}

/* Appends a finished module to the word. */
static bool keep(descent *self, uint8_t symbol, uint8_t arity, const double *arguments)
{
    if (self->symbols.count >= self->build->limits.symbols) {
        return ug_fail_too_long(self->chooser.rules, self->chooser.rules->def->iterations);
    }
    if (!UG_RESERVE(self->build, &self->arguments, arity)) {
        return false;
    }
    for (uint8_t i = 0; i < arity; i++) {
        self->arguments.items[self->arguments.count++] = arguments[i];
    }
    return UG_PUSH(self->build, &self->symbols, symbol)
        && UG_PUSH(self->build, &self->arities, arity);
}

/* Rewrites a frame's next module, or keeps it. One that no rule took is tried again in later
 * iterations only if chance had a part, because otherwise the answer cannot change. */
static bool take_module(descent *self, frame *from)
{
    ug_chooser *chooser = &self->chooser;
    const ug_rules *rules = chooser->rules;
    uint32_t place = from->next++;
    ug_module module = {.arguments = self->waiting.items + from->next_argument,
                        .symbol = rules->symbols.items[place],
                        .arity = rules->arities.items[place]};
    from->next_argument += module.arity;
    if (rules->by_symbol[module.symbol]) {
        module.key = ug_hash(from->key, place - from->first);
        chooser->has_drawn = true;
        for (chooser->iteration = from->iteration + 1;
             chooser->iteration <= rules->def->iterations && chooser->has_drawn;
             chooser->iteration++) {
            const ug_rule *rule;
            ug_successor successor;
            if (ug_choose(chooser, &module, &rule, &successor)) {
                return enter(self, rule, &successor, module.key);
            }
        }
    }
    return keep(self, module.symbol, module.arity, module.arguments);
}

bool ug_derive_by_descending(ug_rules *rules, ug_word *word)
{
    UG_ASSERT(!rules->has_contexts && !rules->has_functions);
    enum { FIRST_GUESS = 4096 };
    ug_build *build = rules->build;
    descent self = {.build = build,
                    .frames = UG_SCRATCH(build, frame, (size_t)rules->def->iterations + 1)};
    ug_chooser_begin(rules, &self.chooser);
    if (!self.frames || !UG_RESERVE(build, &self.symbols, FIRST_GUESS)
        || !UG_RESERVE(build, &self.arities, FIRST_GUESS)
        || !UG_RESERVE(build, &self.arguments, FIRST_GUESS)
        || !enter(&self, NULL, &rules->axiom, ug_axiom_key(rules))) {
        return false;
    }
    for (uint32_t steps = 1; self.depth > 0; steps++) {
        frame *top = &self.frames[self.depth - 1];
        if (top->next == top->end) {
            self.waiting.count = top->first_argument;
            self.depth--;
        } else if (!take_module(&self, top)) {
            return false;
        }
        /* How long the word will be is not known, so progress only creeps toward 1. */
        if (steps % 8192 == 0
            && !ug_chooser_in_time(&self.chooser, (float)steps / ((float)steps + 1e6F))) {
            return false;
        }
    }
    *word = (ug_word){self.symbols.items, self.arities.items,   self.arguments.items,
                      self.symbols.count, self.arguments.count, rules->names};
    return !ug_failed(build);
}
